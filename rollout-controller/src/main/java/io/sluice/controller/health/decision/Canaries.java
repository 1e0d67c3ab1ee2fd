package io.sluice.controller.health.decision;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.workload.Canary;
import io.sluice.api.workload.Containers;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes Flagger's verdict, once it is about the target's current template. A Canary reports no generation, and keeps
 * its last phase until Flagger's next round. Messages follow the object's name.
 */
@Internal
public final class Canaries {
    private static final Set<String> PASSED = Set.of("Succeeded", "Initialized");
    private static final String FAILED = "Failed";
    private static final Verdict UNSEEN = Verdict.pending("has not analysed the latest change to its target yet");

    /**
     * What a Canary's workloads show.
     *
     * @param isPromoted whether the primary runs the target's containers; null if either is missing
     * @param changedAt when the target's template first appeared, if that is known
     * @param wasAnalysed whether the Canary has been seen at work on that template since it last passed
     * @param failedOnAnother whether its latest failure was seen to be about a template other than the promoted one
     */
    public record Target(
            @Nullable Boolean isPromoted, @Nullable Instant changedAt, boolean wasAnalysed, boolean failedOnAnother) {}

    private Canaries() {}

    public static Verdict judge(Canary canary, Target target) {
        Canary.Status status = canary.status();
        if (canary.metadata().isDeleting()) {
            return Verdict.pending("is being deleted");
        }
        if (!hasEnded(canary)) {
            return Verdict.pending("is " + Absent.ifBlank(status.phase()).orElse("not initialized"));
        }
        Optional<Condition> promotion = Conditions.find(status.conditions(), "Promoted");
        // Flagger stamps a failed status anew in each round, but not its condition.
        Instant ended = promotion.map(Condition::lastTransitionTime).orElse(status.lastTransitionTime());
        boolean stale = ended != null && target.changedAt() != null && ended.isBefore(target.changedAt());
        if (!hasFailed(canary)) {
            return stale || Boolean.FALSE.equals(target.isPromoted()) ? UNSEEN : Kstatus.CURRENT;
        }
        // Flagger does not analyse a return to the promoted template, and stays Failed. A failed change to a
        // ConfigMap or a Secret leaves the same status, so the return has to have been seen.
        if (Boolean.TRUE.equals(target.isPromoted())
                && !target.wasAnalysed()
                && status.lastAppliedSpec() != null
                && status.lastAppliedSpec().equals(status.lastPromotedSpec())) {
            return target.failedOnAnother()
                    ? Kstatus.CURRENT
                    : Verdict.pending(
                            "is Failed, and Sluice did not see for which release; restart its target to have it analysed again");
        }
        return stale
                ? UNSEEN
                : Verdict.unhealthy(
                        "failed its analysis"
                                + promotion.map(FluxConditions::quote).orElse(""),
                        ended);
    }

    /** Whether it is Failed while its target has a template that was never promoted. */
    public static boolean hasFailedOnAnother(Canary canary) {
        Canary.Status status = canary.status();
        return hasFailed(canary) && !Objects.equals(status.lastAppliedSpec(), status.lastPromotedSpec());
    }

    /** Tells one analysis that has ended from the next. */
    public static String analysis(Canary canary) {
        return canary.metadata().uid() + " "
                + Conditions.find(canary.status().conditions(), "Promoted")
                        .map(Condition::lastTransitionTime)
                        .orElse(Instant.EPOCH);
    }

    public static boolean hasEnded(Canary canary) {
        return hasFailed(canary)
                || PASSED.contains(Absent.asEmpty(canary.status().phase()));
    }

    public static boolean hasFailed(Canary canary) {
        return FAILED.equals(canary.status().phase());
    }

    /** Flagger changes other parts of the primary's template, and in its containers only the names of what it copies. */
    public static boolean isPromoted(Containers target, Containers primary) {
        return unsuffixed(target).equals(unsuffixed(primary));
    }

    private static List<String> unsuffixed(Containers workload) {
        return workload.all().stream()
                .map(container -> container.json().replace(Canary.PRIMARY + "\"", "\""))
                .toList();
    }
}
