package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import java.util.Optional;
import java.util.stream.Stream;

/** The current release has to finish its bake first. */
final class BakeHold implements HoldRule {
    static final String WAYS_OUT = "Set the annotation " + RolloutAnnotations.RETRY
            + " to bake it again, unblock-failed=true to let a newer release follow, or force-deploy=<tag> to choose one";

    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        return situation.ledger().current().flatMap(current -> blocker(situation, current)).stream();
    }

    private static Optional<Blocker> blocker(Situation situation, HistoryEntry current) {
        String tag = current.tag();
        return switch (current.bake()) {
            case SUCCEEDED, CANCELLED -> Optional.empty();
            case DEPLOYING, IN_PROGRESS ->
                Optional.of(new Blocker(
                        Blocker.BAKE,
                        tag,
                        tag + " has not finished its bake. " + Absent.asEmpty(current.bakeStatusMessage()),
                        Optional.ofNullable(current.bakeClock())
                                .map(BakeClock::expectedEndTime)
                                .filter(situation.now()::isBefore)
                                .orElse(null)));
            case FAILED ->
                situation.requests().unblocksFailed()
                        ? Optional.empty()
                        : Optional.of(Blocker.of(Blocker.BAKE, tag, tag + " failed its bake. " + WAYS_OUT));
            case UNKNOWN -> Optional.of(Blocker.of(Blocker.BAKE, tag, unknownStatus(current)));
        };
    }

    static String unknownStatus(HistoryEntry entry) {
        return entry.tag() + " has the unknown bakeStatus \"" + entry.bakeStatus()
                + "\"; correct status.history[0], or deploy another tag by hand";
    }
}
