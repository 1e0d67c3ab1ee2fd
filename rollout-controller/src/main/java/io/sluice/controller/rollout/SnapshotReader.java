package io.sluice.controller.rollout;

import static java.util.Comparator.comparing;

import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.HealthCheckIndex;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.port.ReleaseSource;
import io.sluice.controller.port.StageReader;
import io.sluice.controller.port.TargetDriver;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.ScheduleState;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import io.sluice.controller.schedule.ScheduleBook;
import io.sluice.controller.schedule.decision.GateOwner;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.ApiFailure;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Gathers a Rollout's snapshot from the caches and the ports, and knows which changes alter whose snapshot. */
final class SnapshotReader {
    /** The beans of each port. */
    record Adapters(List<ReleaseSource> sources, List<TargetDriver> drivers, List<StageReader> stageReaders) {}

    private final ClusterView cluster;
    private final ScheduleBook schedules;
    private final ReferencePolicy references;
    private final HealthCheckIndex checks;
    private final CheckTraces traces;
    private final DependencyReader dependencies;
    private final Adapters adapters;
    private final List<String> targetHints;
    private final WatchCache.Index<RolloutGate> ownGatesByRollout;

    SnapshotReader(
            ClusterView cluster,
            ScheduleBook schedules,
            ReferencePolicy references,
            HealthCheckIndex checks,
            DependencyReader dependencies,
            Adapters adapters) {
        this.cluster = cluster;
        this.schedules = schedules;
        this.references = references;
        this.checks = checks;
        this.dependencies = dependencies;
        this.adapters = adapters;
        traces = new CheckTraces(cluster.checks(), InstantSource.system());
        targetHints = adapters.drivers().stream()
                .map(TargetDriver::consentHint)
                .sorted()
                .toList();
        ownGatesByRollout = cluster.gates()
                .index(gate -> GateOwner.of(gate).isPresent()
                        ? List.of()
                        : List.of(rolloutOf(gate).toString()));
    }

    /** {@code doubts} are what the caller has found wrong with the gates and schedules. */
    RolloutSnapshot read(Rollout rollout, Map<String, String> refusals, List<String> doubts, Instant now) {
        List<String> admission = new ArrayList<>();
        List<String> delivery = new ArrayList<>();
        List<ScheduleState> verdicts = schedules(rollout, now).reportingTo(admission);
        SourceReport source = source(rollout)
                .map(found -> found.read(rollout).reportingTo(admission))
                .orElseGet(() -> SourceReport.fault(
                        SourceReport.SEMVER,
                        "UnknownSource",
                        "This version of Sluice has no source for the Rollout's releases; upgrade it"));
        List<RolloutGate> gates = gates(rollout).reportingTo(admission);
        Prerequisites prerequisites = prerequisites(rollout, now).reportingTo(admission);
        List<CheckState> selected =
                Observed.of(() -> checks(rollout), () -> checks.doubts(rollout)).reportingTo(delivery);
        // One driver's targets may rest on another's cache, so all are asked for doubts before any is believed.
        adapters.drivers()
                .forEach(driver -> delivery.addAll(driver.targets(rollout).doubts()));
        List<TargetState> targets = new ArrayList<>();
        for (TargetDriver driver : adapters.drivers()) {
            targets.addAll(driver.targets(rollout).reportingTo(delivery));
        }
        targets.sort(comparing(target -> target.id().toString()));
        admission.addAll(doubts);
        return new RolloutSnapshot(
                rollout,
                source,
                gates,
                verdicts,
                selected,
                targets,
                targetHints,
                prerequisites,
                refusals,
                new SnapshotDoubts(admission, delivery),
                references.crossNamespace());
    }

    /** When the Rollout or its source's offer last changed, on the scale of {@link System#nanoTime}. */
    long seenAt(Rollout rollout) {
        long own = cluster.rollouts().seenAt(rollout.key());
        long offer = source(rollout).map(source -> source.seenAt(rollout)).orElse(own);
        return offer - own > 0 ? offer : own;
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
        Consumer<Rollout> changed = rollout -> listener.accept(rollout.key());
        cluster.rollouts().onEitherSide(changed);
        cluster.gates().onEitherSide(gate -> listener.accept(rolloutOf(gate)));
        cluster.checks().onEitherSide(check -> checks.selecting(check).forEach(changed));
        cluster.namespaces().onChange((before, after) -> {
            if (ClusterView.relabelled(before, after)) {
                checks.selectingAcrossNamespaces().forEach(changed);
            }
        });
        schedules.onCoverageChange(listener);
        dependencies.onChange(listener);
        adapters.sources().forEach(source -> source.onChange(listener));
        adapters.drivers().forEach(driver -> driver.onChange(listener));
        adapters.stageReaders().forEach(reader -> reader.onChange(listener));
    }

    private Optional<ReleaseSource> source(Rollout rollout) {
        return adapters.sources().stream()
                .filter(source -> source.handles(rollout.spec()))
                .findFirst();
    }

    private Observed<List<RolloutGate>> gates(Rollout rollout) {
        ObjectKey key = rollout.key();
        return Observed.of(
                () -> ownGatesByRollout.get(key.toString()).stream()
                        .sorted(comparing(RolloutGate::key))
                        .toList(),
                () -> cluster.gates().doubt(gate -> gate.namespace().equals(key.namespace())).stream()
                        .toList());
    }

    private Observed<List<ScheduleState>> schedules(Rollout rollout, Instant now) {
        return Observed.of(
                () -> schedules.slots(rollout, now).stream()
                        .map(slot -> new ScheduleState(
                                ObjectRef.of(
                                        slot.schedule().type().kind(),
                                        slot.schedule().key()),
                                slot.gateName(),
                                slot.verdict()))
                        .toList(),
                () -> schedules.doubts(rollout.metadata().namespace()));
    }

    private Observed<Prerequisites> prerequisites(Rollout rollout, Instant now) {
        List<String> doubts = new ArrayList<>();
        List<Prerequisites.Stage> stages = new ArrayList<>();
        for (RolloutSpec.StageRef stage : rollout.spec().promoteFrom()) {
            adapters.stageReaders().stream()
                    .filter(reader -> reader.handles(stage))
                    .findFirst()
                    .ifPresentOrElse(
                            reader -> reader.read(rollout, stage)
                                    .reportingTo(doubts)
                                    .ifPresent(stages::add),
                            () -> doubts.add("this version of Sluice cannot read the stage " + stage.name()));
        }
        List<ObjectKey> cycle = adapters.stageReaders().stream()
                .filter(reader -> !stages.isEmpty())
                .map(reader -> reader.cycleThrough(rollout))
                .filter(chain -> !chain.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Prerequisites.Dependency> gates = dependencies.read(rollout).reportingTo(doubts);
        String term = gates.isEmpty() ? null : dependencies.gatekeeperTerm(now).orElse(null);
        return new Observed<>(new Prerequisites(stages, cycle, gates, term), doubts);
    }

    private List<CheckState> checks(Rollout rollout) {
        boolean mayReset = rollout.status()
                .current()
                .filter(entry -> !entry.hadNoTarget()
                        && (entry.bake() == BakeStatus.IN_PROGRESS
                                ? !entry.awaitsTargets() && entry.bakeStartTime() != null
                                : !entry.bake().isRunning()))
                .isEmpty();
        return checks.selectedBy(rollout).stream()
                .map(check -> new CheckState(
                        check,
                        mayReset
                                ? checks.selecting(check).stream()
                                        .filter(other -> !other.key().equals(rollout.key()))
                                        .toList()
                                : List.of(),
                        traces.of(check)))
                .toList();
    }

    private static ObjectKey rolloutOf(RolloutGate gate) {
        return gate.key().sibling(gate.rolloutName());
    }
}
