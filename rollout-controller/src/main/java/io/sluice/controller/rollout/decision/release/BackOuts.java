package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marks the releases that a Rollout has gone back from. The mark is stored, since those who ask whether a release is
 * good do not know how the Rollout's policy ranks tags.
 */
@Internal
public final class BackOuts {
    private BackOuts() {}

    public static DeployHistory marked(DeployHistory deploys, KnownReleases knownReleases) {
        List<HistoryEntry> history = deploys.history();
        List<HistoryEntry> marked = IntStream.range(0, history.size())
                .mapToObj(index -> !history.get(index).isBackedOut()
                                && wasLeft(history.get(index).tag(), index, history, knownReleases)
                        ? history.get(index).asBackedOut()
                        : history.get(index))
                .toList();
        Release remembered = deploys.remembered();
        boolean forgotten = remembered != null
                && history.stream().noneMatch(entry -> entry.tag().equals(remembered.tag()))
                && wasLeft(remembered.tag(), history.size(), history, knownReleases);
        return new DeployHistory(
                marked, deploys.exclusions(), forgotten ? null : remembered, deploys.recovery(), deploys.byDigest());
    }

    /** An automatic deploy goes down only when a person has removed a pin, or has changed how tags rank. */
    private static boolean isByHand(int index, List<HistoryEntry> history) {
        HistoryEntry entry = history.get(index);
        return entry.cause() == HistoryEntry.Cause.Automatic
                ? index + 1 < history.size() && history.get(index + 1).cause() == HistoryEntry.Cause.Pin
                : !entry.isResumed();
    }

    private static boolean wasLeft(String tag, int index, List<HistoryEntry> history, KnownReleases knownReleases) {
        return IntStream.range(0, index)
                .filter(later -> isByHand(later, history))
                .mapToObj(later -> history.get(later).tag())
                .filter(later -> !later.equals(tag))
                // A pinned tag with no rank is neither above nor below another, so only a return to an earlier tag
                // counts.
                .anyMatch(later -> (knownReleases.hasRank(tag) && knownReleases.hasRank(later))
                        ? knownReleases.ranking().outranks(tag, later)
                        : history.stream()
                                .skip(index)
                                .anyMatch(earlier -> earlier.tag().equals(later)));
    }
}
