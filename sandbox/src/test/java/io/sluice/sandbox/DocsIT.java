package io.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the product: its manifests apply, and its links lead somewhere. */
@SystemTest(controller = false)
class DocsIT {
    private static final Pattern MANIFEST =
            Pattern.compile("```yaml\n(apiVersion: (?!kustomize\\.config).*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Project.file("docs"))) {
            return Stream.concat(Stream.of(Project.file("README.md"), Project.file("CONTRIBUTING.md")), docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyManifestApplies(Namespace namespace) throws IOException {
        List<String> manifests = new ArrayList<>();
        for (Path page : pages()) {
            MANIFEST.matcher(Files.readString(page)).results().forEach(block -> manifests.add(block.group(1)));
        }
        assertThat(manifests).isNotEmpty().allSatisfy(namespace::apply);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allSatisfy(target -> assertThat(target).exists());
    }
}
