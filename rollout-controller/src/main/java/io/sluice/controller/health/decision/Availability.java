package io.sluice.controller.health.decision;

import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.StatefulSet;
import java.time.Instant;
import java.util.Optional;

/** Judges a workload that has rolled out by its own budget, so that scaling or a lost node is no cause for doubt. */
@Internal
public final class Availability {
    private static final String DEPLOYMENT = "Deployment";
    private static final String DAEMON_SET = "DaemonSet";

    private Availability() {}

    /** Whether the workload itself goes on saying that its rollout completed, so that nobody has to remember it. */
    public static boolean showsCompletion(BuiltIn workload) {
        return workload.condition("Progressing")
                .filter(found -> found.reason().equals("NewReplicaSetAvailable"))
                .isPresent();
    }

    /**
     * For a Deployment, a StatefulSet or a DaemonSet.
     *
     * @param wasRolledOut whether all its pods have been seen ready with this template
     */
    public static Verdict judge(Applied applied, BuiltIn workload, boolean wasRolledOut, Instant now) {
        Verdict strict = Kstatus.judge(applied, workload, now);
        if (strict.isHealthy()
                || workload.metadata().isDeleting()
                || !Revisions.isObserved(workload)
                || !(wasRolledOut || showsCompletion(workload))
                || hasOldPods(applied.kind(), workload)) {
            return strict;
        }
        BuiltIn.Status status = workload.status();
        boolean daemons = applied.kind().equals(DAEMON_SET);
        int wanted = daemons ? status.desiredNumberScheduled() : workload.spec().replicas();
        int available = daemons ? status.numberAvailable() : status.readyReplicas();
        boolean withinBudget = applied.kind().equals(DEPLOYMENT)
                ? Conditions.isTrue(status.conditions(), "Available")
                : wanted - available <= maxUnavailable(workload, wanted, daemons);
        // A budget may allow every pod to be down, but that is no evidence of health.
        return withinBudget && (available > 0 || wanted == 0)
                ? Kstatus.CURRENT
                : Verdict.pending(
                        "has " + available + " of " + wanted + " pods ready, which is outside its availability budget");
    }

    private static boolean hasOldPods(String kind, BuiltIn workload) {
        BuiltIn.Status status = workload.status();
        return kind.equals(DAEMON_SET)
                ? status.updatedNumberScheduled() < status.currentNumberScheduled()
                : status.updatedReplicas()
                        < status.replicas()
                                - rollingUpdate(workload)
                                        .map(StatefulSet.RollingUpdate::partition)
                                        .orElse(0);
    }

    /** At least one: a DaemonSet that updates by surge sets none, yet cannot replace its pod on a lost node. */
    private static int maxUnavailable(BuiltIn workload, int wanted, boolean roundUp) {
        String limit = rollingUpdate(workload)
                .map(StatefulSet.RollingUpdate::maxUnavailable)
                .filter(text -> text.matches("\\d{1,9}%?"))
                .orElse("1");
        long number = Long.parseLong(limit.replace("%", ""));
        return Math.clamp(
                limit.endsWith("%") ? (number * wanted + (roundUp ? 99 : 0)) / 100 : number, 1, Integer.MAX_VALUE);
    }

    private static Optional<StatefulSet.RollingUpdate> rollingUpdate(BuiltIn workload) {
        return Optional.ofNullable(workload.spec().updateStrategy()).map(StatefulSet.UpdateStrategy::rollingUpdate);
    }
}
