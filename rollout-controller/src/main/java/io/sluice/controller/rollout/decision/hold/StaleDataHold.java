package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.stream.Stream;

/** Nothing deploys automatically on a picture of the cluster that may be wrong. */
final class StaleDataHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return state.snapshot().doubts().all().stream()
                .map(doubt -> Blocker.because(BlockerReason.StaleData, null, "Holding because " + doubt));
    }
}
