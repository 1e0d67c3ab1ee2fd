package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.stream.Stream;

/** Nothing follows a release until it has recovered. Before the first deploy there is nothing to be healthy. */
final class HealthHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        if (state.isFirstDeploy()) {
            return Stream.empty();
        }
        return state.snapshot().unhealthyChecks().stream()
                .map(check -> Blocker.because(
                                check.isUnhealthy() ? BlockerReason.CheckUnhealthy : BlockerReason.CheckNotRecovered,
                                check.metadata().name(),
                                "HealthCheck " + CheckMessages.describe(check)
                                        + (check.isUnhealthy()
                                                ? " is Unhealthy"
                                                : " was Unhealthy, and has not been Healthy since")
                                        + "; wait for it to recover, or deploy by hand")
                        .about(ObjectRef.of(HealthCheck.TYPE.kind(), check.key())));
    }
}
