package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.RawJson;
import io.sluice.api.Resource;
import io.sluice.api.value.LabelSelector;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields that tell how one of Kubernetes' own kinds is doing. Each kind has only some of them. */
public record BuiltIn(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public BuiltIn {
        spec = requireNonNullElse(spec, new Spec(0, null, null, null, null));
        status = requireNonNullElse(
                status, new Status(0, List.of(), 0, 0, 0, 0, 0, 0, 0, 0, 0, null, null, null, null, List.of()));
    }

    /** A Deployment calls {@code strategy} what the other workloads call {@code updateStrategy}. */
    public record Spec(
            int replicas,
            @Nullable Integer progressDeadlineSeconds,
            StatefulSet.@Nullable UpdateStrategy updateStrategy,
            @Nullable String type,
            @Nullable String clusterIP,
            boolean suspend,
            @Nullable LabelSelector selector,
            @Nullable Template template,
            StatefulSet.@Nullable UpdateStrategy strategy) {
        public Spec(
                int replicas,
                @Nullable Integer progressDeadlineSeconds,
                StatefulSet.@Nullable UpdateStrategy updateStrategy,
                @Nullable String type,
                @Nullable String clusterIP) {
            this(replicas, progressDeadlineSeconds, updateStrategy, type, clusterIP, false, null, null, null);
        }
    }

    /** What a workload's pods are made from. */
    @Internal
    public record Template(
            @Nullable RawJson metadata, @Nullable RawJson spec) {}

    public record Status(
            long observedGeneration,
            List<Condition> conditions,
            int replicas,
            int updatedReplicas,
            int readyReplicas,
            int availableReplicas,
            int desiredNumberScheduled,
            int currentNumberScheduled,
            int updatedNumberScheduled,
            int numberAvailable,
            int numberReady,
            @Nullable String currentRevision,
            @Nullable String updateRevision,
            @Nullable String phase,
            @Nullable Instant startTime,
            List<Container> containerStatuses) {
        public Status {
            conditions = Absent.asEmpty(conditions);
            containerStatuses = Absent.asEmpty(containerStatuses);
        }
    }

    public record Container(String name, @Nullable ContainerState state) {
        public boolean isCrashLooping() {
            return state != null
                    && state.waiting() != null
                    && "CrashLoopBackOff".equals(state.waiting().reason());
        }
    }

    public record ContainerState(@Nullable Waiting waiting) {}

    public record Waiting(@Nullable String reason) {}

    public Optional<Condition> condition(String type) {
        return Conditions.find(status.conditions(), type);
    }
}
