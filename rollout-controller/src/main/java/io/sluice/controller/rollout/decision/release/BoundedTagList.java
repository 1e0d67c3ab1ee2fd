package io.sluice.controller.rollout.decision.release;

import static java.util.stream.Collectors.toSet;

import io.sluice.api.Internal;
import io.sluice.api.rollout.Release;
import io.sluice.api.value.TagRanking;
import io.sluice.api.value.TagRule;
import java.util.List;
import java.util.Set;

/**
 * Bounds a list of tags that may not deploy automatically, without letting one through. A full list forgets the tags
 * that rank lowest, so any tag that outranks one of the rest is known never to have been on it.
 */
@Internal
public final class BoundedTagList {
    public static final int MAX_TAGS = 250;

    private BoundedTagList() {}

    public static boolean isFull(List<String> tags) {
        return tags.size() >= MAX_TAGS;
    }

    /** What to store, in the same order. A pin that is too long for a registry can never become a candidate. */
    public static List<String> kept(List<String> tags, TagRule rule) {
        List<String> possible = tags.stream().filter(Release::fitsRegistry).toList();
        if (possible.size() <= MAX_TAGS) {
            return possible;
        }
        Set<String> forgotten = possible.stream()
                .sorted(order(rule)::compare)
                .limit(possible.size() - MAX_TAGS)
                .collect(toSet());
        return possible.stream().filter(tag -> !forgotten.contains(tag)).toList();
    }

    public static boolean mayHaveForgotten(List<String> tags, String tag, TagRule rule) {
        if (!isFull(tags)) {
            return false;
        }
        TagRanking order = order(rule);
        return tags.stream().filter(Release::fitsRegistry).noneMatch(kept -> order.outranks(tag, kept));
    }

    /** With no tag discovered, a rank depends on the tag alone, and is the same in every pass. */
    private static TagRanking order(TagRule rule) {
        return rule.rank(List.of());
    }
}
