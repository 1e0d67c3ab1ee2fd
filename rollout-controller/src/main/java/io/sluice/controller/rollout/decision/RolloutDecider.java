package io.sluice.controller.rollout.decision;

import static java.util.Objects.requireNonNull;

import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.controller.integration.flux.FluxTargets;
import io.sluice.controller.integration.flux.ImagePolicyReports;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckTrace;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.ScheduleState;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import io.sluice.controller.rollout.decision.plan.RolloutPlanner;
import java.time.Instant;

/**
 * The decision about a Rollout whose source and targets are Flux's. Its plan has no place for a target's digest or record.
 *
 * @deprecated the controller no longer uses it, and it is kept for programs that were written against it
 */
@Deprecated
public final class RolloutDecider {
    private RolloutDecider() {}

    public static Plan decide(Snapshot snapshot, Instant exactTime) {
        RolloutPlan plan = RolloutPlanner.decide(converted(snapshot), exactTime);
        return new Plan(
                plan.checkWrites().stream()
                        .map(write -> new Plan.CheckReset(write.check(), write.status()))
                        .toList(),
                plan.status(),
                plan.notices(),
                plan.targetWrites().stream()
                        .filter(TargetWrite::setsTag)
                        .flatMap(write -> snapshot.targets().stream()
                                .filter(target -> target.id().equals(write.id()))
                                .map(target -> new Plan.TargetWrite(target, requireNonNull(write.tag()))))
                        .toList(),
                plan.annotationsToRemove(),
                plan.deploy(),
                plan.wakeAt());
    }

    private static RolloutSnapshot converted(Snapshot snapshot) {
        Rollout rollout = snapshot.rollout();
        return new RolloutSnapshot(
                rollout,
                ImagePolicyReports.of(rollout, snapshot.policy(), snapshot.metadata()),
                snapshot.gates(),
                snapshot.schedules().stream()
                        .map(schedule -> new ScheduleState(
                                ObjectRef.of(
                                        ScheduleResource.NAMESPACED.kind(),
                                        rollout.key().sibling(schedule.name())),
                                schedule.gateName(),
                                schedule.verdict()))
                        .toList(),
                snapshot.checks().stream()
                        .map(selected -> new CheckState(selected.check(), selected.sharedWith(), CheckTrace.NONE))
                        .toList(),
                snapshot.targets().stream().map(FluxTargets::stateOf).toList(),
                FluxTargets.HINTS,
                snapshot.prerequisites(),
                snapshot.refusals(),
                new SnapshotDoubts(
                        snapshot.doubts().admission(), snapshot.doubts().delivery()),
                snapshot.crossNamespaceRefs());
    }
}
