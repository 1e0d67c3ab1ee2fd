package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.Optional;
import java.util.stream.Stream;

/** The current release has to finish its bake first. */
@Internal
public final class BakeHold implements HoldRule {
    public static final String WAYS_OUT = "Set the annotation " + RolloutAnnotations.RETRY
            + " to bake it again, unblock-failed=true to let a newer release follow, or force-deploy=<tag> to choose one";

    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return state.deploys().current().flatMap(current -> blocker(state, current)).stream();
    }

    private static Optional<Blocker> blocker(DecisionState state, HistoryEntry current) {
        String tag = current.tag();
        return switch (current.bake()) {
            case SUCCEEDED, CANCELLED -> Optional.empty();
            case DEPLOYING, IN_PROGRESS ->
                Optional.of(Blocker.because(
                                BlockerReason.BakeRunning,
                                tag,
                                tag + " has not finished its bake. " + Absent.asEmpty(current.bakeStatusMessage()))
                        .liftingAt(Optional.ofNullable(current.bakeClock())
                                .map(BakeClock::expectedEndTime)
                                .filter(state.now()::isBefore)
                                .orElse(null)));
            case FAILED ->
                state.requests().unblocksFailed()
                        ? Optional.empty()
                        : Optional.of(
                                Blocker.because(BlockerReason.BakeFailed, tag, tag + " failed its bake. " + WAYS_OUT));
            case UNKNOWN -> Optional.of(Blocker.because(BlockerReason.BakeStatusUnknown, tag, unknownStatus(current)));
        };
    }

    public static String unknownStatus(HistoryEntry entry) {
        return entry.tag() + " has the unknown bakeStatus \"" + entry.bakeStatus()
                + "\"; correct status.history[0], or deploy another tag by hand";
    }
}
