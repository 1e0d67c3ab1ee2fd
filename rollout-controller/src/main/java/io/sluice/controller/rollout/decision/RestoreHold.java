package io.sluice.controller.rollout.decision;

import io.sluice.api.Messages;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.TargetRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** A restore brings objects back in no useful order, so a Rollout may be back before its freeze is. */
final class RestoreHold implements HoldRule {
    static final Duration WAIT = Duration.ofSeconds(30);

    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        return Stream.concat(waiting(situation), downgrade(situation, candidate));
    }

    /** The end of the wait, while it lasts. */
    static Optional<Instant> end(Situation situation) {
        return Optional.ofNullable(situation.restore().since())
                .map(since -> since.plus(WAIT))
                .filter(situation.now()::isBefore);
    }

    private static Stream<Blocker> waiting(Situation situation) {
        return end(situation).stream()
                .map(end -> new Blocker(
                        Blocker.RESTORE,
                        null,
                        "The Rollout has lost its status, as in a restore from backup, and waits until " + end
                                + " for its gates and schedules to be restored too",
                        end));
    }

    /** Where the Rollout could not resume, the recorded tag still keeps it from going down. */
    private static Stream<Blocker> downgrade(Situation situation, Release candidate) {
        return situation.restore().records().stream()
                .map(TargetRecord::tag)
                .filter(tag -> situation.ledger().hasDeliveredNothing()
                        && situation.catalog().ranking().outranks(tag, candidate.tag()))
                .limit(1)
                .map(tag -> Blocker.of(
                        Blocker.RESTORE,
                        Messages.bounded(tag, Release.MAX_TAG_LENGTH),
                        candidate.tag() + " ranks below " + Messages.bounded(tag, Release.MAX_TAG_LENGTH)
                                + ", which a target's record names as current; deploy a tag by hand"));
    }
}
