package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** A restore brings objects back in no useful order, so a Rollout may be back before its freeze is. */
@Internal
public final class RestoreHold implements HoldRule {
    public static final Duration WAIT = Duration.ofSeconds(30);

    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return Stream.concat(waiting(state), downgrade(state, candidate));
    }

    /** The end of the wait, while it lasts. */
    public static Optional<Instant> end(DecisionState state) {
        return Optional.ofNullable(state.restore().since())
                .map(since -> since.plus(WAIT))
                .filter(state.now()::isBefore);
    }

    private static Stream<Blocker> waiting(DecisionState state) {
        return end(state).stream()
                .map(end -> Blocker.because(
                                BlockerReason.AwaitingRestore,
                                null,
                                "The Rollout has lost its status, as in a restore from backup, and waits until " + end
                                        + " for its gates and schedules to be restored too")
                        .liftingAt(end));
    }

    /** Where the Rollout could not resume, the recorded tag still keeps it from going down. */
    private static Stream<Blocker> downgrade(DecisionState state, Release candidate) {
        return state.restore().records().stream()
                .map(TargetRecord::tag)
                .filter(tag -> state.deploys().hasDeliveredNothing()
                        && state.knownReleases().ranking().outranks(tag, candidate.tag()))
                .limit(1)
                .map(tag -> Blocker.because(
                        BlockerReason.BelowRecordedTag,
                        Messages.bounded(tag, Release.MAX_TAG_LENGTH),
                        candidate.tag() + " ranks below " + Messages.bounded(tag, Release.MAX_TAG_LENGTH)
                                + ", which a target's record names as current; deploy a tag by hand"));
    }
}
