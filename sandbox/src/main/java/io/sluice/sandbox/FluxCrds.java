package io.sluice.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The sets of Flux CRDs that a cluster can have. {@link Flux} plays the controllers, unless {@link FluxControllers} runs them. */
public enum FluxCrds {
    /** Our own minimal CRDs at today's versions, or the YAML files in the folder that {@code FLUX_CRDS} names. */
    CURRENT,

    /** As in Flux 2.5: the image kinds and OCIRepository at v1beta2 only, with {@code status.latestImage}. */
    OLD;

    private static final Set<String> ONCE_BETA = Set.of("ImageRepository", "ImagePolicy", "OCIRepository");

    List<String> documents() {
        if (this == OLD) {
            return Namespace.documents(minimal()).stream().map(FluxCrds::aged).toList();
        }
        return realFolder().map(FluxCrds::read).orElseGet(() -> Namespace.documents(minimal()));
    }

    static Optional<Path> realFolder() {
        return Project.folderNamedBy("FLUX_CRDS");
    }

    private static List<String> read(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            List<String> documents = files.filter(file -> file.toString().matches(".*\\.ya?ml"))
                    .sorted()
                    .flatMap(file -> Namespace.documents(Scratch.read(file)).stream())
                    .toList();
            if (documents.isEmpty()) {
                throw new SandboxException(
                        "FLUX_CRDS names " + folder + ", which has no YAML file; correct or unset it");
            }
            return documents;
        } catch (IOException e) {
            throw new SandboxException(
                    "FLUX_CRDS names " + folder + ", which is not a readable folder; correct or unset it", e);
        }
    }

    private static String minimal() {
        try (InputStream resource = Objects.requireNonNull(FluxCrds.class.getResourceAsStream("flux-crds.yaml"))) {
            return new String(resource.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String aged(String document) {
        String kind = KubeObject.parse(document).string("spec.names.kind");
        if (!ONCE_BETA.contains(kind)) {
            return document;
        }
        return document.replace("- name: v1\n", "- name: v1beta2\n")
                .replaceAll("latestRef: .*", "latestImage: {type: string}");
    }
}
