package io.sluice.controller.integration.kubernetes;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.HealthCheckIndex;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.port.StageReader;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.kube.cache.WatchCache;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads stages that are Rollouts in this cluster. */
final class LocalStageReader implements StageReader {
    private final ClusterView cluster;
    private final WatchCache<Rollout> rollouts;
    private final HealthCheckIndex checks;
    private final ReferencePolicy references;
    private final WatchCache.Index<Rollout> byUpstream;

    LocalStageReader(ClusterView cluster, HealthCheckIndex checks, ReferencePolicy references) {
        this.cluster = cluster;
        this.rollouts = cluster.rollouts();
        this.checks = checks;
        this.references = references;
        byUpstream = rollouts.index(
                rollout -> upstreams(rollout).stream().map(ObjectKey::toString).toList());
    }

    @Override
    public boolean handles(RolloutSpec.StageRef stage) {
        return true;
    }

    /** No pass runs while the cache of Rollouts is in doubt, so only the stage's checks can be. */
    @Override
    public Observed<Optional<Prerequisites.Stage>> read(Rollout from, RolloutSpec.StageRef stage) {
        ObjectKey key = from.keyOf(stage);
        if (!mayRead(from, key)) {
            return new Observed<>(Optional.empty(), List.of());
        }
        Optional<Rollout> upstream = rollouts.get(key);
        return Observed.of(
                () -> Optional.of(new Prerequisites.Stage(
                        key,
                        stage.soakTime(),
                        upstream.orElse(null),
                        upstream.map(checks::selectedBy).orElse(List.of()))),
                () -> upstream.map(checks::doubts).orElse(List.of()));
    }

    @Override
    public List<ObjectKey> cycleThrough(Rollout rollout) {
        return Prerequisites.cycleThrough(
                rollout.key(), key -> rollouts.get(key).map(this::upstreams).orElse(List.of()));
    }

    @Override
    public void onChange(Consumer<ObjectKey> listener) {
        cluster.checks()
                .onEitherSide(check -> checks.selecting(check)
                        .forEach(stage -> downstream(stage.key(), false).forEach(listener)));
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
}
