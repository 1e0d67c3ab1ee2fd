package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the targets need before a release is written to them. */
final class TargetHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return Stream.of(suspended(state.snapshot()), unknownDigest(state, candidate), noDigestField(state, candidate))
                .flatMap(Function.identity());
    }

    /** The tag would be applied when the object is resumed, whatever holds releases by then. */
    private static Stream<Blocker> suspended(RolloutSnapshot snapshot) {
        return snapshot.targets().stream()
                .flatMap(target -> target.suspended().stream())
                .distinct()
                .map(object -> Blocker.because(
                                BlockerReason.TargetSuspended,
                                object.toString(),
                                object + " is suspended; set its spec.suspend to false")
                        .about(object));
    }

    /** Nothing would change in the cluster, so the old content would pass the new one's bake. */
    private static Stream<Blocker> noDigestField(DecisionState state, Release candidate) {
        List<TargetState> targets = state.snapshot().targets();
        boolean unreachable = state.deploys()
                        .current()
                        .filter(entry -> entry.tag().equals(candidate.tag()))
                        .isPresent()
                && !state.deploys().isCurrent(candidate)
                && !targets.isEmpty()
                && targets.stream().noneMatch(target -> target.traits().takesDigest());
        return unreachable
                ? Stream.of(
                        Blocker.because(
                                BlockerReason.NoDigestField,
                                candidate.tag(),
                                candidate.tag()
                                        + " has new content, but no target has a field for a digest; publish it under a new tag"))
                : Stream.empty();
    }

    private static Stream<Blocker> unknownDigest(DecisionState state, Release candidate) {
        return state.spec().pinsDigest() && candidate.digest() == null
                ? Stream.of(Blocker.because(
                        BlockerReason.DigestUnknown,
                        null,
                        "spec.pinDigest needs the digest of " + candidate.tag() + ", which "
                                + state.snapshot().source().digestRemedy()))
                : Stream.empty();
    }
}
