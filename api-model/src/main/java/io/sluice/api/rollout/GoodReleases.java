package io.sluice.api.rollout;

import io.sluice.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of a good release, for rollbacks, stages, Gates and the CLI. A good release was written to, or found
 * on, at least one target, passed its bake, and has not since failed, been backed out or been rejected.
 *
 * @param history newest first
 * @param remembered the stored {@code lastGoodRelease}, which stands in for history that was cut
 * @param byDigest whether new content under a tag is a release of its own
 */
@Internal
public record GoodReleases(
        List<HistoryEntry> history,
        List<String> skippedTags,
        List<Rejection> rejections,
        @Nullable Release remembered,
        boolean byDigest) {

    /** Why a release is not good. */
    public enum Objection {
        REJECTED("was rejected"),
        NOT_PASSED("has not passed its bake"),
        NOT_WRITTEN("did not reach its targets"),
        NO_TARGET("was never deployed, as no target named the Rollout"),
        NOT_BAKED_AGAIN("was resumed from the record on its target, and has not passed a bake since"),
        BACKED_OUT("was backed out, when the Rollout went back to a lower release"),
        FAILED_SINCE("failed a later bake");

        private final String text;

        Objection(String text) {
            this.text = text;
        }

        /** Worded to follow the tag. */
        public String text() {
            return text;
        }
    }

    /** A rejection counts from the moment that it is asked for, before the controller has stored it. */
    public static GoodReleases of(Rollout rollout) {
        RolloutStatus status = rollout.status();
        List<Rejection> rejections = new ArrayList<>(status.rejectedTags());
        rollout.metadata()
                .annotation(RolloutAnnotations.REJECT)
                .ifPresent(tag -> rejections.add(new Rejection(
                        tag,
                        rollout.metadata()
                                .annotation(RolloutAnnotations.REJECT_MESSAGE)
                                .orElse(null),
                        rollout.metadata()
                                .annotation(RolloutAnnotations.REJECT_USER)
                                .orElse(null),
                        null)));
        return new GoodReleases(
                status.history(),
                status.skippedTags(),
                rejections,
                status.lastGoodRelease(),
                rollout.spec().pinsDigest());
    }

    /** Why the release of the history entry at this index is not good; empty if it is. */
    public Optional<Objection> objection(int index) {
        HistoryEntry entry = history.get(index);
        if (rejection(entry.tag()).isPresent()) {
            return Optional.of(Objection.REJECTED);
        }
        if (entry.bake() != BakeStatus.SUCCEEDED) {
            return Optional.of(Objection.NOT_PASSED);
        }
        if (entry.awaitsTargets()) {
            return Optional.of(Objection.NOT_WRITTEN);
        }
        if (entry.hadNoTarget()) {
            return Optional.of(Objection.NO_TARGET);
        }
        if (entry.isResumed() && entry.bakeStartTime() == null) {
            return Optional.of(Objection.NOT_BAKED_AGAIN);
        }
        return entry.isBackedOut() ? Optional.of(Objection.BACKED_OUT) : laterObjection(entry.version(), index);
    }

    public Optional<Rejection> rejection(String tag) {
        return rejections.stream().filter(rejection -> rejection.isOf(tag)).findFirst();
    }

    /** The newest good release, which may be the current one. */
    public Optional<Release> newest() {
        return newest(release -> true);
    }

    /** The newest good release under another tag than the current one. */
    public Optional<Release> newestBeforeCurrent() {
        return newest(release -> !isCurrentTag(release));
    }

    private Optional<Release> newest(Predicate<Release> wanted) {
        return IntStream.range(0, history.size())
                .filter(index -> objection(index).isEmpty())
                .mapToObj(index -> history.get(index).version())
                .filter(wanted)
                .findFirst()
                .or(() -> Optional.ofNullable(remembered).filter(wanted).filter(this::isStillGood));
    }

    private boolean isStillGood(Release release) {
        return rejection(release.tag()).isEmpty()
                && laterObjection(release, history.size()).isEmpty();
    }

    /** What the entries that are newer than the index say against the release. */
    private Optional<Objection> laterObjection(Release release, int index) {
        List<HistoryEntry> later = history.subList(0, index).stream()
                .filter(entry -> entry.tag().equals(release.tag()))
                .filter(entry -> !byDigest || entry.version().hasSameContentAs(release))
                .toList();
        // A retry erases the failure that it follows.
        if (later.stream().anyMatch(entry -> entry.bake() == BakeStatus.FAILED || entry.lastRetryTimestamp() != null)) {
            return Optional.of(Objection.FAILED_SINCE);
        }
        boolean skipped = skippedTags.contains(release.tag()) && !isCurrentTag(release);
        return skipped || later.stream().anyMatch(HistoryEntry::isBackedOut)
                ? Optional.of(Objection.BACKED_OUT)
                : Optional.empty();
    }

    private boolean isCurrentTag(Release release) {
        return !history.isEmpty() && history.getFirst().tag().equals(release.tag());
    }
}
