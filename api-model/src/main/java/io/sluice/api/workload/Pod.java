package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a pod's containers are doing. */
@Internal
public record Pod(@JsonName("metadata") DatedMeta meta, Status status) implements Resource {
    public static final ResourceType<Pod> TYPE = Conditioned.POD.readAs(Pod.class);

    public Pod {
        status = requireNonNullElse(status, new Status(null, List.of(), List.of(), List.of()));
    }

    public record Status(
            @Nullable String phase,
            List<Condition> conditions,
            List<Container> initContainerStatuses,
            List<Container> containerStatuses) {
        public Status {
            conditions = Absent.asEmpty(conditions);
            initContainerStatuses = Absent.asEmpty(initContainerStatuses);
            containerStatuses = Absent.asEmpty(containerStatuses);
        }
    }

    public record Container(String name, int restartCount, State state, State lastState) {
        public Container {
            state = requireNonNullElse(state, new State(null, null));
            lastState = requireNonNullElse(lastState, new State(null, null));
        }
    }

    /** A running container has neither. */
    public record State(
            BuiltIn.@Nullable Waiting waiting, @Nullable Exit terminated) {}

    public record Exit(
            @Nullable String reason,
            int exitCode,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt) {}

    @Override
    public ObjectMeta metadata() {
        return meta.undated();
    }
}
