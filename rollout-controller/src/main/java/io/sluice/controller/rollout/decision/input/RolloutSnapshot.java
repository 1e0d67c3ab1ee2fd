package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.Prerequisites;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Everything that one decision about a Rollout rests on.
 *
 * @param gates the gates that people and other programs made; a schedule's own gates decide nothing
 * @param targetHints the ways to make an object a target, each worded to follow "annotate"
 * @param refusals why a write has just been refused, by {@link TargetWrite#id} or {@link CheckWrite#id}
 */
@Internal
public record RolloutSnapshot(
        Rollout rollout,
        SourceReport source,
        List<RolloutGate> gates,
        List<ScheduleState> schedules,
        List<CheckState> checks,
        List<TargetState> targets,
        List<String> targetHints,
        Prerequisites prerequisites,
        Map<String, String> refusals,
        SnapshotDoubts doubts,
        boolean crossNamespaceRefs) {

    /** Status has to remember the writes to each. */
    public static final int MAX_TARGETS = 200;

    public Metadata metadata() {
        return source.metadata();
    }

    public RolloutSnapshot withChecks(UnaryOperator<HealthCheck> change) {
        List<CheckState> changed = checks.stream()
                .map(selected ->
                        new CheckState(change.apply(selected.check()), selected.sharedWith(), selected.trace()))
                .toList();
        return new RolloutSnapshot(
                rollout,
                source,
                gates,
                schedules,
                changed,
                targets,
                targetHints,
                prerequisites,
                refusals,
                doubts,
                crossNamespaceRefs);
    }

    /** Those that are Unhealthy, or have not recovered from it. */
    public List<HealthCheck> unhealthyChecks() {
        return checks.stream()
                .map(CheckState::check)
                .filter(check -> check.openError().isPresent())
                .toList();
    }

    /** Why no target is written, if there are too many. */
    public Optional<String> excessTargets() {
        return Optional.of(targets.size())
                .filter(count -> count > MAX_TARGETS)
                .map(count -> count + " targets name this Rollout, and the limit is " + MAX_TARGETS
                        + ", so none is written; give some to another Rollout");
    }
}
