package io.sluice.controller.health.decision;

import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.StatefulSet;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges a workload that has rolled out by its own budget, so that scaling or a lost node is no cause for doubt. */
@Internal
public final class Availability {
    private static final String DEPLOYMENT = "Deployment";
    private static final String DAEMON_SET = "DaemonSet";

    private Availability() {}

    /** Whether the workload itself goes on saying that its rollout completed, so that nobody has to remember it. */
    private static boolean showsCompletion(BuiltIn workload) {
        return workload.condition("Progressing")
                .filter(found -> found.reason().equals("NewReplicaSetAvailable"))
                .isPresent();
    }

    public static int wanted(String kind, BuiltIn workload) {
        return kind.equals(DAEMON_SET)
                ? workload.status().desiredNumberScheduled()
                : workload.spec().replicas();
    }

    /** What has to roll out: a template and, for a StatefulSet, how far. */
    public static String revision(BuiltIn workload) {
        return Revisions.of(workload) + " " + partition(workload);
    }

    /**
     * For a Deployment, a StatefulSet or a DaemonSet.
     *
     * @param rolledOutWith how many pods it had when all were last seen ready at this revision; null if they never were
     */
    public static Verdict judge(Applied applied, BuiltIn workload, @Nullable Integer rolledOutWith, Instant now) {
        Verdict strict = Kstatus.judge(applied, workload, now);
        String kind = applied.kind();
        if (strict.isHealthy()
                || workload.metadata().isDeleting()
                || !Revisions.isObserved(workload)
                || (rolledOutWith == null && !showsCompletion(workload))
                || hasOldPods(kind, workload)) {
            return strict;
        }
        int wanted = wanted(kind, workload);
        int available = available(kind, workload);
        // Pods that a scale-up has yet to bring are not missing.
        int expected = rolledOutWith == null ? wanted : Math.min(wanted, rolledOutWith);
        boolean withinBudget = expected - available <= maxUnavailable(workload, expected, kind.equals(DAEMON_SET))
                || (kind.equals(DEPLOYMENT)
                        && Conditions.isTrue(workload.status().conditions(), "Available"));
        // A budget may allow every pod to be down, but that is no evidence of health.
        return withinBudget && (available > 0 || wanted == 0)
                ? Kstatus.CURRENT
                : Verdict.pending(
                        "has " + available + " of " + wanted + " pods ready, which is outside its availability budget");
    }

    /** A StatefulSet counts a terminating pod as a replica but not as updated, so its numbers cannot tell. */
    private static boolean hasOldPods(String kind, BuiltIn workload) {
        BuiltIn.Status status = workload.status();
        return switch (kind) {
            case DAEMON_SET -> status.updatedNumberScheduled() < status.currentNumberScheduled();
            case DEPLOYMENT -> status.updatedReplicas() < status.replicas();
            default -> false;
        };
    }

    private static int available(String kind, BuiltIn workload) {
        BuiltIn.Status status = workload.status();
        return kind.equals(DAEMON_SET)
                ? status.numberAvailable()
                : Math.min(status.readyReplicas(), status.updatedReplicas() + partition(workload));
    }

    private static int partition(BuiltIn workload) {
        return rollingUpdate(workload).map(StatefulSet.RollingUpdate::partition).orElse(0);
    }

    /** At least one: a workload that is small, or updates by surge, allows none, yet can lose a node. */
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
        return Optional.ofNullable(workload.spec().updateStrategy())
                .or(() -> Optional.ofNullable(workload.spec().strategy()))
                .map(StatefulSet.UpdateStrategy::rollingUpdate);
    }
}
