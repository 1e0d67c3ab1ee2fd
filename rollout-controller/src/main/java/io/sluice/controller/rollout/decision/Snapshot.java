package io.sluice.controller.rollout.decision;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.kube.schedule.Verdict;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Everything that one decision about a Rollout rests on.
 *
 * @param gates the gates that people and other programs made; a schedule's own gates decide nothing
 * @param refusals why the API server has just refused a write, by {@link Target#id} or {@link Plan.CheckReset#id}
 * @param suspendedConsumers the suspended Flux objects whose source is a target, each as its kind and key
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
        boolean crossNamespaceRefs,
        List<String> suspendedConsumers) {

    public Snapshot(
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
        this(
                rollout,
                policy,
                gates,
                schedules,
                checks,
                targets,
                prerequisites,
                metadata,
                refusals,
                doubts,
                crossNamespaceRefs,
                List.of());
    }

    /** The verdict of a schedule that selects the Rollout, and the gate that displays it. */
    public record ScheduleVerdict(String name, String gateName, Verdict verdict) {}

    /** A check, with the other Rollouts that select it; those matter only where it may be reset. */
    public record SelectedCheck(HealthCheck check, List<Rollout> sharedWith, CheckTrace trace) {
        public SelectedCheck(HealthCheck check, List<Rollout> sharedWith) {
            this(check, sharedWith, CheckTrace.NONE);
        }
    }

    /**
     * Why parts of the snapshot may be wrong.
     *
     * @param admission about the policy, gates and schedules
     * @param delivery about targets and health checks
     */
    public record Doubts(List<String> admission, List<String> delivery) {
        public static final Doubts NONE = new Doubts(List.of(), List.of());

        List<String> all() {
            return Stream.concat(admission.stream(), delivery.stream())
                    .distinct()
                    .toList();
        }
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
                crossNamespaceRefs,
                suspendedConsumers);
    }

    Snapshot withChecks(UnaryOperator<HealthCheck> change) {
        List<SelectedCheck> changed = checks.stream()
                .map(selected ->
                        new SelectedCheck(change.apply(selected.check()), selected.sharedWith(), selected.trace()))
                .toList();
        return new Snapshot(
                rollout,
                policy,
                gates,
                schedules,
                changed,
                targets,
                prerequisites,
                metadata,
                refusals,
                doubts,
                crossNamespaceRefs,
                suspendedConsumers);
    }

    /** Those that are Unhealthy, or have not recovered from it. */
    List<HealthCheck> unhealthyChecks() {
        return checks.stream()
                .map(SelectedCheck::check)
                .filter(check -> check.openError().isPresent())
                .toList();
    }
}
