package io.sluice.sandbox.realflux;

import io.sluice.sandbox.Program;
import io.sluice.sandbox.registry.LocalRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** One repository of manifests or charts, in a registry of its own. */
final class Artifacts implements AutoCloseable {
    private final Path folder;
    private final LocalRegistry registry;

    Artifacts(Path parent) throws Exception {
        folder = Files.createTempDirectory(parent, "registry");
        registry = new LocalRegistry(folder, Map.of());
    }

    String address() {
        return "127.0.0.1:" + registry.port() + "/app";
    }

    /** Pushes those documents as one file, and returns the digest. */
    String push(String tag, String... documents) throws Exception {
        return pushFiles(tag, Map.of("manifests.yaml", String.join("\n---\n", documents)));
    }

    /** Pushes a Helm chart whose version is the tag. */
    void pushChart(String tag, String template) throws Exception {
        String chart = "{apiVersion: v2, name: app, version: %s}".formatted(tag);
        pushFiles(tag, Map.of("app/Chart.yaml", chart, "app/templates/app.yaml", template));
    }

    @Override
    public void close() {
        registry.close();
    }

    private String pushFiles(String tag, Map<String, String> textByPath) throws Exception {
        Path content = Files.createTempDirectory(folder, "content");
        for (Map.Entry<String, String> entry : textByPath.entrySet()) {
            Path file = content.resolve(entry.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, entry.getValue());
        }
        Path archive = Path.of(content + ".tar");
        Program.run(folder, "tar", "-cf", archive.toString(), "-C", content.toString(), ".");
        return registry.pushArchive(tag, archive);
    }
}
