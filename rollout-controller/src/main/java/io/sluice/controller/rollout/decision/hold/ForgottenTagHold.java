package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.value.TagRule;
import io.sluice.controller.rollout.decision.release.BoundedTagList;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.List;
import java.util.stream.Stream;

/** A tag that a full list of excluded tags may have forgotten is left to a person. */
final class ForgottenTagHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        RolloutStatus stored = state.snapshot().rollout().status();
        TagRule rule = state.knownReleases().source().rule();
        return Stream.concat(
                blocker("status.failedTags", stored.failedTags(), candidate, rule),
                blocker("status.skippedTags", stored.skippedTags(), candidate, rule));
    }

    private static Stream<Blocker> blocker(String field, List<String> tags, Release candidate, TagRule rule) {
        return BoundedTagList.mayHaveForgotten(tags, candidate.tag(), rule)
                ? Stream.of(
                        Blocker.because(
                                BlockerReason.ExclusionsFull,
                                field,
                                field + " is full, and " + candidate.tag()
                                        + " ranks below every tag in it, so it may be an excluded tag that was dropped from the list; force-deploy would deploy it"))
                : Stream.empty();
    }
}
