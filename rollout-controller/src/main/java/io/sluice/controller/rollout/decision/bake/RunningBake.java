package io.sluice.controller.rollout.decision.bake;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.value.GoDuration;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import io.sluice.controller.rollout.decision.input.TimeMath;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs, pauses or restarts the clock of a bake that has started, and passes the bake once its time is proved. */
final class RunningBake {
    /** {@code requests} ask built-in checks to confirm. */
    record Outcome(
            HistoryEntry entry,
            List<CheckWrite> requests,
            @Nullable Instant wakeAt) {}

    private final DecisionState state;
    private final Instant now;
    private final Duration bakeTime;
    private final HistoryEntry entry;
    private final BakeEvidence evidence;
    private final BakeTimer timer;
    private @Nullable List<BakeClock.CheckRef> checks;

    RunningBake(DecisionState state, HistoryEntry entry) {
        this.state = state;
        this.now = state.now();
        this.bakeTime = state.parsedSpec().bakeTime();
        this.entry = entry;
        this.evidence = new BakeEvidence(state.snapshot().checks(), now);
        BakeClock clock = entry.bakeClock();
        this.timer = new BakeTimer(requireNonNullElse(entry.bakeStartTime(), now), clock, now);
        this.checks = clock == null ? null : clock.checks();
    }

    /**
     * Takes the bake as far as it can go.
     *
     * @param obstacle what stops the clock whatever the checks say, worded to follow "waiting for"
     * @param rewritten whether a target has just been put right
     */
    Outcome advance(Optional<String> obstacle, boolean rewritten) {
        restartIfVoid(rewritten);
        evidence.unwatchedUntil().ifPresent(timer::discountUntil);
        if (timer.pausedSince().isEmpty() && evidence.lapsedAfter(timer.runningSince())) {
            timer.discountUntil(now);
        }
        Optional<String> awaited = obstacle.or(this::awaitedChecks).or(this::refusedRequest);
        boolean pausing = awaited.isPresent() && timer.pausedSince().isEmpty();
        if (pausing) {
            timer.pause(evidence.troubledSince());
        }
        if (state.isCertain()
                && (pausing || isConfirmationDue() || evidence.evaluatedUntil().isPresent())) {
            timer.confirm(evidence.evaluatedUntil().orElse(now));
        }
        if (awaited.isPresent()) {
            return paused(awaited.get());
        }
        timer.resume();
        return now.isBefore(timer.end(bakeTime)) ? running() : ending();
    }

    private void restartIfVoid(boolean rewritten) {
        if (rewritten) {
            timer.restart(now, "a target held another release for a while");
        }
        if (state.isCertain()) {
            evidence.loss(Absent.asEmpty(checks), timer.pausedSince().isPresent())
                    .ifPresent(why -> timer.restart(now, why));
            checks = evidence.references().isEmpty() ? null : evidence.references();
        }
        if (state.deploys().recovery().isTrue()) {
            for (CheckState selected : state.snapshot().checks()) {
                Optional.ofNullable(selected.check().status().lastErrorTime())
                        .map(error -> error.truncatedTo(ChronoUnit.SECONDS))
                        .filter(error -> error.isAfter(timer.start()))
                        .ifPresent(error -> timer.restartForError(
                                TimeMath.max(error, now),
                                "HealthCheck " + selected.check().key() + " reported an error",
                                state.parsedSpec().patience()));
            }
        }
    }

    private Optional<String> awaitedChecks() {
        if (!evidence.notHealthy().isEmpty()) {
            return Optional.of(CheckMessages.awaited(evidence.notHealthy(), now));
        }
        return Optional.of(evidence.silent())
                .filter(silent -> !silent.isEmpty())
                .map(silent -> "HealthCheck "
                        + Messages.listed(silent.stream().map(HealthCheck::key).toList())
                        + " to be evaluated; check that the controller of its shard is running");
    }

    private Optional<String> refusedRequest() {
        return CheckResets.refused(evidence.requests(now.plusSeconds(1)), state.snapshot());
    }

    private boolean isConfirmationDue() {
        return evidence.needsConfirming(timer.confirmedTime()) && !now.isBefore(nextConfirmation());
    }

    private Instant nextConfirmation() {
        return timer.confirmedTime().plus(BakeEvidence.period(bakeTime));
    }

    private Outcome paused(String awaited) {
        Instant since = timer.pausedSince().orElse(now);
        Instant stall = since.plus(state.parsedSpec().patience());
        boolean stalled = !now.isBefore(stall) || isRestarting();
        String message = "The bake has been paused since " + since + ", with " + GoDuration.format(timer.left(bakeTime))
                + " to go. It is waiting for " + awaited
                + (stalled ? CheckMessages.reasons(evidence.notHealthy()) : "");
        Instant retry = state.snapshot().refusals().isEmpty() ? null : now.plus(Bake.WRITE_RETRY);
        return outcome(message, stalled, List.of(), TimeMath.earliest(now.isBefore(stall) ? stall : null, retry));
    }

    private Outcome running() {
        Instant next = nextConfirmation();
        boolean confirming = evidence.needsConfirming(timer.confirmedTime());
        return baking(
                now.isBefore(next) ? List.of() : evidence.requests(next),
                TimeMath.earliest(timer.end(bakeTime), confirming && now.isBefore(next) ? next : null));
    }

    private Outcome ending() {
        timer.confirm(evidence.evaluatedUntil().orElse(now));
        if (!timer.hasConfirmed(bakeTime) || !evidence.isFresh(timer.start())) {
            return baking(evidence.requests(now), null);
        }
        String passed = state.snapshot().checks().isEmpty()
                ? "The bake passed, with no health check selected"
                : "The bake passed";
        return new Outcome(
                timer.storedIn(entry, bakeTime, null)
                        .ended(BakeStatus.SUCCEEDED, passed + timer.restartNote(), List.of(), now),
                List.of(),
                null);
    }

    private Outcome baking(List<CheckWrite> requests, @Nullable Instant wakeAt) {
        return outcome(
                "Baking until " + timer.end(bakeTime) + (isRestarting() ? ", but errors keep restarting the bake" : ""),
                isRestarting(),
                requests,
                wakeAt);
    }

    private boolean isRestarting() {
        return timer.restartingUntil(state.parsedSpec().patience()).isPresent();
    }

    private Outcome outcome(String message, boolean stalled, List<CheckWrite> requests, @Nullable Instant wakeAt) {
        Instant lapse = TimeMath.earliest(
                evidence.nextLapse().orElse(null),
                timer.restartingUntil(state.parsedSpec().patience()).orElse(null));
        return new Outcome(
                Bake.stalled(timer.storedIn(entry, bakeTime, checks), stalled, now)
                        .saying(message + timer.restartNote()),
                requests,
                TimeMath.earliest(wakeAt, lapse));
    }
}
