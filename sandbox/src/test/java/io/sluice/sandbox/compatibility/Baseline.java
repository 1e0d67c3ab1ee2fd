package io.sluice.sandbox.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one release offered, as recorded in its folder under {@code compatibility}. */
record Baseline(String release) {
    static final String SIGNATURES = "signatures.txt";
    static final String CRD_FIELDS = "crd-fields.txt";
    static final String SETTINGS = "settings.txt";
    static final String COMMANDS = "commands.txt";
    static final String ANNOTATIONS = "annotations.txt";
    static final String METRICS = "metrics.txt";

    static List<Baseline> all() throws IOException {
        try (Stream<Path> entries = Files.list(Project.file("compatibility"))) {
            List<Baseline> baselines = entries.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Baseline(folder.getFileName().toString()))
                    .toList();
            assertThat(baselines).as("the releases in compatibility/").isNotEmpty();
            return baselines;
        }
    }

    Set<Fact> facts(String file) throws IOException {
        Set<Fact> facts = Files.readAllLines(folder().resolve(file)).stream()
                .map(Fact::parse)
                .collect(Collectors.toSet());
        assertThat(facts).as(file).isNotEmpty();
        return facts;
    }

    /** Fails unless the current facts keep those of the file, apart from the differences that have been reviewed. */
    void assertKept(String file, Set<Fact> current) throws IOException {
        List<String> breaks = new ArrayList<>(Fact.breaks(facts(file), current));
        breaks.removeAll(Files.readAllLines(Project.file("compatibility/reviewed.txt")));
        assertThat(breaks)
                .withFailMessage(
                        "This build breaks %s of release %s. See compatibility/README.md.%n%s",
                        file, release, String.join("\n", breaks))
                .isEmpty();
    }

    List<KubeObject> objects() throws IOException {
        List<KubeObject> objects = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder().resolve("objects"))) {
            for (Path file : files.sorted().toList()) {
                objects.add(KubeObject.parse(Files.readString(file)));
            }
        }
        return objects;
    }

    void write(String file, Set<Fact> facts) throws IOException {
        Files.write(
                Files.createDirectories(folder()).resolve(file),
                facts.stream().map(Fact::toString).sorted().toList());
    }

    void write(KubeObject object) throws IOException {
        JsonObject json = object.json().getAsJsonObject().deepCopy();
        // The API server's own bookkeeping would be most of each file.
        json.getAsJsonObject("metadata").remove("managedFields");
        String name = object.string("kind").toLowerCase(Locale.ROOT) + "." + object.name() + ".json";
        Files.writeString(
                Files.createDirectories(folder().resolve("objects")).resolve(name),
                KubeObject.parse(json.toString()) + "\n");
    }

    Path folder() {
        return Project.file("compatibility/" + release);
    }

    @Override
    public String toString() {
        return release;
    }
}
