package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A StatefulSet's replica counts and revisions. */
public record StatefulSet(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<StatefulSet> TYPE =
            new ResourceType<>("apps", List.of("v1"), "statefulsets", "StatefulSet", StatefulSet.class);

    public StatefulSet {
        status = requireNonNullElse(status, new Status(0, 0, 0, 0, null, null));
    }

    public record Spec(int replicas, @Nullable UpdateStrategy updateStrategy) {}

    public record UpdateStrategy(
            @Nullable String type, @Nullable RollingUpdate rollingUpdate) {}

    public record RollingUpdate(int partition, @Nullable String maxUnavailable) {
        public RollingUpdate(int partition) {
            this(partition, null);
        }
    }

    public record Status(
            long observedGeneration,
            int replicas,
            int readyReplicas,
            int updatedReplicas,
            @Nullable String currentRevision,
            @Nullable String updateRevision) {}

    public boolean updatesOnDelete() {
        return spec.updateStrategy() != null
                && "OnDelete".equals(spec.updateStrategy().type());
    }

    /** How many pods are meant to stay at the old revision. */
    public int partition() {
        return Optional.ofNullable(spec.updateStrategy())
                .map(UpdateStrategy::rollingUpdate)
                .map(RollingUpdate::partition)
                .orElse(0);
    }
}
