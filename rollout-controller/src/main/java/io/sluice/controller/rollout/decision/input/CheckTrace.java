package io.sluice.controller.rollout.decision.input;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What this process has seen of a check besides its latest status. Passes may skip a status that lasted only a moment,
 * and see none while no replica runs.
 *
 * @param unknownUntil before this, the check may have said anything
 * @param notHealthySince since when it has been seen to be anything but Healthy; null while it is Healthy
 * @param lastLapse a time at which it was last not Healthy, before it was Healthy again
 */
@Internal
public record CheckTrace(
        @Nullable Instant unknownUntil,
        @Nullable Instant notHealthySince,
        @Nullable Instant lastLapse) {
    public static final CheckTrace NONE = new CheckTrace(null, null, null);

    public static CheckTrace firstSight(HealthCheck check, Instant exactTime) {
        Instant now = exactTime.truncatedTo(ChronoUnit.SECONDS);
        if (!check.isHealthy()) {
            return new CheckTrace(now, now, null);
        }
        // Nothing tells whether the report before the last one had run out.
        Instant reported = MaxAge.of(check).isPresent() ? check.status().lastCheckTime() : null;
        Instant known = TimeMath.latest(check.status().lastChangeTime(), reported);
        return new CheckTrace(
                known == null ? null : TimeMath.earliest(known.truncatedTo(ChronoUnit.SECONDS), now), null, null);
    }

    public CheckTrace after(HealthCheck before, HealthCheck after, Instant exactTime) {
        Instant now = exactTime.truncatedTo(ChronoUnit.SECONDS);
        Instant renewed = TimeMath.earliest(after.status().lastCheckTime(), now);
        Instant ranOut = MaxAge.expiry(before)
                .filter(expiry -> before.isHealthy()
                        && expiry.isBefore(requireNonNullElse(renewed, now).truncatedTo(ChronoUnit.SECONDS)))
                .orElse(null);
        if (!after.isHealthy()) {
            return new CheckTrace(
                    unknownUntil, requireNonNullElse(notHealthySince, now), TimeMath.latest(lastLapse, ranOut));
        }
        return new CheckTrace(unknownUntil, null, notHealthySince != null ? now : TimeMath.latest(lastLapse, ranOut));
    }
}
