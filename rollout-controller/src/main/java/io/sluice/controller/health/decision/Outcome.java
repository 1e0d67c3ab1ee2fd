package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Messages;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The status that a check should have, and when to look again if nothing changes before. */
public record Outcome(HealthCheck.Status status, Instant nextLook) {
    private static final String INTERVAL = HealthCheck.ANNOTATION_PREFIX + "requeue-interval";
    private static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(30);
    private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(5);

    /** For a check on a Flux object. */
    public static Outcome of(HealthCheck check, Verdict verdict, Instant now) {
        Duration interval = DEFAULT_INTERVAL;
        Verdict told = verdict;
        Optional<String> asked = check.metadata().annotation(INTERVAL);
        if (asked.isPresent()) {
            try {
                interval = Collections.max(List.of(GoDuration.parse(asked.get()), SHORTEST_INTERVAL));
            } catch (InvalidValueException e) {
                String message =
                        verdict.message() + " (annotation " + INTERVAL + " is ignored: " + e.getMessage() + ")";
                told = new Verdict(verdict.state(), message, verdict.failedAt(), verdict.until());
            }
        }
        Instant due = now.plus(interval);
        return new Outcome(
                status(check, told, now), told.until() != null && told.until().isBefore(due) ? told.until() : due);
    }

    /** Equal to the stored status for as long as the verdict stays the same. */
    static HealthCheck.Status status(HealthCheck check, Verdict verdict, Instant now) {
        HealthCheck.Status stored = check.status();
        String message = Messages.bounded(verdict.message());
        Instant second = now.truncatedTo(ChronoUnit.SECONDS);
        boolean sameState = verdict.state().word().equals(stored.status());
        // An error stays after recovery, so that a bake cannot miss it. Only a reset clears it.
        Instant lastError = stored.lastErrorTime();
        if (verdict.state() == Verdict.State.UNHEALTHY) {
            boolean known = sameState && lastError != null && message.equals(stored.message());
            if (verdict.failedAt() != null || !known) {
                lastError = latest(lastError, requireNonNullElse(verdict.failedAt(), second));
            }
        }
        // Never before a reset's stamp, which may come from a clock that runs ahead.
        Instant lastChange = sameState && stored.lastChangeTime() != null
                ? stored.lastChangeTime()
                : latest(stored.lastChangeTime(), second);
        // Pending is silence, not recovery, so the error that came before it stays open.
        String unresolved = check.openError()
                .filter(error -> verdict.state() == Verdict.State.PENDING)
                .map(Messages::bounded)
                .orElse(null);
        return new HealthCheck.Status(verdict.state().word(), message, lastError, lastChange)
                .withTimes(stored.lastCheckTime(), stored.observedSince(), stored.confirmationRequestTime())
                .withFindings(unresolved, stored.rollouts())
                .withMilestones(stored.milestones());
    }

    static Instant latest(@Nullable Instant one, Instant other) {
        return one != null && one.isAfter(other) ? one : other;
    }
}
