package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.rollout.decision.input.ManualRequests;
import java.util.List;
import java.util.stream.Stream;

/** Acts on the annotations that reject a tag, and that take a rejection back. */
@Internal
public final class RejectionRequests {
    private RejectionRequests() {}

    public static DecisionState applied(DecisionState state) {
        return rejected(unrejected(state));
    }

    public static List<Notice> notices(RolloutStatus before, RolloutStatus after) {
        return Stream.concat(
                        lacking(after, before)
                                .map(rejection -> Notice.warning(
                                        "TagRejected",
                                        rejection.tag() + " is rejected"
                                                + Absent.ifBlank(rejection.message())
                                                        .map(why -> ": " + why)
                                                        .orElse(""))),
                        lacking(before, after)
                                .filter(rejection -> !after.skippedTags().contains(rejection.tag()))
                                .map(rejection ->
                                        Notice.normal("TagUnrejected", rejection.tag() + " is no longer rejected")))
                .toList();
    }

    private static Stream<Rejection> lacking(RolloutStatus having, RolloutStatus other) {
        return having.rejectedTags().stream()
                .filter(rejection -> other.rejectedTags().stream().noneMatch(known -> known.isOf(rejection.tag())));
    }

    /** Comes last, so that of two people who disagree at the same moment, the one who says no wins. */
    private static DecisionState rejected(DecisionState state) {
        ManualRequests requests = state.requests();
        Rejection rejection = requests.rejection(state.now()).orElse(null);
        if (rejection == null) {
            return state;
        }
        DeployHistory deploys = state.deploys();
        boolean disputed = requests.unrejectedTag().filter(rejection::isOf).isPresent();
        return state.with(deploys.with(
                        deploys.exclusions().unrejecting(rejection.tag()).rejecting(List.of(rejection))))
                .with((disputed ? requests.afterUnreject() : requests).afterReject());
    }

    /** The annotation stays until no record lists the tag, as a record would bring the rejection back. */
    private static DecisionState unrejected(DecisionState state) {
        String tag = state.requests().unrejectedTag().orElse(null);
        if (tag == null) {
            return state;
        }
        boolean done = state.snapshot().doubts().delivery().isEmpty()
                && state.restore().records().stream()
                        .flatMap(recorded -> recorded.rejectedTags().stream())
                        .noneMatch(rejection -> rejection.isOf(tag));
        DeployHistory deploys = state.deploys();
        return state.with(deploys.with(deploys.exclusions().unrejecting(tag)))
                .with(done ? state.requests().afterUnreject() : state.requests());
    }
}
