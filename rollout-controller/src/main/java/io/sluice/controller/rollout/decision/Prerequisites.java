package io.sluice.controller.rollout.decision;

import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The other objects that a Rollout's releases wait for.
 *
 * @param cycle the chain of stages that leads back to this Rollout; empty if none does
 * @param gatekeeperTerm the term of the gatekeeper's leader, if its Lease is being renewed
 */
public record Prerequisites(
        List<Stage> stages,
        List<ObjectKey> cycle,
        List<Dependency> dependencies,
        @Nullable String gatekeeperTerm) {
    public static final Prerequisites NONE = new Prerequisites(List.of(), List.of(), List.of(), null);

    /**
     * One entry of {@code spec.promoteFrom}, and its Rollout if that exists.
     *
     * @param checks those that it selects; its status trails them while its own controller is down
     */
    public record Stage(
            ObjectKey key,
            @Nullable String soakTime,
            @Nullable Rollout rollout,
            List<HealthCheck> checks) {
        public Stage(ObjectKey key, @Nullable String soakTime, @Nullable Rollout rollout) {
            this(key, soakTime, rollout, List.of());
        }
    }

    /** One entry of {@code spec.dependsOn}, and its Gate if that exists. */
    public record Dependency(String name, @Nullable Gate gate) {}

    /** Finds the shortest way from a Rollout, through the stages that it promotes from, back to itself. */
    public static List<ObjectKey> cycleThrough(ObjectKey start, Function<ObjectKey, List<ObjectKey>> upstreams) {
        Set<ObjectKey> seen = new HashSet<>();
        Deque<List<ObjectKey>> paths = new ArrayDeque<>(List.of(List.of(start)));
        while (!paths.isEmpty()) {
            List<ObjectKey> path = paths.removeFirst();
            for (ObjectKey next : upstreams.apply(path.getLast())) {
                List<ObjectKey> longer =
                        Stream.concat(path.stream(), Stream.of(next)).toList();
                if (next.equals(start)) {
                    return longer;
                }
                if (seen.add(next)) {
                    paths.addLast(longer);
                }
            }
        }
        return List.of();
    }
}
