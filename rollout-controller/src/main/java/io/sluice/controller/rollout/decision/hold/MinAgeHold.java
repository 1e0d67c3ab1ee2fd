package io.sluice.controller.rollout.decision.hold;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.api.value.GoDuration;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** A tag has to have been known for a while. The registry's own date is only the publisher's word. */
final class MinAgeHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        Duration age = state.parsedSpec().minReleaseAge();
        Instant ripe = requireNonNullElse(candidate.discovered(), state.now()).plus(age);
        if (age.isZero() || !state.now().isBefore(ripe) || state.requests().bypassesGates(candidate)) {
            return Stream.empty();
        }
        return Stream.of(Blocker.because(
                        BlockerReason.ReleaseTooYoung,
                        null,
                        candidate.tag() + " is younger than spec.minReleaseAge (" + GoDuration.format(age) + ") until "
                                + ripe)
                .liftingAt(ripe));
    }
}
