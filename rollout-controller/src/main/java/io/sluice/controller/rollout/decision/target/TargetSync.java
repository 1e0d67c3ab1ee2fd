package io.sluice.controller.rollout.decision.target;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.api.rollout.TargetStatus.State;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.TimeMath;
import io.sluice.controller.rollout.decision.release.TargetValue;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which targets hold the current tag, and which to write now. */
@Internal
public record TargetSync(
        List<TargetStatus> statuses,
        List<TargetValue> writes,
        @Nullable Instant wakeAt) {
    public static final TargetSync NONE = new TargetSync(List.of(), List.of(), null);

    /** The first write and two corrections. A third correction would be a fight. */
    private static final int PROMPT_WRITES = 3;

    private static final Duration FIRST_PAUSE = Duration.ofMinutes(1);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    /** How long a contested value must stand before it counts as written. */
    private static final Duration SETTLING = Duration.ofSeconds(30);

    private static final Duration FORGIVEN_AFTER = Duration.ofDays(1);

    private record Step(
            TargetStatus status, boolean write, @Nullable Instant wakeAt) {
        static Step rest(TargetStatus status) {
            return new Step(status, false, status.retryAfter());
        }

        static Step write(TargetStatus status) {
            return new Step(status, true, null);
        }
    }

    /** With a {@code hold}, which is worded to follow a target's name, none is written. */
    public static TargetSync of(
            RolloutSnapshot snapshot, List<TargetStatus> stored, Release release, Optional<String> hold, Instant now) {
        Optional<String> excess = snapshot.excessTargets();
        if (excess.isPresent()) {
            // Writing only some would split the release.
            TargetStatus refused =
                    settled(unseen(snapshot.targets().get(RolloutSnapshot.MAX_TARGETS)), State.Refused, excess.get());
            return new TargetSync(List.of(refused), List.of(), null);
        }
        List<TargetStatus> statuses = new ArrayList<>();
        List<TargetValue> writes = new ArrayList<>();
        Instant wakeAt = null;
        for (TargetState target : snapshot.targets()) {
            TargetStatus last =
                    stored.stream().filter(target.id()::isOf).findFirst().orElseGet(() -> unseen(target));
            TargetValue value =
                    TargetValue.of(target, release, snapshot.rollout().spec());
            Step step = step(snapshot, value, last, hold, now);
            statuses.add(step.status());
            if (step.write()) {
                writes.add(value);
            }
            wakeAt = TimeMath.earliest(wakeAt, step.wakeAt());
        }
        return new TargetSync(statuses, writes, wakeAt);
    }

    /** The target that is furthest from holding the tag. */
    public Optional<TargetStatus> worst() {
        return statuses.stream()
                .filter(status -> status.state() != State.Written)
                .max(comparing(TargetStatus::state));
    }

    private static Step step(
            RolloutSnapshot snapshot, TargetValue value, TargetStatus last, Optional<String> hold, Instant now) {
        TargetState target = value.target();
        if (target.invalid() != null) {
            return Step.rest(settled(last, State.Refused, target.id() + " is not written: " + target.invalid()));
        }
        if (value.isHeld()) {
            return holding(value, last, now);
        }
        if (snapshot.rollout().spec().suspend()) {
            return Step.rest(settled(last, State.Pending, target.id() + " is not written while spec.suspend is true"));
        }
        if (hold.isPresent()) {
            return Step.rest(settled(last, State.Pending, target.id() + " " + hold.get()));
        }
        String refusal = snapshot.refusals().get(target.id().toString());
        return refusal == null ? lacking(target, last, value.tag(), now) : refused(target, last, refusal, now);
    }

    private static Step holding(TargetValue value, TargetStatus last, Instant now) {
        if (value.overriddenBy().isPresent()) {
            return Step.rest(settled(
                    last,
                    State.Overridden,
                    value.target().traits().applier() + " ignores "
                            + value.target().id() + " while "
                            + value.overriddenBy().get() + " is set; remove that field"));
        }
        if (last.state() == State.Conflict
                && last.lastWriteTime() != null
                && now.isBefore(last.lastWriteTime().plus(SETTLING))) {
            return new Step(last, false, last.lastWriteTime().plus(SETTLING));
        }
        return Step.rest(settled(last, State.Written, null));
    }

    private static Step lacking(TargetState target, TargetStatus last, String tag, Instant now) {
        long generation = target.generation();
        boolean untouched = last.generation() != null && last.generation() == generation;
        boolean pausing = last.retryAfter() != null && now.isBefore(last.retryAfter());
        if (last.state() == State.Refused && last.retryAfter() != null) {
            return pausing && untouched ? Step.rest(last) : Step.write(last);
        }
        if (pausing) {
            return Step.rest(last);
        }
        if (last.retryAfter() != null) {
            return Step.write(changed(
                    last,
                    State.Conflict,
                    conflict(target) + ". Written again at " + now,
                    last.writes() + 1,
                    generation,
                    now,
                    null));
        }
        if (untouched) {
            return Step.write(last);
        }
        int writes =
                last.lastWriteTime() == null || now.isAfter(last.lastWriteTime().plus(FORGIVEN_AFTER))
                        ? 0
                        : last.writes();
        if (writes < PROMPT_WRITES) {
            return Step.write(changed(
                    last, State.Pending, "Writing " + tag + " to " + target.id(), writes + 1, generation, now, null));
        }
        Instant retry = now.plus(TimeMath.within(
                FIRST_PAUSE.multipliedBy(1L << Math.min(writes - PROMPT_WRITES, 10)), FIRST_PAUSE, LONGEST_PAUSE));
        String message = conflict(target) + ". Next attempt at " + retry + ", or at once with the annotation "
                + RolloutAnnotations.RETRY;
        return Step.rest(changed(last, State.Conflict, message, writes, null, last.lastWriteTime(), retry));
    }

    // Pausing for as long as the refusal has lasted doubles the pause each time.
    private static Step refused(TargetState target, TargetStatus last, String refusal, Instant now) {
        Instant since = requireNonNullElse(last.lastWriteTime(), now);
        Instant retry =
                now.plus(TimeMath.within(Duration.between(since, now), Duration.ofSeconds(5), Duration.ofMinutes(10)));
        return Step.rest(changed(
                last,
                State.Refused,
                "The write to " + target.id() + " was refused: " + refusal,
                last.writes(),
                target.generation(),
                since,
                retry));
    }

    private static TargetStatus unseen(TargetState target) {
        return new TargetStatus(
                target.id().kind(),
                target.id().key().name(),
                target.id().field(),
                State.Pending,
                null,
                0,
                null,
                null,
                null);
    }

    private static String conflict(TargetState target) {
        return "Another writer keeps resetting " + target.id() + ". "
                + target.traits().conflictRemedy();
    }

    private static TargetStatus settled(TargetStatus last, State state, @Nullable String message) {
        return changed(last, state, message, last.writes(), null, last.lastWriteTime(), null);
    }

    private static TargetStatus changed(
            TargetStatus last,
            State state,
            @Nullable String message,
            int writes,
            @Nullable Long generation,
            @Nullable Instant lastWriteTime,
            @Nullable Instant retryAfter) {
        return new TargetStatus(
                last.kind(),
                last.name(),
                last.field(),
                state,
                message == null ? null : Messages.bounded(message),
                writes,
                generation,
                lastWriteTime,
                retryAfter);
    }
}
