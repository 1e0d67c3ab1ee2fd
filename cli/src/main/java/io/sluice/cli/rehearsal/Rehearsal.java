package io.sluice.cli.rehearsal;

import static java.util.Objects.requireNonNull;

import io.sluice.cli.KubectlSluice;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Runs the commands that people wait for, and fails if one does. */
final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "status -o json",
            "status -o yaml",
            "status",
            "why shop",
            "history shop",
            "windows",
            "lint -f -",
            "--help",
            "__complete why s");

    /** A real API server speaks HTTP/2, and the stand-in does not. */
    private static final String HTTP_2 = "okhttp3/internal/http2/";

    private Rehearsal() {}

    public static void main(String[] arguments) throws Exception {
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        Path kubeconfig = Files.createTempFile("sluice-rehearsal", ".yaml");
        try (var standIn = new StubApiServer()) {
            Files.writeString(kubeconfig, standIn.kubeconfig());
            for (String command : COMMANDS) {
                run(command, kubeconfig);
            }
        } finally {
            Files.delete(kubeconfig);
        }
        loadHttp2();
        System.exit(Exit.OK);
    }

    private static void run(String command, Path kubeconfig) throws IOException {
        var errors = new StringWriter();
        try (InputStream manifest = requireNonNull(Rehearsal.class.getResourceAsStream("rollout.json"))) {
            var host = new Host(
                    Map.of("KUBECONFIG", kubeconfig.toString()),
                    manifest,
                    new PrintWriter(Writer.nullWriter()),
                    new PrintWriter(errors, true),
                    Host.ofProcess().clock(),
                    false,
                    false);
            if (KubectlSluice.run(host, List.of(command.split(" "))) == Exit.ERROR) {
                throw new IllegalStateException(command + ": " + errors);
            }
        }
    }

    private static void loadHttp2() throws IOException, ClassNotFoundException {
        try (var jar = new JarFile(System.getProperty("java.class.path"))) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().startsWith(HTTP_2) && entry.getName().endsWith(".class")) {
                    Class.forName(
                            entry.getName().replace(".class", "").replace('/', '.'),
                            false,
                            Rehearsal.class.getClassLoader());
                }
            }
        }
    }
}
