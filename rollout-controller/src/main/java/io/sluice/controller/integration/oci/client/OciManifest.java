package io.sluice.controller.integration.oci.client;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parts of an image manifest, or of an index of them, that lead to metadata. */
record OciManifest(
        @Nullable String mediaType,
        @Nullable String artifactType,
        @Nullable Map<String, String> annotations,
        @Nullable Descriptor config,
        @Nullable List<Descriptor> manifests) {

    record Descriptor(
            @Nullable String mediaType,
            @Nullable String digest,
            @Nullable Map<String, String> annotations,
            @Nullable Platform platform) {}

    record Platform(@Nullable String os, @Nullable String architecture) {}

    /** The entry that stands for an index: linux/amd64, or else the first that is not an attestation. */
    Optional<Descriptor> representative() {
        List<Descriptor> images = manifests == null
                ? List.of()
                : manifests.stream()
                        .filter(Objects::nonNull)
                        .filter(entry -> !new Platform("unknown", "unknown").equals(entry.platform()))
                        .toList();
        return images.stream()
                .filter(entry -> new Platform("linux", "amd64").equals(entry.platform()))
                .findFirst()
                .or(() -> images.stream().findFirst());
    }
}
