package io.sluice.api.rollout;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of the time since {@code bakeStartTime} counts towards a bake. The CRD describes each field.
 *
 * @param expectedEndTime absent while the clock is paused
 * @param pausedSeconds without the pause that is under way
 * @param confirmedSeconds the healthy time that the checks had confirmed by {@code confirmedTime}
 */
public record BakeClock(
        @Nullable Instant expectedEndTime,
        long pausedSeconds,
        @Nullable Instant pausedSince,
        @Nullable Instant resumedTime,
        @Nullable Instant confirmedTime,
        long confirmedSeconds,
        @Nullable Instant firstRestartTime,
        @Nullable String restartReason,
        @Nullable List<CheckRef> checks) {

    /** A HealthCheck that the running bake rests on, named as {@code namespace/name}. */
    public record CheckRef(String name, String uid, long generation) {}

    /** What history keeps of a bake that has ended. */
    BakeClock stopped(@Nullable Instant start, Instant now) {
        Instant from = pausedSince != null && start != null && start.isAfter(pausedSince) ? start : pausedSince;
        long lastPause = from == null ? 0 : Math.max(0, now.getEpochSecond() - from.getEpochSecond());
        return new BakeClock(
                null, pausedSeconds + lastPause, null, null, null, confirmedSeconds, null, restartReason, null);
    }
}
