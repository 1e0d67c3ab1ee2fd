package io.sluice.controller.rollout.decision.release;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.value.SemanticVersion;
import io.sluice.api.value.TagRanking;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.rollout.decision.Metadata;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The releases that a Rollout knows, oldest discovery first, and their rank.
 *
 * @param withdrawn the tags that the policy has gone back below, and has not offered again since
 */
@Internal
public record KnownReleases(List<Release> releases, TagRanking ranking, SourceReport source, List<String> withdrawn) {
    public static final int MAX_RELEASES = 200;

    public static KnownReleases of(
            Rollout rollout, SourceReport source, Metadata metadata, RestoredState restore, Instant now) {
        Release latest = source.latest();
        // kuberik's list may hold every tag that it ever saw.
        List<Release> releases = capped(known(rollout, restore), rollout.status()).stream()
                .map(known -> refreshed(ReleaseMetadata.described(known, metadata), latest, now))
                .toList();
        if (latest != null && releases.stream().noneMatch(known -> known.tag().equals(latest.tag()))) {
            releases = pruned(
                    Stream.concat(releases.stream(), Stream.of(latest.seen(latest.digest(), now)))
                            .toList(),
                    rollout,
                    now);
        }
        List<String> tags = releases.stream().map(Release::tag).toList();
        TagRanking ranking = source.rule().rank(tags);
        List<String> withdrawn = Stream.concat(
                        rollout.status().withdrawnTags().stream(),
                        restore.withdrawnTags().stream().filter(tags::contains))
                .distinct()
                .toList();
        return new KnownReleases(
                releases,
                ranking,
                source,
                latest == null
                        ? withdrawn
                        : tags.stream()
                                .filter(tag -> !tag.equals(latest.tag())
                                        && (withdrawn.contains(tag) || ranking.outranks(tag, latest.tag())))
                                .toList());
    }

    public Optional<Release> find(String tag) {
        return releases.stream().filter(release -> release.tag().equals(tag)).findFirst();
    }

    /** The releases that an automatic deploy may choose from, best first. */
    public List<Release> candidates(DeployHistory deploys) {
        Release latest = source.latest();
        if (latest == null) {
            return List.of();
        }
        return releases.stream()
                .filter(release -> !withdrawn.contains(release.tag())
                        && deploys.exclusion(release).isEmpty())
                .filter(release -> isStepUp(release.tag(), latest.tag(), deploys) || isNewContent(release, deploys))
                .sorted((one, other) -> ranking.compare(other.tag(), one.tag()))
                .toList();
    }

    /** The tags that a move from one tag down to another leaves behind; none if the move is upward. */
    public List<String> passedOver(String from, String to) {
        return Stream.concat(releases.stream().map(Release::tag), Stream.of(from))
                .filter(tag -> ranking.outranks(tag, to) && !ranking.outranks(tag, from))
                .toList();
    }

    /** Whether the tag's rank means anything. A pinned tag that the policy's rule cannot read has none. */
    public boolean hasRank(String tag) {
        return find(tag).isPresent() || source.rule().compares(tag);
    }

    /** A resumed release is listed, since from an unlisted one the Rollout would go to the latest even if that is lower. */
    private static List<Release> known(Rollout rollout, RestoredState restore) {
        List<Release> stored = rollout.status().availableReleases();
        return Stream.concat(
                        Stream.ofNullable(restore.resumed())
                                .filter(resumed -> stored.stream()
                                        .noneMatch(known -> known.tag().equals(resumed.tag()))),
                        stored.stream())
                .toList();
    }

    private static boolean isNewContent(Release release, DeployHistory deploys) {
        return deploys.current()
                        .filter(entry -> entry.tag().equals(release.tag()))
                        .isPresent()
                && !deploys.isCurrent(release);
    }

    private boolean isStepUp(String tag, String latest, DeployHistory deploys) {
        String current = deploys.current().map(HistoryEntry::tag).orElse(null);
        if (current == null || find(current).isPresent()) {
            return current == null || (ranking.outranks(tag, current) && !isBelowFilteredOut(tag, current));
        }
        // A pin left a tag that the policy never offered. The way back is the policy's latest, whatever their ranks, or
        // a step up that is not below what ran before the pin.
        return tag.equals(latest)
                || (ranking.outranks(tag, current)
                        && deploys.history().stream()
                                .map(HistoryEntry::tag)
                                .filter(earlier -> find(earlier).isPresent())
                                .limit(1)
                                .noneMatch(beforeThePin -> ranking.outranks(beforeThePin, tag)));
    }

    /** A filter that comes to exclude the current tag takes away its rank, and must not turn a lower version into a step up. */
    private boolean isBelowFilteredOut(String tag, String current) {
        return !source.rule().compares(current)
                && SemanticVersion.parse(current)
                        .flatMap(running -> SemanticVersion.parse(tag).filter(next -> next.compareTo(running) < 0))
                        .isPresent();
    }

    private static Release refreshed(Release known, @Nullable Release latest, Instant now) {
        if (latest != null
                && latest.tag().equals(known.tag())
                && latest.digest() != null
                && !latest.digest().equals(known.digest())) {
            boolean sameContent = known.digest() == null && known.discovered() != null;
            return known.seen(latest.digest(), sameContent ? requireNonNull(known.discovered()) : now);
        }
        return known.discovered() == null ? known.seen(known.digest(), now) : known;
    }

    /** Keeps the longest of three tails: since the oldest release in history, the recent ones, and the last few. */
    private static List<Release> pruned(List<Release> releases, Rollout rollout, Instant now) {
        Set<String> deployed = Stream.concat(
                        rollout.status().history().stream().map(HistoryEntry::version),
                        Optional.ofNullable(rollout.status().lastGoodRelease()).stream())
                .map(Release::tag)
                .collect(toSet());
        Instant recent = now.minus(rollout.spec().releaseRetention());
        int lastFew = releases.size() - Math.max(1, rollout.spec().minReleaseCount());
        int start = 0;
        while (start < lastFew
                && !deployed.contains(releases.get(start).tag())
                && !requireNonNullElse(releases.get(start).discovered(), now).isAfter(recent)) {
            start++;
        }
        return capped(List.copyOf(releases.subList(start, releases.size())), rollout.status());
    }

    /**
     * The hard cap drops the oldest releases from before the current one, and then some from the middle, since the
     * oldest after it are the next to come of age. What runs now, or would after a rollback, stays.
     */
    private static List<Release> capped(List<Release> releases, RolloutStatus status) {
        if (releases.size() <= MAX_RELEASES) {
            return releases;
        }
        List<String> tags = releases.stream().map(Release::tag).toList();
        int current = status.current().map(entry -> tags.indexOf(entry.tag())).orElse(-1);
        int lastGood = Optional.ofNullable(status.lastGoodRelease())
                .map(release -> tags.indexOf(release.tag()))
                .orElse(-1);
        int middle = Math.max(current, 0) + MAX_RELEASES / 2;
        Set<Integer> dropped = IntStream.concat(IntStream.range(0, current), IntStream.range(middle, tags.size()))
                .filter(index -> index != lastGood)
                .limit(tags.size() - MAX_RELEASES)
                .boxed()
                .collect(toSet());
        return IntStream.range(0, tags.size())
                .filter(index -> !dropped.contains(index))
                .mapToObj(releases::get)
                .toList();
    }
}
