package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.ImageRepository;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** An image and the means to read it. Only equal sources share a fetch, so no one gains by another's Secret. */
@Internal
public record ImageAccess(
        ImageName image,
        boolean insecure,
        @Nullable ObjectKey loginSecret,
        @Nullable ObjectKey certSecret) {

    /** Empty if the image's name is not valid. */
    public static Optional<ImageAccess> of(ObjectKey repository, ImageRepository.Spec spec) {
        return ImageName.parse(spec.image())
                .map(image -> new ImageAccess(
                        image,
                        spec.insecure(),
                        secret(repository, spec.secretRef()),
                        secret(repository, spec.certSecretRef())));
    }

    /** Flux, too, asks for no {@code insecure} on loopback. */
    public boolean allowsPlainHttp() {
        return insecure || image.isOnLoopback();
    }

    public HttpUrl secureUrl() {
        return image.url("https");
    }

    private static @Nullable ObjectKey secret(ObjectKey repository, ImageRepository.@Nullable SecretRef reference) {
        return reference == null || reference.name().isBlank() ? null : repository.sibling(reference.name());
    }
}
