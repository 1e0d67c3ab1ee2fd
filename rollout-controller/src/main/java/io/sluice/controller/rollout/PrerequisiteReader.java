package io.sluice.controller.rollout;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.kube.cache.WatchCache;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the stages and Gates that a Rollout waits for, and the Rollouts that wait for them. */
final class PrerequisiteReader {
    private static final String ANY_GATE = "*";

    private final WatchCache<Rollout> rollouts;
    private final WatchCache<Gate> gates;
    private final GatekeeperLease lease;
    private final ReferencePolicy references;
    private final WatchCache.Index<Rollout> byUpstream;
    private final WatchCache.Index<Rollout> byGate;

    PrerequisiteReader(
            WatchCache<Rollout> rollouts, WatchCache<Gate> gates, GatekeeperLease lease, ReferencePolicy references) {
        this.rollouts = rollouts;
        this.gates = gates;
        this.lease = lease;
        this.references = references;
        byUpstream = rollouts.index(
                rollout -> upstreams(rollout).stream().map(ObjectKey::toString).toList());
        byGate = rollouts.index(rollout -> gateKeys(rollout).stream()
                .flatMap(gate -> Stream.of(gate.toString(), ANY_GATE))
                .toList());
    }

    Prerequisites read(Rollout rollout, CheckDirectory checks, Instant now) {
        List<Prerequisites.Stage> stages = rollout.spec().promoteFrom().stream()
                .filter(stage -> mayRead(rollout, rollout.keyOf(stage)))
                .map(stage -> new Prerequisites.Stage(
                        rollout.keyOf(stage),
                        stage.soakTime(),
                        rollouts.get(rollout.keyOf(stage)).orElse(null),
                        rollouts.get(rollout.keyOf(stage))
                                .map(checks::selectedBy)
                                .orElse(List.of())))
                .toList();
        List<Prerequisites.Dependency> dependencies = gateKeys(rollout).stream()
                .map(key ->
                        new Prerequisites.Dependency(key.name(), gates.get(key).orElse(null)))
                .toList();
        return new Prerequisites(
                stages,
                stages.isEmpty()
                        ? List.of()
                        : Prerequisites.cycleThrough(
                                rollout.key(),
                                key -> rollouts.get(key).map(this::upstreams).orElse(List.of())),
                dependencies,
                dependencies.isEmpty() ? null : lease.term(now).orElse(null));
    }

    /** Why {@link #read} may be wrong. */
    Optional<String> doubt(Rollout rollout) {
        List<ObjectKey> keys = gateKeys(rollout);
        return keys.isEmpty() ? Optional.empty() : gates.doubt(gate -> keys.contains(gate.key()));
    }

    List<Rollout> stagesBefore(Rollout rollout) {
        return upstreams(rollout).stream()
                .flatMap(key -> rollouts.get(key).stream())
                .toList();
    }

    List<Rollout> stagesAfter(Rollout rollout) {
        return byUpstream.get(rollout.key().toString());
    }

    void onChange(Consumer<ObjectKey> listener) {
        Consumer<Rollout> enqueue = rollout -> listener.accept(rollout.key());
        gates.onEitherSide(gate -> byGate.get(gate.key().toString()).forEach(enqueue));
        lease.onChange(() -> byGate.get(ANY_GATE).forEach(enqueue));
        rollouts.onChange((before, after) -> {
            // A change to the stages themselves may open or close a cycle, however far downstream.
            boolean rewired =
                    before == null || after == null || !upstreams(before).equals(upstreams(after));
            downstream(requireNonNullElse(after, before).key(), rewired).forEach(listener);
        });
    }

    private Set<ObjectKey> downstream(ObjectKey start, boolean allTheWay) {
        Set<ObjectKey> found = new HashSet<>();
        Deque<ObjectKey> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            for (Rollout next : byUpstream.get(open.removeFirst().toString())) {
                if (found.add(next.key()) && allTheWay) {
                    open.addLast(next.key());
                }
            }
        }
        return found;
    }

    private List<ObjectKey> upstreams(Rollout rollout) {
        return rollout.spec().promoteFrom().stream()
                .map(rollout::keyOf)
                .filter(key -> mayRead(rollout, key))
                .toList();
    }

    private boolean mayRead(Rollout rollout, ObjectKey upstream) {
        return references.crossNamespace()
                || upstream.namespace().equals(rollout.metadata().namespace());
    }

    private static List<ObjectKey> gateKeys(Rollout rollout) {
        return rollout.spec().dependsOn().stream()
                .map(dependency -> rollout.key().sibling(dependency.name()))
                .distinct()
                .toList();
    }
}
