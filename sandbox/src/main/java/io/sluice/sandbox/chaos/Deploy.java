package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A new entry in a Rollout's history, and the write that first gave its tag to the target.
 *
 * @param replaces whether that write took the place of another tag, and did not fill a target that had none
 * @param bypassed whether {@code bypass-gates} named the tag, at the entry or on the way to that write
 */
record Deploy(Timeline.Step entry, Optional<Timeline.Version> firstWrite, boolean replaces, boolean bypassed) {

    /** A write belongs to the last entry for its tag that was stored before it. */
    static List<Deploy> in(List<Timeline.Step> steps, List<Timeline.Version> targets) {
        List<Deploy> deploys = new ArrayList<>(steps.stream()
                .filter(Timeline.Step::isDeploy)
                .map(step -> new Deploy(step, Optional.empty(), false, bypasses(step.before(), step.tag())))
                .toList());
        String held = "";
        for (Timeline.Version target : targets) {
            String tag = target.object().string("spec.ref.tag");
            int index = lastFor(tag, target.revision(), deploys);
            if (!tag.equals(held)
                    && index >= 0
                    && deploys.get(index).firstWrite().isEmpty()) {
                Deploy recorded = deploys.get(index);
                boolean bypassed = recorded.bypassed()
                        || steps.stream()
                                .filter(step -> step.after().revision()
                                                > recorded.entry().after().revision()
                                        && step.after().revision() < target.revision())
                                .anyMatch(step -> bypasses(step.after().object(), tag));
                deploys.set(index, new Deploy(recorded.entry(), Optional.of(target), !held.isEmpty(), bypassed));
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
        return entry.isAutomaticDeploy() && !bypassed;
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

    private static boolean bypasses(KubeObject rollout, String tag) {
        return Request.BYPASS_GATES.on(rollout).equals(Optional.of(tag));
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
