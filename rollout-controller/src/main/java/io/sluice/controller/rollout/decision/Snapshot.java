package io.sluice.controller.rollout.decision;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.kube.schedule.Verdict;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The input of {@link RolloutDecider}. The controller itself decides on a snapshot that knows nothing of Flux.
 *
 * @param gates the gates that people and other programs made; a schedule's own gates decide nothing
 * @param refusals why the API server has just refused a write, by {@link Target#id} or {@link Plan.CheckReset#id}
 */
public record Snapshot(
        Rollout rollout,
        PolicyLookup policy,
        List<RolloutGate> gates,
        List<ScheduleVerdict> schedules,
        List<SelectedCheck> checks,
        List<Target> targets,
        Prerequisites prerequisites,
        Metadata metadata,
        Map<String, String> refusals,
        Doubts doubts,
        boolean crossNamespaceRefs) {

    /** The verdict of a schedule that selects the Rollout, and the gate that displays it. */
    public record ScheduleVerdict(String name, String gateName, Verdict verdict) {}

    /** A check, with the other Rollouts that select it; those matter only where it may be reset. */
    public record SelectedCheck(HealthCheck check, List<Rollout> sharedWith) {}

    /**
     * Why parts of the snapshot may be wrong.
     *
     * @param admission about the policy, gates and schedules
     * @param delivery about targets and health checks
     */
    public record Doubts(List<String> admission, List<String> delivery) {
        public static final Doubts NONE = new Doubts(List.of(), List.of());
    }

    public Snapshot doubtingAdmission(List<String> reasons) {
        var more = new Doubts(
                Stream.concat(doubts.admission().stream(), reasons.stream()).toList(), doubts.delivery());
        return new Snapshot(
                rollout,
                policy,
                gates,
                schedules,
                checks,
                targets,
                prerequisites,
                metadata,
                refusals,
                more,
                crossNamespaceRefs);
    }
}
