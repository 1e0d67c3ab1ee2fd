package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.Notice;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.RolloutStatus;
import java.util.List;
import java.util.stream.Stream;

/** Acts on the annotations that reject a tag, and that take a rejection back. */
final class Rejections {
    private Rejections() {}

    static Situation applied(Situation situation) {
        return rejected(unrejected(situation));
    }

    static List<Notice> notices(RolloutStatus before, RolloutStatus after) {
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
    private static Situation rejected(Situation situation) {
        Requests requests = situation.requests();
        Rejection rejection = requests.rejection(situation.now()).orElse(null);
        if (rejection == null) {
            return situation;
        }
        Ledger ledger = situation.ledger();
        boolean disputed = requests.unrejectedTag().filter(rejection::isOf).isPresent();
        return situation
                .with(ledger.with(
                        ledger.exclusions().unrejecting(rejection.tag()).rejecting(List.of(rejection))))
                .with((disputed ? requests.afterUnreject() : requests).afterReject());
    }

    /** The annotation stays until no record lists the tag, as a record would bring the rejection back. */
    private static Situation unrejected(Situation situation) {
        String tag = situation.requests().unrejectedTag().orElse(null);
        if (tag == null) {
            return situation;
        }
        boolean done = situation.snapshot().doubts().delivery().isEmpty()
                && situation.restore().records().stream()
                        .flatMap(recorded -> recorded.rejectedTags().stream())
                        .noneMatch(rejection -> rejection.isOf(tag));
        Ledger ledger = situation.ledger();
        return situation
                .with(ledger.with(ledger.exclusions().unrejecting(tag)))
                .with(done ? situation.requests().afterUnreject() : situation.requests());
    }
}
