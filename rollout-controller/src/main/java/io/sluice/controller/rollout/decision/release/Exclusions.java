package io.sluice.controller.rollout.decision.release;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.port.model.SourceReport;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The releases that may not deploy automatically, apart from those that the policy has withdrawn.
 *
 * @param failedDigests as {@code tag@digest}, kept only under {@code spec.pinDigest}
 * @param rejections oldest first
 */
@Internal
public record Exclusions(
        List<String> failedTags, List<String> failedDigests, List<String> skippedTags, List<Rejection> rejections) {
    public static final int MAX_DIGESTS = 50;
    public static final int MAX_REJECTIONS = 100;

    private static final int MAX_REASON = 200;
    private static final int MAX_USER = 64;

    public static Exclusions of(RolloutStatus status) {
        return new Exclusions(status.failedTags(), status.failedDigests(), status.skippedTags(), status.rejectedTags());
    }

    /** Why the release is excluded, worded to follow "because"; empty if it is not. */
    public Optional<String> reason(Release release, boolean byDigest) {
        return rejection(release.tag())
                .map(rejection -> "it was rejected"
                        + Absent.ifBlank(rejection.user())
                                .map(user -> " by " + user)
                                .orElse("")
                        + Absent.ifBlank(rejection.message())
                                .map(why -> " (" + why + ")")
                                .orElse(""))
                .or(() -> Optional.of("it failed a bake").filter(why -> hasFailed(release, byDigest)))
                .or(() -> Optional.of("the Rollout was rolled back past it")
                        .filter(why -> skippedTags.contains(release.tag())));
    }

    public Optional<Rejection> rejection(String tag) {
        return rejections.stream().filter(rejection -> rejection.isOf(tag)).findFirst();
    }

    /** The record may lag behind a deploy by hand, which takes the current tag out of the skipped ones. */
    public Exclusions merging(TargetRecord recorded, @Nullable String currentTag) {
        return new Exclusions(
                        appended(failedTags, recorded.failedTags().stream()),
                        // In front, so that one which a full list has dropped is dropped again.
                        lastDigests(Stream.concat(
                                recorded.failedDigests().stream().filter(one -> !failedDigests.contains(one)),
                                failedDigests.stream())),
                        appended(skippedTags, recorded.skippedTags().stream().filter(tag -> !tag.equals(currentTag))),
                        rejections)
                .rejecting(recorded.rejectedTags());
    }

    public Exclusions withFailuresOf(List<HistoryEntry> history, boolean byDigest) {
        Stream<String> tags =
                history.reversed().stream().filter(Exclusions::isFailed).map(HistoryEntry::tag);
        Stream<String> digest = history.stream()
                .limit(1)
                .filter(entry -> byDigest && isFailed(entry) && entry.version().digest() != null)
                .map(entry -> content(entry.version()));
        return new Exclusions(
                appended(failedTags, tags),
                lastDigests(Stream.concat(failedDigests.stream(), digest)),
                skippedTags,
                rejections);
    }

    public Exclusions afterDeployOf(String deployed, List<String> passedOver) {
        // A full list has to stay full, as that is the only sign that it may have forgotten a tag.
        List<String> kept = skippedTags.stream()
                .filter(tag -> BoundedTagList.isFull(skippedTags) || !tag.equals(deployed))
                .toList();
        return new Exclusions(failedTags, failedDigests, appended(kept, passedOver.stream()), rejections);
    }

    /** A rejection that no longer fits loses its reason, and stays out as a skipped tag. */
    public Exclusions rejecting(List<Rejection> more) {
        Map<String, Rejection> byTag = new LinkedHashMap<>();
        Stream.concat(rejections.stream(), more.stream().map(Exclusions::bounded))
                .filter(rejection -> !rejection.tag().isEmpty() && Release.fitsRegistry(rejection.tag()))
                .forEach(rejection -> byTag.putIfAbsent(Release.asVersion(rejection.tag()), rejection));
        List<Rejection> all = byTag.values().stream()
                .sorted(comparing((Rejection rejection) -> requireNonNullElse(rejection.time(), Instant.EPOCH))
                        .thenComparing(Rejection::tag))
                .toList();
        int excess = Math.max(0, all.size() - MAX_REJECTIONS);
        return new Exclusions(
                failedTags,
                failedDigests,
                appended(skippedTags, all.stream().limit(excess).map(Rejection::tag)),
                all.subList(excess, all.size()));
    }

    public Exclusions unrejecting(String tag) {
        return new Exclusions(
                failedTags,
                failedDigests,
                skippedTags,
                rejections.stream().filter(rejection -> !rejection.isOf(tag)).toList());
    }

    /** Other content under a failed tag is let in only where it is known which content failed. */
    private boolean hasFailed(Release release, boolean byDigest) {
        boolean otherContent = byDigest
                && release.digest() != null
                && !failedDigests.contains(content(release))
                && failedDigests.stream().anyMatch(failed -> failed.startsWith(release.tag() + "@"));
        return failedTags.contains(release.tag()) && !otherContent;
    }

    private static Rejection bounded(Rejection rejection) {
        return new Rejection(
                rejection.tag(),
                Absent.ifBlank(rejection.message())
                        .map(text -> Messages.bounded(text, MAX_REASON))
                        .orElse(null),
                Absent.ifBlank(rejection.user())
                        .map(text -> Messages.bounded(text, MAX_USER))
                        .orElse(null),
                rejection.time());
    }

    private static boolean isFailed(HistoryEntry entry) {
        return entry.bake() == BakeStatus.FAILED;
    }

    private static String content(Release release) {
        return release.tag() + "@" + release.digest();
    }

    private static List<String> lastDigests(Stream<String> digests) {
        List<String> all = digests.filter(one ->
                        Messages.storedLength(one) <= Release.MAX_TAG_LENGTH + 1 + SourceReport.MAX_DIGEST_LENGTH)
                .distinct()
                .toList();
        return all.subList(Math.max(0, all.size() - MAX_DIGESTS), all.size());
    }

    private static List<String> appended(List<String> tags, Stream<String> more) {
        return Stream.concat(tags.stream(), more).distinct().toList();
    }
}
