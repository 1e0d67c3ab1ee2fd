package io.sluice.controller.rollout;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import io.sluice.controller.rollout.decision.plan.RolloutPlanner;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.Reconciler;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a snapshot, asks for a decision and applies the plan. */
final class RolloutReconciler implements Reconciler {
    private static final Duration STALE_RECHECK = Duration.ofSeconds(2);

    private static final int CONFIRMATIONS = 3;

    private final ClusterView cluster;
    private final Shard shard;
    private final SnapshotReader reader;
    private final HoldBarrier barrier;
    private final PlanApplier applier;
    private final InstantSource clock;

    RolloutReconciler(
            ClusterView cluster,
            Shard shard,
            SnapshotReader reader,
            HoldBarrier barrier,
            PlanApplier applier,
            InstantSource clock) {
        this.cluster = cluster;
        this.shard = shard;
        this.reader = reader;
        this.barrier = barrier;
        this.applier = applier;
        this.clock = clock;
    }

    @Override
    public Collection<ObjectKey> allKeys() {
        return cluster.rollouts().all().stream()
                .filter(shard::owns)
                .map(Rollout::key)
                .toList();
    }

    @Override
    public Optional<Instant> reconcile(ObjectKey key) throws ApiFailure {
        if (!cluster.rollouts().freshness().isTrusted()) {
            return Optional.of(clock.instant().plus(STALE_RECHECK));
        }
        Rollout rollout = cluster.rollouts().get(key).filter(shard::owns).orElse(null);
        // A namespace is emptied in no fixed order, and a gate that goes before its Rollout has not been opened.
        if (rollout == null || rollout.metadata().isDeleting() || cluster.isBeingDeleted(key.namespace())) {
            barrier.forget(key);
            return Optional.empty();
        }
        RolloutPlan plan = decide(rollout, Map.of());
        PlanApplier.Result result = applier.apply(rollout, plan);
        if (!result.refusals().isEmpty()) {
            plan = decide(result.rollout(), result.refusals());
            applier.apply(result.rollout(), plan);
        }
        Optional<Instant> wakeAt = Optional.ofNullable(plan.wakeAt());
        wakeAt.ifPresent(time -> barrier.timerSet(key, Duration.between(clock.instant(), time)));
        return wakeAt;
    }

    private RolloutPlan decide(Rollout rollout, Map<String, String> refusals) throws ApiFailure {
        RolloutPlan plan = decideNow(rollout, refusals, List.of());
        if (!plan.firstWrite()) {
            return plan;
        }
        // The second decision may find a newer tag than the one for which the caches have caught up.
        for (int attempt = 0; attempt < CONFIRMATIONS; attempt++) {
            Optional<Release> confirmed = release(plan);
            plan = decideNow(rollout, refusals, barrier.await(rollout, reader.seenAt(rollout)));
            if (!plan.firstWrite()) {
                return plan;
            }
            if (release(plan).equals(confirmed)) {
                List<String> doubts = reader.doubtsAboutRemovals();
                return doubts.isEmpty() ? plan : decideNow(rollout, refusals, doubts);
            }
        }
        throw ApiFailure.conflict("its releases keep changing");
    }

    private static Optional<Release> release(RolloutPlan plan) {
        return plan.status()
                .current()
                .map(entry -> Release.of(entry.tag(), entry.version().digest()));
    }

    private RolloutPlan decideNow(Rollout rollout, Map<String, String> refusals, List<String> doubts) {
        Instant now = clock.instant();
        return RolloutPlanner.decide(reader.read(rollout, refusals, doubts, now), now);
    }
}
