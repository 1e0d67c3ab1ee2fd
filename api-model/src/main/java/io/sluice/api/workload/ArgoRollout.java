package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Rollout of Argo Rollouts, which takes the place of a Deployment. It stores generations as text. */
@Internal
public record ArgoRollout(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<ArgoRollout> TYPE =
            new ResourceType<>("argoproj.io", List.of("v1alpha1"), "rollouts", "Rollout", ArgoRollout.class);

    public ArgoRollout {
        spec = requireNonNullElse(spec, new Spec(null));
        status = requireNonNullElse(status, new Status(null, null, null, null, null, null, null, List.of()));
    }

    /** With a {@code workloadRef}, the pod template is that workload's. */
    public record Spec(@Nullable WorkloadRef workloadRef) {}

    public record Status(
            @Nullable String observedGeneration,
            @Nullable String workloadObservedGeneration,
            @Nullable String phase,
            @Nullable String message,
            @Nullable String currentPodHash,
            @Nullable String stableRS,
            @Nullable Instant abortedAt,
            List<Condition> conditions) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }
}
