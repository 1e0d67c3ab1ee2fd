package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Image;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.registry.LocalRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The controller's image, built on a local base, pushed to a real registry and pulled back by its digest. */
@SystemTest
@EnabledOnOs(OS.LINUX)
class ImageIT {
    @TempDir
    static Path folder;

    private static Image image;

    @BeforeAll
    static void buildPushAndPull() throws Exception {
        Files.writeString(folder.resolve("from-the-base"), "");
        Path base = folder.resolve("base.tar");
        Program.run(folder, "tar", "-cf", base.toString(), "-C", folder.toString(), "from-the-base");
        try (var registry = new LocalRegistry(folder, Map.of())) {
            registry.pushArchive("base", base);
            String host = "127.0.0.1:" + registry.port();

            String pushed = Image.build(
                            host + "/team", "1.2.3", "--base=" + host + "/app:base", "--insecure", "--only=controller")
                    .lines()
                    .toList()
                    .getLast();

            assertThat(pushed).startsWith(host + "/team/sluice-controller:1.2.3@sha256:");
            image = registry.pull("team/sluice-controller", pushed.substring(pushed.indexOf('@') + 1), folder);
        }
    }

    @Test
    void standsOnItsBaseAndIsNotRoot() {
        assertThat(image.root().resolve("from-the-base")).exists();
        assertThat(image.config().string("config.User")).isEqualTo("65532:65532");
    }

    @Test
    void becomesReadyFromItsClassCacheUnderTheShippedOptions(Cluster cluster) throws IOException {
        Path log = folder.resolve("jvm.log");
        // With AOTMode=on, a JVM that cannot use its cache does not start.
        try (Service standby = Sandbox.controller(cluster)
                .from(image)
                .env("JDK_JAVA_OPTIONS", "-XX:AOTMode=on -Xlog:class+load,aot+codecache+init:file=" + log)
                .start()) {
            assertThat(standby.get("metrics", "/metrics").body()).contains("sluice_cache_live");
        }

        List<String> lines = Files.readAllLines(log);
        long loaded = lines.stream().filter(line -> line.contains(" source: ")).count();
        assertThat(lines.stream()
                        .filter(line -> line.endsWith(" source: shared objects file"))
                        .count())
                .as("classes from the cache, of %d", loaded)
                .isGreaterThan(loaded * 90 / 100);
        assertThat(lines.stream().filter(line -> line.contains("org.bouncycastle.jce.provider")))
                .as("a signed jar is slow to load, and is never cached")
                .isEmpty();
        assertThat(lines.stream().filter(line -> line.contains("codecache")))
                .as("machine code in the cache would crash other processors")
                .anyMatch(line -> line.contains("AOT Code Cache is empty"));
    }

    @Test
    void runsWithoutItsCacheUnderOptionsThatDoNotFit() throws IOException {
        List<String> help =
                Stream.concat(image.entryPoint().stream(), Stream.of("--help")).toList();
        try (var program = new Program(folder, Map.of("JAVA_TOOL_OPTIONS", "-XX:-UseCompactObjectHeaders"), help)) {
            assertThat(program.awaitExit(0)).contains("Unable to use AOT cache", "Usage: rollout-controller");
        }
    }

    @Test
    void itsJreHasEveryModuleThatOurCodeNames() throws IOException {
        String modules = Program.run(folder, image.entryPoint().getFirst(), "--list-modules");
        List<String> jdeps = new ArrayList<>(List.of("--print-module-deps", "--ignore-missing-deps"));
        Stream.of("api-model", "schedule-core", "kube-runtime", "rollout-controller", "gatekeeper-service")
                .forEach(module ->
                        jdeps.add(Project.file(module + "/target/classes").toString()));
        var needed = new StringWriter();
        var out = new PrintWriter(needed, true);

        int status = ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, jdeps.toArray(String[]::new));

        assertThat(status).as(needed.toString()).isZero();
        assertThat(modules.lines().map(line -> line.replaceFirst("@.*", "")))
                .contains(needed.toString().strip().split(","))
                .doesNotContain("jdk.compiler");
    }
}
