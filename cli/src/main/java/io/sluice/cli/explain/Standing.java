package io.sluice.cli.explain;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a Rollout stands, by its status alone.
 *
 * @param version the current release
 * @param waiting the release that the blockers hold
 * @param held whether a release is kept from its targets, or nobody can tell
 * @param summary a sentence or two, mostly the controller's own
 */
public record Standing(
        State state,
        @Nullable String version,
        @Nullable Bake bake,
        @Nullable String waiting,
        boolean held,
        String summary) {
    private static final Set<String> ON_ITS_WAY =
            Set.of("Deploying", "Baking", "WaitingForFirstDeploy", "Suspended", "BakeTimeCancelled");

    /**
     * The bake of the current release.
     *
     * @param end when it ended or, while it runs, when it is expected to; absent while it is paused
     * @param pausedSeconds the time since {@code start} that did not count, without the pause that is under way
     */
    public record Bake(
            String status,
            @Nullable Instant start,
            @Nullable Instant end,
            @Nullable Instant pausedSince,
            long pausedSeconds) {
        public Bake(String status, @Nullable Instant start, @Nullable Instant end) {
            this(status, start, end, null, 0);
        }

        /** How much of its time has passed, while it runs. */
        public OptionalInt percentAt(Instant now) {
            if (!status.equals(BakeStatus.IN_PROGRESS.text()) || start == null || end == null || !end.isAfter(start)) {
                return OptionalInt.empty();
            }
            Instant counted = start.plusSeconds(pausedSeconds);
            double share = (double) Duration.between(counted, now).toMillis()
                    / Math.max(1, Duration.between(counted, end).toMillis());
            return OptionalInt.of((int) Math.clamp(100 * share, 0, 100));
        }
    }

    public static Standing of(Rollout rollout) {
        RolloutStatus status = rollout.status();
        State state = state(rollout);
        // With its spec or policy at fault, a Rollout cannot even see a release that waits.
        boolean held = state == State.Unknown
                || state == State.Stalled
                || !status.blockers().isEmpty()
                || !troubledTargets(rollout).isEmpty();
        return new Standing(
                state,
                status.current().map(HistoryEntry::tag).orElse(null),
                status.current().map(entry -> bake(entry, rollout.spec())).orElse(null),
                status.blockers().isEmpty() ? null : waiting(rollout).orElse(null),
                held,
                state == State.Unknown ? silence(rollout) : summary(rollout, state));
    }

    /** Whether the status is about the present spec. */
    public static boolean isReported(Rollout rollout) {
        return Objects.equals(
                rollout.status().observedGeneration(), rollout.metadata().generation());
    }

    /** The tag that a pin or a {@code force-deploy} asks for, until it is the current one. */
    public static Optional<String> requested(Rollout rollout) {
        return rollout.spec()
                .pin()
                .or(() -> rollout.metadata()
                        .annotation(RolloutAnnotations.FORCE_DEPLOY)
                        .filter(tag -> !isSpent(rollout, RolloutAnnotations.FORCE_DEPLOY)))
                .filter(tag -> !isCurrent(rollout, tag));
    }

    /** Whether the annotation has had its effect, and only awaits its removal. */
    public static boolean isSpent(Rollout rollout, String annotation) {
        String spent = Absent.asEmpty(rollout.status().spentAnnotations()).get(annotation);
        return spent != null && spent.equals(rollout.metadata().annotations().get(annotation));
    }

    public static boolean isCurrent(Rollout rollout, String tag) {
        return rollout.status()
                .current()
                .filter(entry -> entry.tag().equals(tag))
                .isPresent();
    }

    public static List<TargetStatus> troubledTargets(Rollout rollout) {
        return rollout.status().targets().stream()
                .filter(target -> target.state() != TargetStatus.State.Written
                        && (target.state() != TargetStatus.State.Pending
                                || rollout.spec().suspend()))
                .toList();
    }

    private static Optional<String> waiting(Rollout rollout) {
        return rollout.status().releaseCandidates().stream()
                .findFirst()
                .map(Release::tag)
                .or(() -> requested(rollout));
    }

    private static State state(Rollout rollout) {
        Condition ready = ready(rollout).orElse(null);
        if (ready == null || !isReported(rollout)) {
            return State.Unknown;
        }
        HistoryEntry current = rollout.status().current().orElse(null);
        if (current != null && current.bake() == BakeStatus.FAILED) {
            return State.Failed;
        }
        if (!ready.isTrue() && !ON_ITS_WAY.contains(ready.reason())) {
            return State.Stalled;
        }
        // A release that only queues behind a running bake is in no trouble.
        if (rollout.status().blockers().stream()
                .anyMatch(blocker -> !blocker.kind().equals(Blocker.BAKE))) {
            return State.Held;
        }
        return current == null
                ? (rollout.spec().suspend() ? State.Suspended : State.Empty)
                : progress(rollout.spec(), current);
    }

    private static State progress(RolloutSpec spec, HistoryEntry current) {
        if (current.cause() == HistoryEntry.Cause.Rollback) {
            return State.RolledBack;
        }
        if (current.bake() == BakeStatus.IN_PROGRESS) {
            return State.Baking;
        }
        if (spec.suspend()) {
            return State.Suspended;
        }
        if (current.bake() == BakeStatus.DEPLOYING || current.awaitsTargets()) {
            return State.Deploying;
        }
        return spec.pin().isPresent() ? State.Pinned : State.Current;
    }

    private static Bake bake(HistoryEntry entry, RolloutSpec spec) {
        Instant start = entry.bakeStartTime();
        BakeClock clock = entry.bakeClock();
        String status = entry.bake().text();
        if (entry.bake() != BakeStatus.IN_PROGRESS || start == null) {
            return new Bake(status, start, entry.bakeEndTime(), null, clock == null ? 0 : clock.pausedSeconds());
        }
        // An older controller keeps no clock, and never pauses.
        return clock == null
                ? new Bake(status, start, bakeTime(spec).map(start::plus).orElse(null))
                : new Bake(status, start, clock.expectedEndTime(), clock.pausedSince(), clock.pausedSeconds());
    }

    private static Optional<Duration> bakeTime(RolloutSpec spec) {
        try {
            return Optional.of(GoDuration.parse(requireNonNullElse(spec.bakeTime(), "0")));
        } catch (InvalidValueException reportedAsInvalidSpec) {
            return Optional.empty();
        }
    }

    private static String summary(Rollout rollout, State state) {
        String ready = ready(rollout).map(Condition::message).orElse("").strip();
        // Ready is about the release that came back, and the question is about the one that failed.
        return rollout.status()
                .current()
                .filter(entry -> state == State.RolledBack)
                .map(HistoryEntry::message)
                .map(why -> why + ". " + ready)
                .orElse(ready);
    }

    private static String silence(Rollout rollout) {
        return rollout.status().observedGeneration() == null
                ? "No Sluice controller has reported on this Rollout"
                : "The controller has not reported since the spec last changed";
    }

    private static Optional<Condition> ready(Rollout rollout) {
        return Conditions.find(rollout.status().conditions(), Condition.READY);
    }
}
