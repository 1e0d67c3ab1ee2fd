package io.sluice.controller.health.decision;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a check, and the unbroken run of evaluations that it belongs to. A bake counts only time that such
 * a run covers.
 *
 * @param since when the run began
 * @param due when the next evaluation has to begin for the run to go on
 */
@Internal
public record EvaluationRun(String uid, Instant since, Instant began, Instant ended, Instant due) {
    private static final Duration LATEST_START = Duration.ofSeconds(5);
    private static final Duration LONGEST_EVALUATION = Duration.ofMinutes(1);

    /** With no {@code previous} evaluation in this process, a new run begins. */
    public static EvaluationRun after(
            @Nullable EvaluationRun previous, HealthCheck check, Instant began, Instant ended, Instant nextLook) {
        String uid = check.metadata().uid();
        Instant since = began;
        if (ended.isAfter(began.plus(LONGEST_EVALUATION))) {
            since = ended;
        } else if (previous != null && previous.uid.equals(uid) && !began.isAfter(previous.due.plus(LATEST_START))) {
            since = previous.since;
        }
        return new EvaluationRun(
                uid,
                Outcome.latest(check.status().observedSince(), since.truncatedTo(ChronoUnit.SECONDS)),
                began,
                ended,
                Outcome.latest(nextLook, ended));
    }

    /** The status to store, unless only its times are new and no bake has asked for them. */
    public Optional<HealthCheck.Status> toStore(HealthCheck check, HealthCheck.Status found) {
        HealthCheck.Status stored = check.status();
        Instant requested = stored.confirmationRequestTime();
        if (!stored.awaitsConfirmation()
                && found.withTimes(stored.lastCheckTime(), stored.observedSince(), requested)
                        .equals(stored)) {
            return Optional.empty();
        }
        // The time that an evaluation takes never counts as healthy.
        Instant checked = (check.withStatus(found).isHealthy() ? ended : began).truncatedTo(ChronoUnit.SECONDS);
        // The request was read before this evaluation began, whatever the clock of the shard that made it says.
        return Optional.of(found.withTimes(Outcome.latest(requested, checked), since, requested));
    }
}
