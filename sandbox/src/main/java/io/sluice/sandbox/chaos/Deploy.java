package io.sluice.sandbox.chaos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A new entry in a Rollout's history, and the write that first gave its tag to the target.
 *
 * @param replaces whether that write took the place of another tag, and did not fill a target that had none
 */
record Deploy(Timeline.Step entry, Optional<Timeline.Version> firstWrite, boolean replaces) {

    /** A write belongs to the last entry for its tag that was stored before it. */
    static List<Deploy> in(List<Timeline.Step> steps, List<Timeline.Version> targets) {
        List<Deploy> deploys = new ArrayList<>(steps.stream()
                .filter(Timeline.Step::isDeploy)
                .map(step -> new Deploy(step, Optional.empty(), false))
                .toList());
        String held = "";
        for (Timeline.Version target : targets) {
            String tag = target.object().string("spec.ref.tag");
            int index = lastFor(tag, target.revision(), deploys);
            if (!tag.equals(held)
                    && index >= 0
                    && deploys.get(index).firstWrite().isEmpty()) {
                deploys.set(index, new Deploy(deploys.get(index).entry(), Optional.of(target), !held.isEmpty()));
            }
            held = tag;
        }
        return List.copyOf(deploys);
    }

    Release release() {
        return new Release(entry.rollout(), entry.tag());
    }

    /** Whether gates, freezes, stages and dependencies have a say. */
    boolean isGated() {
        return entry.isAutomaticDeploy()
                && !Request.BYPASS_GATES.on(entry.before()).equals(Optional.of(entry.tag()));
    }

    /** The writes that a hold forbids. A Rollout with no target deploys by its entry alone, and fills a later one. */
    Stream<Timeline.Version> commitments() {
        return Stream.concat(firstWrite.filter(write -> replaces).stream(), Stream.of(entry.after()));
    }

    String cite(Timeline.Version write) {
        return "%s: %s, %s by %s"
                .formatted(
                        entry.rollout(),
                        entry.tag(),
                        write.equals(entry.after()) ? "recorded" : "written",
                        write.cite());
    }

    private static int lastFor(String tag, long before, List<Deploy> deploys) {
        int index = deploys.size() - 1;
        while (index >= 0
                && (deploys.get(index).entry().after().revision() > before
                        || !deploys.get(index).entry().tag().equals(tag))) {
            index--;
        }
        return index;
    }
}
