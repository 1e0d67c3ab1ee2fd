package io.sluice.controller.rollout.decision;

import io.sluice.api.Notice;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one decision about a Rollout: look after the current release, then see whether another should follow. */
public final class RolloutDecider {
    /** Nothing announces that a doubt has passed, and looking at the caches again costs no request. */
    private static final Duration DOUBT_RECHECK = Duration.ofSeconds(2);

    private static final Duration REFUSAL_RECHECK = Duration.ofMinutes(1);

    /** The decision so far. */
    private record Draft(
            Situation situation,
            Convergence targets,
            List<Notice> notices,
            Bake.Progress bake,
            List<Blocker> unwritten) {}

    private RolloutDecider() {}

    public static Plan decide(Snapshot snapshot, Instant exactTime) {
        Situation read = Deploy.withoutMootRequest(Situation.of(snapshot, exactTime.truncatedTo(ChronoUnit.SECONDS)));
        boolean retrying = read.requests().retries();
        boolean rebaking = retrying && read.ledger().currentHasFailed();
        FirstWrite firstWrite = FirstWrite.review(retrying ? retried(read) : read);
        boolean withdrawn = !firstWrite.notices().isEmpty();
        // A retry forgets any pause in writing a target, and what is stored may be about a deploy that was taken back.
        List<TargetStatus> storedTargets =
                retrying || withdrawn ? List.of() : snapshot.rollout().status().targets();
        Draft draft = tend(firstWrite.following(read.restore().notices().toList()), storedTargets, rebaking);
        Optional<Deploy> deploy = Deploy.choose(draft.situation());
        Cause cause = deploy.map(Deploy::cause).orElse(null);
        return finish(
                deploy.map(chosen -> begin(chosen, draft)).orElse(draft),
                cause,
                cause == null ? firstWrite.due() && !draft.targets().writes().isEmpty() : cause == Cause.Automatic);
    }

    private static Situation retried(Situation asked) {
        Situation situation = asked.with(asked.requests().afterRetry());
        Ledger ledger = situation.ledger();
        return ledger.currentHasFailed()
                ? situation.with(ledger.withCurrent(ledger.history().getFirst().retried(situation.now())))
                : situation;
    }

    /** A bake that is retried begins on the next pass, as a new one does. */
    private static Draft tend(FirstWrite firstWrite, List<TargetStatus> storedTargets, boolean rebaking) {
        Situation situation = firstWrite.situation();
        List<Notice> notices = new ArrayList<>(firstWrite.notices());
        HistoryEntry current = situation.ledger().current().orElse(null);
        if (current == null) {
            return new Draft(situation, Convergence.NONE, notices, Bake.Progress.NONE, List.of());
        }
        Convergence targets = Convergence.of(
                situation.snapshot(), storedTargets, current.version(), firstWrite.hold(), situation.now());
        if (rebaking) {
            notices.add(Notice.normal("RetryRequested", "Baking " + current.tag() + " again"));
            return new Draft(situation, targets, notices, Bake.Progress.NONE, firstWrite.blockers());
        }
        // A release that has had no target goes on as if there were none, until it may be written.
        Bake.Outcome bake = Bake.advance(situation, current, current.hadNoTarget() ? Convergence.NONE : targets);
        notices.addAll(bake.notices());
        Situation next =
                situation.with(situation.ledger().withCurrent(CurrentRelease.updated(situation, bake.entry())));
        if (firstWrite.due() && next.ledger().currentHasFailed()) {
            // The pass in which a deploy times out must not be the one that writes it.
            return tend(FirstWrite.review(next).following(notices), storedTargets, false);
        }
        return new Draft(next, targets, notices, bake.progress(), firstWrite.blockers());
    }

    /** Only records the deploy. Its bake begins on the next pass, which the write of this status brings about. */
    private static Draft begin(Deploy deploy, Draft draft) {
        Situation before = draft.situation();
        return new Draft(
                deploy.recordIn(before),
                Convergence.of(before.snapshot(), List.of(), deploy.release(), Optional.empty(), before.now()),
                Stream.concat(draft.notices().stream(), deploy.notices(before).stream())
                        .toList(),
                Bake.Progress.NONE,
                List.of());
    }

    private static Plan finish(Draft draft, @Nullable Cause deploy, boolean firstWrite) {
        Situation situation = draft.situation()
                .with(Checks.after(draft.bake().resets(), draft.situation().snapshot()));
        Snapshot snapshot = situation.snapshot();
        RolloutStatus stored = snapshot.rollout().status();
        RolloutStatus status =
                Report.of(situation, draft.targets(), draft.bake().resetChecks(), draft.unwritten());
        var records = new TargetRecords(situation, status);
        List<TargetValue> fills = InitialVersion.fills(situation);
        List<TargetValue> writes =
                Stream.concat(draft.targets().writes().stream(), fills.stream()).toList();
        return new Plan(
                draft.bake().resets(),
                status,
                Stream.of(
                                Rejections.notices(stored, status),
                                draft.notices(),
                                Announcements.of(stored.conditions(), status.conditions()))
                        .flatMap(List::stream)
                        .toList(),
                Stream.concat(
                                draft.targets().writes().stream().map(records::write),
                                fills.stream().map(fill -> new Plan.TargetWrite(fill.target(), fill.tag())))
                        .toList(),
                situation.requests().spent(),
                deploy,
                wakeAt(draft),
                records.updates(writes).stream()
                        .filter(update -> !snapshot.refusals().containsKey(update.id()))
                        .toList(),
                firstWrite);
    }

    private static @Nullable Instant wakeAt(Draft draft) {
        Snapshot snapshot = draft.situation().snapshot();
        Instant wakeAt = Times.earliest(draft.bake().wakeAt(), draft.targets().wakeAt());
        for (Snapshot.ScheduleVerdict schedule : snapshot.schedules()) {
            wakeAt = Times.earliest(wakeAt, schedule.verdict().until());
        }
        // Any candidate may come free by the clock, not only the best.
        for (Release candidate : draft.situation().candidates()) {
            for (Blocker blocker :
                    HoldRule.against(draft.situation(), candidate).toList()) {
                wakeAt = Times.earliest(wakeAt, blocker.until());
            }
        }
        for (Blocker blocker : draft.unwritten()) {
            wakeAt = Times.earliest(wakeAt, blocker.until());
        }
        wakeAt = Times.earliest(wakeAt, RestoreHold.end(draft.situation()).orElse(null));
        wakeAt = Times.earliest(
                wakeAt,
                snapshot.refusals().isEmpty() ? null : draft.situation().now().plus(REFUSAL_RECHECK));
        wakeAt = Times.earliest(wakeAt, snapshot.metadata().retryAt());
        return snapshot.doubts().all().isEmpty()
                ? wakeAt
                : Times.earliest(wakeAt, draft.situation().now().plus(DOUBT_RECHECK));
    }
}
