package io.sluice.api.flux;

import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Flux source that pulls one tag of an OCI artifact. */
public record OciRepository(ObjectMeta metadata, @Nullable Spec spec) implements Resource {
    public static final ResourceType<OciRepository> TYPE = new ResourceType<>(
            "source.toolkit.fluxcd.io",
            List.of("v1", "v1beta2"),
            "ocirepositories",
            "OCIRepository",
            OciRepository.class);

    public record Spec(@Nullable Ref ref, boolean suspend) {
        public Spec(@Nullable Ref ref) {
            this(ref, false);
        }
    }

    /** Flux follows the digest, then the range, then the tag. */
    public record Ref(
            @Nullable String tag,
            @Nullable String semver,
            @Nullable String digest) {}

    public boolean isSuspended() {
        return spec != null && spec.suspend();
    }

    public Ref ref() {
        return spec == null || spec.ref() == null ? new Ref(null, null, null) : spec.ref();
    }
}
