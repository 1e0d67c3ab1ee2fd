package io.sluice.controller.rollout.decision.bake;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.controller.rollout.decision.input.TimeMath;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts the healthy time of one bake. It stores when it paused and for how long, so a running clock needs no write.
 * Time counts on trust until the checks confirm it, and is taken back if they turn out not to have been watched.
 */
final class BakeTimer {
    private final Instant now;
    private Instant start;
    private long pausedSeconds;
    private @Nullable Instant pausedSince;
    private @Nullable Instant resumed;
    private Instant confirmed;
    private long confirmedSeconds;
    private @Nullable Instant firstRestart;
    private @Nullable String restartReason;

    /** A bake that was stored with no clock has proved nothing so far. */
    BakeTimer(Instant start, @Nullable BakeClock stored, Instant now) {
        this.now = now;
        this.start = start;
        confirmed = start;
        if (stored != null) {
            pausedSeconds = stored.pausedSeconds();
            pausedSince = stored.pausedSince();
            resumed = stored.resumedTime();
            confirmed = requireNonNullElse(stored.confirmedTime(), start);
            confirmedSeconds = stored.confirmedSeconds();
            firstRestart = stored.firstRestartTime();
            restartReason = stored.restartReason();
        }
    }

    /** A pause that is under way goes on, so that restarts do not hide how long it has lasted. */
    void restart(Instant at, String reason) {
        start = at;
        confirmed = at;
        confirmedSeconds = 0;
        pausedSeconds = 0;
        resumed = null;
        restartReason = Messages.bounded(reason, 300);
    }

    /** Errors that come further apart than {@code patience} are not one series. */
    void restartForError(Instant at, String reason, Duration patience) {
        if (firstRestart == null || at.isAfter(start.plus(patience))) {
            firstRestart = now;
        }
        restart(at, reason);
    }

    /** Takes back the unconfirmed time, because a check was not watched until the given instant. */
    void discountUntil(Instant watchedAgain) {
        Instant until = watchedAgain.isAfter(now) ? now : watchedAgain;
        if (!until.isAfter(confirmed)) {
            return;
        }
        Instant countsFrom = pausedSince != null ? pausedSince : TimeMath.max(until, runningSince());
        pausedSeconds = Math.max(pausedSeconds, seconds(start, countsFrom) - confirmedSeconds);
        confirmed = pausedSince != null ? until : countsFrom;
    }

    void pause(Instant cause) {
        if (pausedSince == null) {
            Instant since = TimeMath.max(cause.truncatedTo(ChronoUnit.SECONDS), runningSince());
            pausedSince = since.isAfter(now) ? now : since;
        }
    }

    void resume() {
        if (pausedSince != null) {
            pausedSeconds += seconds(TimeMath.max(pausedSince, start), now);
            pausedSince = null;
            resumed = now;
        }
    }

    /** Makes the healthy time up to the given instant safe from being taken back. */
    void confirm(Instant watchedUntil) {
        Instant until = watchedUntil.isAfter(now) ? now : watchedUntil;
        long healthy = healthyAt(until);
        if (until.isAfter(confirmed) && (pausedSince == null || healthy > confirmedSeconds)) {
            confirmed = until;
            confirmedSeconds = Math.max(confirmedSeconds, healthy);
        }
    }

    Instant start() {
        return start;
    }

    Instant confirmedTime() {
        return confirmed;
    }

    /** From when the clock has run, as far as that is not confirmed yet. */
    Instant runningSince() {
        return resumed == null ? confirmed : TimeMath.max(confirmed, resumed);
    }

    Optional<Instant> pausedSince() {
        return Optional.ofNullable(pausedSince);
    }

    /** When the bake ends if the clock runs on from its last pause. */
    Instant end(Duration bakeTime) {
        return start.plusSeconds(pausedSeconds).plus(bakeTime);
    }

    Duration left(Duration bakeTime) {
        return Duration.ofSeconds(Math.max(0, bakeTime.toSeconds() - healthyAt(now)));
    }

    boolean hasConfirmed(Duration bakeTime) {
        return confirmedSeconds >= bakeTime.toSeconds();
    }

    /** Until when errors, having restarted the bake for {@code patience}, make it count as stalled; empty if they do not. */
    Optional<Instant> restartingUntil(Duration patience) {
        return Optional.ofNullable(firstRestart)
                .filter(first -> !start.isBefore(first.plus(patience)))
                .map(first -> start.plus(patience))
                .filter(now::isBefore);
    }

    /** A sentence to follow another; empty if the bake never started again. */
    String restartNote() {
        return restartReason == null ? "" : ". It started again at " + start + ", because " + restartReason;
    }

    HistoryEntry storedIn(HistoryEntry entry, Duration bakeTime, @Nullable List<BakeClock.CheckRef> checks) {
        return entry.bakingSince(start)
                .withClock(new BakeClock(
                        pausedSince == null ? end(bakeTime) : null,
                        pausedSeconds,
                        pausedSince,
                        resumed,
                        confirmed,
                        confirmedSeconds,
                        firstRestart,
                        restartReason,
                        checks));
    }

    private long healthyAt(Instant time) {
        return Math.max(
                0,
                seconds(start, pausedSince != null && pausedSince.isBefore(time) ? pausedSince : time) - pausedSeconds);
    }

    private static long seconds(Instant from, Instant to) {
        return Math.max(0, Duration.between(from, to).toSeconds());
    }
}
