package io.sluice.controller.rollout.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What this process has seen of a check besides its latest status. Passes may skip a status that lasted only a moment,
 * and see none while no replica runs.
 *
 * @param unknownUntil before this, the check may have said anything
 * @param lastNotHealthy when it was last seen to be anything but Healthy
 */
@Internal
public record CheckTrace(
        @Nullable Instant unknownUntil, @Nullable Instant lastNotHealthy) {
    public static final CheckTrace NONE = new CheckTrace(null, null);

    public static CheckTrace firstSight(HealthCheck check, Instant exactTime) {
        Instant now = exactTime.truncatedTo(ChronoUnit.SECONDS);
        if (!check.isHealthy()) {
            return new CheckTrace(now, now);
        }
        // Reports further apart than maxAge may have left the check Pending between them.
        Instant lapse = MaxAge.of(check)
                .flatMap(age ->
                        Optional.ofNullable(check.status().lastCheckTime()).map(last -> last.minus(age)))
                .orElse(null);
        Instant known = Times.latest(check.status().lastChangeTime(), lapse);
        return new CheckTrace(known == null ? null : Times.earliest(known.truncatedTo(ChronoUnit.SECONDS), now), null);
    }

    public CheckTrace after(HealthCheck before, HealthCheck after, Instant exactTime) {
        Instant now = exactTime.truncatedTo(ChronoUnit.SECONDS);
        if (!after.isHealthy()) {
            return new CheckTrace(unknownUntil, now);
        }
        Instant lapsed = MaxAge.expiry(before)
                .filter(expiry -> expiry.isBefore(
                        requireNonNullElse(after.status().lastCheckTime(), now).truncatedTo(ChronoUnit.SECONDS)))
                .filter(expiry -> expiry.isBefore(now))
                .orElse(null);
        return new CheckTrace(unknownUntil, Times.latest(lastNotHealthy, lapsed));
    }
}
