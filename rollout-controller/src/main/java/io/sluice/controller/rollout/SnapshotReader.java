package io.sluice.controller.rollout;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectKey;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.rollout.decision.Descriptions;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.PolicyLookup;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.controller.rollout.decision.Snapshot;
import io.sluice.controller.schedule.ScheduleBook;
import io.sluice.controller.schedule.decision.GateOwner;
import io.sluice.kube.cache.Freshness;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.ApiFailure;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Gathers a Rollout's snapshot from the caches, and knows which changes alter whose snapshot. */
final class SnapshotReader {
    private final ClusterView cluster;
    private final ScheduleBook schedules;
    private final ReferencePolicy references;
    private final CheckDirectory checks;
    private final CheckTraces traces;
    private final SuspendedConsumers consumers;
    private final PrerequisiteReader prerequisites;
    private final MetadataSource metadata;
    private final List<TargetKind<?>> targetKinds;
    private final WatchCache.Index<RolloutGate> ownGatesByRollout;
    private final WatchCache.Index<ImagePolicy> policiesByName;
    private final WatchCache.Index<Rollout> rolloutsByPolicy;
    private final WatchCache.Index<Rollout> rolloutsByPolicyName;

    SnapshotReader(
            ClusterView cluster,
            ScheduleBook schedules,
            ReferencePolicy references,
            List<TargetKind<?>> targetKinds,
            PrerequisiteReader prerequisites,
            MetadataSource metadata) {
        this.prerequisites = prerequisites;
        this.metadata = metadata;
        this.cluster = cluster;
        this.schedules = schedules;
        this.references = references;
        this.targetKinds = targetKinds;
        checks = new CheckDirectory(cluster, references);
        traces = new CheckTraces(cluster.checks(), InstantSource.system());
        consumers = new SuspendedConsumers(cluster);
        ownGatesByRollout = cluster.gates()
                .index(gate -> GateOwner.of(gate).isPresent()
                        ? List.of()
                        : List.of(rolloutOf(gate).toString()));
        policiesByName =
                cluster.policies().index(policy -> List.of(policy.metadata().name()));
        rolloutsByPolicy =
                cluster.rollouts().index(rollout -> List.of(rollout.policyKey().toString()));
        rolloutsByPolicyName =
                cluster.rollouts().index(rollout -> List.of(rollout.policyKey().name()));
    }

    Snapshot read(Rollout rollout, Map<String, String> refusals, Instant now) {
        ObjectKey key = rollout.key();
        // Asked before and after: a cache that recovers meanwhile may have been read while it was still behind.
        Snapshot.Doubts doubtsBefore = doubts(rollout);
        PolicyLookup policy = policy(rollout);
        List<RolloutGate> gates = ownGatesByRollout.get(key.toString()).stream()
                .sorted(comparing(RolloutGate::key))
                .toList();
        List<Snapshot.ScheduleVerdict> verdicts = schedules.slots(rollout, now).stream()
                .map(slot -> new Snapshot.ScheduleVerdict(
                        slot.schedule().metadata().name(), slot.gateName(), slot.verdict()))
                .toList();
        List<Snapshot.SelectedCheck> selected = checks(rollout);
        List<Target> targets = targetKinds.stream()
                .flatMap(kind -> kind.of(key))
                .sorted(comparing(Target::id))
                .toList();
        Prerequisites required = prerequisites.read(rollout, checks, now);
        Snapshot.Doubts doubts = doubtsBefore.equals(Snapshot.Doubts.NONE) ? doubts(rollout) : doubtsBefore;
        return new Snapshot(
                rollout,
                policy,
                gates,
                verdicts,
                selected,
                targets,
                required,
                metadata(rollout, policy),
                refusals,
                doubts,
                references.crossNamespace(),
                consumers.of(targets));
    }

    /** Why a gate, schedule or check that a snapshot lacks may have gone only because its CRD is going. */
    List<String> doubtsAboutRemovals() throws ApiFailure {
        List<String> doubts = new ArrayList<>();
        for (WatchCache<?> cache :
                List.of(cluster.gates(), cluster.schedules(), cluster.clusterSchedules(), cluster.checks())) {
            cache.doubtAboutRemovals().ifPresent(doubts::add);
        }
        return doubts;
    }

    /** Passes on each Rollout whose snapshot may have changed. */
    void onChange(Consumer<ObjectKey> listener) {
        Consumer<Rollout> enqueue = rollout -> listener.accept(rollout.key());
        cluster.rollouts().onEitherSide(enqueue);
        cluster.gates().onEitherSide(gate -> listener.accept(rolloutOf(gate)));
        cluster.checks()
                .onEitherSide(check -> checks.selecting(check)
                        .forEach(enqueue.andThen(
                                rollout -> prerequisites.stagesAfter(rollout).forEach(enqueue))));
        cluster.namespaces().onChange((before, after) -> {
            if (ClusterView.relabelled(before, after)) {
                checks.selectingAcrossNamespaces().forEach(enqueue);
            }
        });
        cluster.policies().onChange((before, after) -> {
            ObjectKey policy = requireNonNullElse(after, before).key();
            // A policy that comes or goes also changes the hint for Rollouts that miss one of its name.
            (before == null || after == null ? missingOrUsing(policy) : rolloutsByPolicy.get(policy.toString()))
                    .forEach(enqueue);
        });
        cluster.policies().onFreshnessChange(() -> {
            if (cluster.policies().freshness().isTrusted()) {
                cluster.rollouts().all().forEach(enqueue);
            }
        });
        schedules.onCoverageChange(listener);
        prerequisites.onChange(listener);
        consumers.onChange(listener);
        metadata.onChange(listener);
        targetKinds.forEach(kind -> kind.onChange(listener));
    }

    private Metadata metadata(Rollout rollout, PolicyLookup lookup) {
        Optional<ObjectKey> repository =
                lookup instanceof PolicyLookup.Found found ? found.policy().repositoryKey() : Optional.empty();
        return repository
                .filter(key -> references.crossNamespace()
                        || key.namespace().equals(rollout.metadata().namespace()))
                .map(key -> metadata.lookUp(
                        rollout.key(),
                        key,
                        Descriptions.wanted(rollout.status()),
                        Descriptions.retryInterval(rollout.spec())))
                .orElse(Metadata.NONE);
    }

    private List<Rollout> missingOrUsing(ObjectKey policy) {
        return rolloutsByPolicyName.get(policy.name()).stream()
                .filter(rollout -> rollout.policyKey().equals(policy)
                        || cluster.policies().get(rollout.policyKey()).isEmpty())
                .toList();
    }

    private PolicyLookup policy(Rollout rollout) {
        ObjectKey key = rollout.policyKey();
        if (!references.crossNamespace()
                && !key.namespace().equals(rollout.metadata().namespace())) {
            return new PolicyLookup.CrossNamespaceRefused();
        }
        if (cluster.policies().freshness() instanceof Freshness.NotServed) {
            return new PolicyLookup.FluxNotInstalled();
        }
        return cluster.policies()
                .get(key)
                .<PolicyLookup>map(PolicyLookup.Found::new)
                .orElseGet(() -> new PolicyLookup.Missing(policiesByName.get(key.name()).stream()
                        .filter(elsewhere -> references.crossNamespace())
                        .map(elsewhere -> elsewhere.metadata().namespace())
                        .sorted()
                        .toList()));
    }

    private List<Snapshot.SelectedCheck> checks(Rollout rollout) {
        boolean mayReset = rollout.status()
                .current()
                .filter(entry -> !entry.hadNoTarget()
                        && (entry.bake() == BakeStatus.IN_PROGRESS
                                ? !entry.awaitsTargets() && entry.bakeStartTime() != null
                                : !entry.bake().isRunning()))
                .isEmpty();
        return checks.selectedBy(rollout).stream()
                .map(check -> new Snapshot.SelectedCheck(
                        check,
                        mayReset
                                ? checks.selecting(check).stream()
                                        .filter(other -> !other.key().equals(rollout.key()))
                                        .toList()
                                : List.of(),
                        traces.of(check)))
                .toList();
    }

    private Snapshot.Doubts doubts(Rollout rollout) {
        ObjectKey key = rollout.key();
        List<String> admission = new ArrayList<>(schedules.doubts(key.namespace()));
        cluster.policies()
                .doubt(policy -> policy.key().equals(rollout.policyKey()))
                .ifPresent(admission::add);
        cluster.gates().doubt(gate -> gate.namespace().equals(key.namespace())).ifPresent(admission::add);
        prerequisites.doubt(rollout).ifPresent(admission::add);
        prerequisites.stagesBefore(rollout).forEach(stage -> admission.addAll(checks.doubts(stage)));
        List<String> delivery = new ArrayList<>(checks.doubts(rollout));
        targetKinds.forEach(kind -> kind.doubt(key).ifPresent(delivery::add));
        return new Snapshot.Doubts(admission, delivery);
    }

    private static ObjectKey rolloutOf(RolloutGate gate) {
        return gate.key().sibling(gate.rolloutName());
    }
}
