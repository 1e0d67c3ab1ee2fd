package io.sluice.controller.rollout.decision;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.value.TagRule;
import java.util.List;
import java.util.stream.Stream;

/** A tag that a full list of excluded tags may have forgotten is left to a person. */
final class ForgottenTagHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        RolloutStatus stored = situation.snapshot().rollout().status();
        TagRule rule = situation.catalog().offer().rule();
        return Stream.concat(
                blocker("status.failedTags", stored.failedTags(), candidate, rule),
                blocker("status.skippedTags", stored.skippedTags(), candidate, rule));
    }

    private static Stream<Blocker> blocker(String field, List<String> tags, Release candidate, TagRule rule) {
        return TagMemory.mayHaveForgotten(tags, candidate.tag(), rule)
                ? Stream.of(
                        Blocker.of(
                                Blocker.LIMIT,
                                field,
                                field + " is full and " + candidate.tag()
                                        + " ranks below all of it, so it may have been dropped from there; force-deploy would deploy it"))
                : Stream.empty();
    }
}
