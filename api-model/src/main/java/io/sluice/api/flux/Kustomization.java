package io.sluice.api.flux;

import io.sluice.api.Absent;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A set of manifests that Flux applies, after substituting variables. */
public record Kustomization(ObjectMeta metadata, @Nullable Spec spec) implements Resource {
    public static final ResourceType<Kustomization> TYPE = new ResourceType<>(
            "kustomize.toolkit.fluxcd.io",
            List.of("v1", "v1beta2"),
            "kustomizations",
            "Kustomization",
            Kustomization.class);

    public record Spec(
            @Nullable PostBuild postBuild, @Nullable SourceRef sourceRef, boolean suspend) {
        public Spec(@Nullable PostBuild postBuild) {
            this(postBuild, null, false);
        }
    }

    public record PostBuild(@Nullable Map<String, String> substitute) {}

    public boolean isSuspended() {
        return spec != null && spec.suspend();
    }

    public Map<String, String> variables() {
        return spec == null || spec.postBuild() == null
                ? Map.of()
                : Absent.asEmpty(spec.postBuild().substitute());
    }
}
