package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.Optional;
import java.util.stream.Stream;

/** What the Rollout's own spec and annotations say against automatic deploys. */
@Internal
public final class OperatorHold implements HoldRule {
    public static final Blocker SUSPENDED = Blocker.because(
            BlockerReason.RolloutSuspended, null, "The Rollout is suspended; set spec.suspend to false");

    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return Stream.of(
                        Optional.of(SUSPENDED).filter(blocker -> state.spec().suspend()),
                        state.spec()
                                .pin()
                                .map(tag -> Blocker.because(
                                        BlockerReason.RolloutPinned,
                                        tag,
                                        "The Rollout is pinned to " + tag + "; remove spec.wantedVersion")),
                        state.unknownForcedTag().map(OperatorHold::unknownTag),
                        Optional.ofNullable(state.parsedSpec().problem())
                                .map(problem -> Blocker.because(BlockerReason.InvalidSpec, null, problem)))
                .flatMap(Optional::stream);
    }

    public static Blocker unknownTag(String tag) {
        String shown = Messages.bounded(tag, 128);
        return Blocker.because(
                BlockerReason.UnknownTag,
                shown,
                "The annotation " + RolloutAnnotations.FORCE_DEPLOY + " names " + shown
                        + ", which is not in status.availableReleases; correct or remove it, or pin the tag with spec.wantedVersion");
    }
}
