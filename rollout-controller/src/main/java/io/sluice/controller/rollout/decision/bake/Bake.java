package io.sluice.controller.rollout.decision.bake;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.api.value.GoDuration;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import io.sluice.controller.rollout.decision.input.MaxAge;
import io.sluice.controller.rollout.decision.input.ParsedSpec;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.TimeMath;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import io.sluice.controller.rollout.decision.target.TargetSync;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves the current history entry through its bake, as far as it can go at this instant. */
@Internal
public final class Bake {
    public static final Duration WRITE_RETRY = Duration.ofSeconds(30);

    /** {@code resetChecks} names every check that has been reset for this attempt, the new {@code resets} included. */
    public record Progress(
            List<CheckWrite> resets,
            List<String> resetChecks,
            @Nullable Instant wakeAt) {
        public static final Progress NONE = new Progress(List.of(), List.of(), null);
    }

    public record Outcome(HistoryEntry entry, List<Notice> notices, Progress progress) {}

    private final DecisionState state;
    private final RolloutSnapshot snapshot;
    private final ParsedSpec parsedSpec;
    private final TargetSync targets;
    private final boolean recovering;
    private final Instant now;
    private final List<Notice> notices = new ArrayList<>();
    private final List<String> resetChecks = new ArrayList<>();
    private List<CheckWrite> resets = List.of();
    private @Nullable String refusedReset;
    private @Nullable Instant wakeAt;

    private Bake(DecisionState state, TargetSync targets) {
        this.state = state;
        this.snapshot = state.snapshot();
        this.parsedSpec = state.parsedSpec();
        this.targets = targets;
        this.recovering = state.deploys().recovery().isTrue();
        this.now = state.now();
    }

    public static Outcome advance(DecisionState state, HistoryEntry entry, TargetSync targets) {
        var bake = new Bake(state, targets);
        HistoryEntry next = bake.advance(bake.pastOldErrors(entry));
        List<String> resetChecks = next.bake() == BakeStatus.DEPLOYING ? List.copyOf(bake.resetChecks) : List.of();
        if (next.stalledSince() != null && entry.stalledSince() == null) {
            bake.notices.add(Notice.warning(RolloutEvents.STALLED, stallMessage(next)));
        }
        return new Outcome(next, List.copyOf(bake.notices), new Progress(bake.resets, resetChecks, bake.wakeAt));
    }

    public static String stallMessage(HistoryEntry entry) {
        return "The bake of " + entry.tag() + " is stalled, and needs a person. "
                + Absent.asEmpty(entry.bakeStatusMessage());
    }

    public static HistoryEntry stalled(HistoryEntry entry, boolean stalled, Instant now) {
        return entry.withStalledSince(stalled ? requireNonNullElse(entry.stalledSince(), now) : null);
    }

    /** An error from before the release has reached any target is the previous release's. */
    private HistoryEntry pastOldErrors(HistoryEntry entry) {
        if (!DeployProgress.isUnconfirmed(entry)
                || !DeployProgress.isOutstanding(entry, snapshot)
                || !entry.bake().isRunning()) {
            return entry;
        }
        return checks().stream()
                .filter(check -> check.erredSince(entry.cutoff()))
                .flatMap(check -> Optional.ofNullable(check.status().lastErrorTime()).stream())
                .max(Comparator.naturalOrder())
                .map(error ->
                        entry.admittedAt(error.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1)))
                .orElse(entry);
    }

    /** An older version did not note that a bake had begun with no target. */
    private boolean beganWithNoTarget(HistoryEntry stored) {
        return stored.bake().isRunning()
                && !stored.awaitsTargets()
                && stored.bakeClock() == null
                && snapshot.rollout().status().targets().isEmpty()
                && snapshot.targets().isEmpty()
                && isCertain();
    }

    private HistoryEntry advance(HistoryEntry stored) {
        if (!stored.awaitsTargets()) {
            resetChecks.addAll(snapshot.rollout().status().resetChecks());
        }
        boolean written = targets.worst().isEmpty() && (!stored.awaitsTargets() || isCertain());
        boolean started = stored.bake() == BakeStatus.IN_PROGRESS && stored.bakeStartTime() != null;
        List<HealthCheck> failing = checks().stream()
                .filter(check -> !recovering
                        && (check.erredSince(stored.cutoff())
                                || (started && check.openError().isPresent())))
                .toList();
        if (stored.bake().isRunning()
                && failing.isEmpty()
                && written
                && isCertain()
                && (!started || stored.awaitsTargets())) {
            resetChecks(stored);
        }
        boolean awaiting = !written || (stored.awaitsTargets() && refusedReset != null);
        boolean justWritten = stored.awaitsTargets() && !awaiting;
        HistoryEntry entry = (justWritten ? stored.writtenAt(now) : stored).awaitingTargets(awaiting);
        if ((justWritten && targets.statuses().isEmpty() && stored.writtenTime() == null)
                || beganWithNoTarget(stored)) {
            entry = entry.withoutTarget();
        }
        if (justWritten && !entry.isResumed()) {
            notices.add(Notice.normal(
                    "DeploymentSucceeded",
                    targets.statuses().isEmpty()
                            ? entry.tag() + " is current, but there is no target to write it to"
                            : "Wrote " + entry.tag() + " to its targets"));
        }
        if (!entry.bake().isRunning()) {
            return entry;
        }
        if (!failing.isEmpty()) {
            return fail(entry, "HealthCheck " + CheckMessages.describe(failing) + " reported an error", failing);
        }
        return started ? proceed(entry, justWritten) : start(entry);
    }

    /** Once for each check and attempt, so that a writer which drops our stamp is not fought. */
    private void resetChecks(HistoryEntry entry) {
        List<CheckWrite> due = CheckResets.resets(snapshot, entry, entry.awaitsTargets(), recovering, now).stream()
                .filter(reset -> !resetChecks.contains(reset.check().key().toString()))
                .toList();
        refusedReset = CheckResets.refused(due, snapshot).orElse(null);
        if (refusedReset == null) {
            resets = due;
            // Checks that come and go during a long wait must not make the list grow.
            resetChecks.retainAll(snapshot.checks().stream()
                    .map(selected -> selected.check().key().toString())
                    .collect(toSet()));
            due.forEach(reset -> resetChecks.add(reset.check().key().toString()));
        } else {
            wakeAt = now.plus(WRITE_RETRY);
        }
    }

    private HistoryEntry start(HistoryEntry entry) {
        List<HealthCheck> awaited = checks().stream()
                .filter(check -> !CheckResets.vouchesFor(check, entry, resetChecks) || MaxAge.hasPassed(check, now))
                .toList();
        String obstacle = obstacle().orElse(awaited.isEmpty() ? null : CheckMessages.awaited(awaited, now));
        if (obstacle == null) {
            notices.add(Notice.normal("BakeTimeStarted", "The bake of " + entry.tag() + " started"));
            return proceed(entry.bakingSince(now), false);
        }
        // A failure is for good, so it never rests on a snapshot in doubt.
        boolean mayFail = parsedSpec.deployTimeout() != null && !recovering && isCertain();
        Instant deadline = entry.cutoff().plus(parsedSpec.patience());
        if (now.isBefore(deadline)) {
            wakeAt = TimeMath.earliest(wakeAt, deadline);
            return stalled(entry, false, now)
                    .saying("Waiting " + (mayFail ? "until " + deadline + " " : "") + "for " + obstacle);
        }
        if (!mayFail) {
            return stalled(entry, true, now)
                    .saying("Waiting since " + entry.cutoff() + " for " + obstacle + CheckMessages.reasons(awaited));
        }
        return fail(
                entry,
                "spec.deployTimeout (" + GoDuration.format(parsedSpec.patience()) + ") passed while waiting for "
                        + obstacle,
                awaited);
    }

    private HistoryEntry proceed(HistoryEntry entry, boolean rewritten) {
        RunningBake.Outcome outcome =
                new RunningBake(state.with(CheckResets.after(resets, snapshot)), entry).advance(obstacle(), rewritten);
        resets = Stream.concat(resets.stream(), outcome.requests().stream()).toList();
        wakeAt = TimeMath.earliest(wakeAt, outcome.wakeAt());
        if (outcome.entry().bake() == BakeStatus.SUCCEEDED) {
            notices.add(Notice.normal(RolloutEvents.BAKE_PASSED, entry.tag() + " passed its bake"));
        }
        return outcome.entry();
    }

    /** What keeps the bake from starting or running whatever the checks say, worded to follow "waiting for". */
    private Optional<String> obstacle() {
        if (parsedSpec.problem() != null) {
            return Optional.of("a valid spec: " + parsedSpec.problem());
        }
        if (!isCertain()) {
            return Optional.of("current data: " + snapshot.doubts().delivery().getFirst());
        }
        if (targets.worst().isPresent()) {
            return targets.worst().map(target -> "a target: " + target.message());
        }
        if (refusedReset != null) {
            return Optional.of(refusedReset);
        }
        if (parsedSpec.checks() != null && snapshot.checks().isEmpty()) {
            return Optional.of(
                    "a HealthCheck that matches \"" + parsedSpec.checks().describe()
                            + "\", as none does; create one, or change spec.healthCheckSelector");
        }
        return Optional.empty();
    }

    private HistoryEntry fail(HistoryEntry entry, String why, List<HealthCheck> checks) {
        notices.add(Notice.warning(RolloutEvents.BAKE_FAILED, entry.tag() + " failed its bake: " + why));
        return entry.ended(BakeStatus.FAILED, why, CheckMessages.recorded(checks), now);
    }

    private List<HealthCheck> checks() {
        return CheckResets.after(resets, snapshot).checks().stream()
                .map(CheckState::check)
                .toList();
    }

    private boolean isCertain() {
        return state.isCertain();
    }
}
