package io.sluice.controller.rollout.decision.plan;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.bake.Bake;
import io.sluice.controller.rollout.decision.bake.CheckResets;
import io.sluice.controller.rollout.decision.bake.CurrentRelease;
import io.sluice.controller.rollout.decision.deploy.DeployChoice;
import io.sluice.controller.rollout.decision.hold.HoldRule;
import io.sluice.controller.rollout.decision.hold.RestoreHold;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.ScheduleState;
import io.sluice.controller.rollout.decision.input.TimeMath;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployHistory;
import io.sluice.controller.rollout.decision.release.RejectionRequests;
import io.sluice.controller.rollout.decision.release.TargetValue;
import io.sluice.controller.rollout.decision.status.ConditionEvents;
import io.sluice.controller.rollout.decision.status.StatusBuilder;
import io.sluice.controller.rollout.decision.target.FirstWrite;
import io.sluice.controller.rollout.decision.target.InitialVersion;
import io.sluice.controller.rollout.decision.target.TargetRecords;
import io.sluice.controller.rollout.decision.target.TargetSync;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one decision about a Rollout: look after the current release, then see whether another should follow. */
@Internal
public final class RolloutPlanner {
    /** Nothing announces that a doubt has passed, and looking at the caches again costs no request. */
    private static final Duration DOUBT_RECHECK = Duration.ofSeconds(2);

    private static final Duration REFUSAL_RECHECK = Duration.ofMinutes(1);

    /** The decision so far. */
    private record Draft(
            DecisionState state,
            TargetSync targets,
            List<Notice> notices,
            Bake.Progress bake,
            List<Blocker> unwritten) {}

    private RolloutPlanner() {}

    public static RolloutPlan decide(RolloutSnapshot snapshot, Instant exactTime) {
        DecisionState read =
                DeployChoice.withoutMootRequest(DecisionState.of(snapshot, exactTime.truncatedTo(ChronoUnit.SECONDS)));
        boolean retrying = read.requests().retries();
        boolean rebaking = retrying && read.deploys().currentHasFailed();
        FirstWrite firstWrite = FirstWrite.review(retrying ? retried(read) : read);
        boolean withdrawn = !firstWrite.notices().isEmpty();
        // A retry forgets any pause in writing a target, and what is stored may be about a deploy that was taken back.
        List<TargetStatus> storedTargets =
                retrying || withdrawn ? List.of() : snapshot.rollout().status().targets();
        Draft draft = tend(firstWrite.following(read.restore().notices().toList()), storedTargets, rebaking);
        Optional<DeployChoice> deploy = DeployChoice.choose(draft.state());
        Cause cause = deploy.map(DeployChoice::cause).orElse(null);
        return finish(
                deploy.map(chosen -> begin(chosen, draft)).orElse(draft),
                cause,
                cause == null ? firstWrite.due() && !draft.targets().writes().isEmpty() : cause == Cause.Automatic);
    }

    private static DecisionState retried(DecisionState asked) {
        DecisionState state = asked.with(asked.requests().afterRetry());
        DeployHistory deploys = state.deploys();
        return deploys.currentHasFailed()
                ? state.with(deploys.withCurrent(deploys.history().getFirst().retried(state.now())))
                : state;
    }

    /** A bake that is retried begins on the next pass, as a new one does. */
    private static Draft tend(FirstWrite firstWrite, List<TargetStatus> storedTargets, boolean rebaking) {
        DecisionState state = firstWrite.state();
        List<Notice> notices = new ArrayList<>(firstWrite.notices());
        HistoryEntry current = state.deploys().current().orElse(null);
        if (current == null) {
            return new Draft(state, TargetSync.NONE, notices, Bake.Progress.NONE, List.of());
        }
        TargetSync targets =
                TargetSync.of(state.snapshot(), storedTargets, current.version(), firstWrite.hold(), state.now());
        if (rebaking) {
            notices.add(Notice.normal("RetryRequested", "Baking " + current.tag() + " again"));
            return new Draft(state, targets, notices, Bake.Progress.NONE, firstWrite.blockers());
        }
        // A release that has had no target goes on as if there were none, until it may be written.
        Bake.Outcome bake = Bake.advance(
                state, current, current.hadNoTarget() || isOnlyBeingPinned(state, current) ? TargetSync.NONE : targets);
        notices.addAll(bake.notices());
        DecisionState next = state.with(state.deploys().withCurrent(CurrentRelease.updated(state, bake.entry())));
        if (firstWrite.due() && next.deploys().currentHasFailed()) {
            // The pass in which a deploy times out must not be the one that writes it.
            return tend(FirstWrite.review(next).following(notices), storedTargets, false);
        }
        return new Draft(next, targets, notices, bake.progress(), firstWrite.blockers());
    }

    /** A release that has passed stays a success while {@code spec.pinDigest}, newly set, adds its digest to the targets. */
    private static boolean isOnlyBeingPinned(DecisionState state, HistoryEntry current) {
        return state.spec().pinsDigest()
                && current.succeeded()
                && state.isCertain()
                && state.snapshot().targets().stream()
                        .allMatch(target -> target.digest() == null
                                && target.invalid() == null
                                && target.overriddenBy() == null
                                && target.valueFor(current.tag()).equals(target.tag()));
    }

    /** Only records the deploy. Its bake begins on the next pass, which the write of this status brings about. */
    private static Draft begin(DeployChoice deploy, Draft draft) {
        DecisionState before = draft.state();
        return new Draft(
                deploy.recordIn(before),
                TargetSync.of(before.snapshot(), List.of(), deploy.release(), Optional.empty(), before.now()),
                Stream.concat(draft.notices().stream(), deploy.notices(before).stream())
                        .toList(),
                Bake.Progress.NONE,
                List.of());
    }

    private static RolloutPlan finish(Draft draft, @Nullable Cause deploy, boolean firstWrite) {
        DecisionState state = draft.state()
                .with(CheckResets.after(draft.bake().resets(), draft.state().snapshot()));
        RolloutSnapshot snapshot = state.snapshot();
        RolloutStatus stored = snapshot.rollout().status();
        RolloutStatus status =
                StatusBuilder.of(state, draft.targets(), draft.bake().resetChecks(), draft.unwritten());
        var records = new TargetRecords(state, status);
        List<TargetValue> fills = InitialVersion.fills(state);
        List<TargetValue> writes =
                Stream.concat(draft.targets().writes().stream(), fills.stream()).toList();
        return new RolloutPlan(
                draft.bake().resets(),
                status,
                Stream.of(
                                RejectionRequests.notices(stored, status),
                                draft.notices(),
                                ConditionEvents.of(stored.conditions(), status.conditions()))
                        .flatMap(List::stream)
                        .toList(),
                Stream.of(
                                draft.targets().writes().stream().map(records::write),
                                fills.stream()
                                        .map(fill -> new TargetWrite(
                                                snapshot.rollout().key(),
                                                fill.target(),
                                                fill.tag(),
                                                fill.digest(),
                                                null)),
                                records.updates(writes).stream()
                                        .filter(update -> !snapshot.refusals().containsKey(update.id())))
                        .flatMap(Function.identity())
                        .toList(),
                state.requests().spent(),
                deploy,
                firstWrite,
                wakeAt(draft));
    }

    private static @Nullable Instant wakeAt(Draft draft) {
        RolloutSnapshot snapshot = draft.state().snapshot();
        Instant wakeAt =
                TimeMath.earliest(draft.bake().wakeAt(), draft.targets().wakeAt());
        for (ScheduleState schedule : snapshot.schedules()) {
            wakeAt = TimeMath.earliest(wakeAt, schedule.verdict().until());
        }
        // Any candidate may come free by the clock, not only the best.
        for (Release candidate : draft.state().candidates()) {
            for (Blocker blocker : HoldRule.against(draft.state(), candidate).toList()) {
                wakeAt = TimeMath.earliest(wakeAt, blocker.until());
            }
        }
        for (Blocker blocker : draft.unwritten()) {
            wakeAt = TimeMath.earliest(wakeAt, blocker.until());
        }
        wakeAt = TimeMath.earliest(wakeAt, RestoreHold.end(draft.state()).orElse(null));
        wakeAt = TimeMath.earliest(
                wakeAt,
                snapshot.refusals().isEmpty() ? null : draft.state().now().plus(REFUSAL_RECHECK));
        wakeAt = TimeMath.earliest(wakeAt, snapshot.metadata().retryAt());
        return snapshot.doubts().all().isEmpty()
                ? wakeAt
                : TimeMath.earliest(wakeAt, draft.state().now().plus(DOUBT_RECHECK));
    }
}
