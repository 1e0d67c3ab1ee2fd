package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which releases are good and which are excluded, by what befell them. It reads none of the controller's lists. */
final class Standing {

    /** A write that passed a release, or excluded it. */
    record Ruling(Release release, String what, Timeline.Step step) {
        long revision() {
            return step.after().revision();
        }

        String cite() {
            return "%s in %s by %s".formatted(what, release.app(), step.after().cite());
        }
    }

    private final Timeline timeline;
    private final List<Ruling> passes = new ArrayList<>();
    private final List<Ruling> exclusions = new ArrayList<>();

    Standing(Timeline timeline) {
        this.timeline = timeline;
        timeline.steps().forEach(step -> {
            reaching("Succeeded", step).forEach(release -> passes.add(new Ruling(release, "passed", step)));
            reaching("Failed", step).forEach(release -> exclusions.add(new Ruling(release, "found failing", step)));
            backedOut(step).forEach(release -> exclusions.add(new Ruling(release, "backed out", step)));
        });
    }

    List<Ruling> passes() {
        return passes;
    }

    Stream<Ruling> exclusionsOf(Release release) {
        return exclusions.stream().filter(exclusion -> exclusion.release().equals(release));
    }

    /**
     * Why a release was not good when a write was stored, if it was not.
     *
     * @param known which of the earlier exclusions the writer must have heard of
     */
    Optional<String> objectionTo(Release release, Timeline.Version write, Predicate<Ruling> known) {
        Optional<Ruling> lastPass = passes.reversed().stream()
                .filter(pass -> pass.release().equals(release) && pass.revision() <= write.revision())
                .filter(pass -> timeline.hadRun(release, pass.revision()))
                .findFirst();
        if (lastPass.isEmpty()) {
            return Optional.of("it had not passed a bake on the target of " + release.app());
        }
        return exclusionsOf(release)
                .filter(exclusion ->
                        exclusion.revision() >= lastPass.get().revision() && exclusion.revision() <= write.revision())
                .filter(known)
                .findFirst()
                .map(exclusion -> "it was " + exclusion.cite());
    }

    /** One write may end a bake and record the next deploy, so this looks beyond the newest entry. */
    private static Stream<Release> reaching(String bakeStatus, Timeline.Step step) {
        return step.after().object().list("status.history").stream()
                .filter(entry -> entry.string("bakeStatus").equals(bakeStatus))
                .filter(entry -> step.earlier(entry)
                        .filter(earlier -> earlier.string("bakeStatus").equals(bakeStatus))
                        .isEmpty())
                .map(entry -> new Release(step.rollout(), entry.string("version.tag")));
    }

    /** The tag that ran when a person or a rollback went down from it, and those in between. */
    private static Stream<Release> backedOut(Timeline.Step step) {
        if (!step.isDeploy() || step.isAutomaticDeploy()) {
            return Stream.empty();
        }
        KubeObject before = step.before();
        String left = step.targetTag();
        // A target may still hold a tag whose entry was taken out, or have none.
        if (!left.equals(before.string("status.history[0].version.tag")) || step.isWithdrawal()) {
            return Stream.empty();
        }
        return Stream.concat(Stream.of(left), before.strings("status.availableReleases", "tag").stream())
                .distinct()
                .map(tag -> new Release(step.rollout(), tag))
                .filter(release -> release.outranks(step.tag()) && !release.outranks(left));
    }
}
