package io.sluice.controller.rollout.decision;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import java.util.stream.Stream;

/** Nothing follows a release until it has recovered. Before the first deploy there is nothing to be healthy. */
final class HealthHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        if (situation.isFirstDeploy()) {
            return Stream.empty();
        }
        return situation.snapshot().unhealthyChecks().stream()
                .map(check -> Blocker.of(
                        Blocker.HEALTH_CHECK,
                        check.metadata().name(),
                        "HealthCheck " + Checks.describe(check)
                                + (check.isUnhealthy()
                                        ? " is Unhealthy"
                                        : " was Unhealthy, and has not been Healthy since")
                                + "; wait for it to recover, or deploy by hand"));
    }
}
