package io.sluice.controller.rollout.decision;

import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marks the releases that a Rollout has gone back from. The mark is stored, since those who ask whether a release is
 * good do not know how the Rollout's policy ranks tags.
 */
final class BackOuts {
    private BackOuts() {}

    static Ledger marked(Ledger ledger, Catalog catalog) {
        List<HistoryEntry> history = ledger.history();
        List<HistoryEntry> marked = IntStream.range(0, history.size())
                .mapToObj(index -> !history.get(index).isBackedOut()
                                && wasLeft(history.get(index).tag(), index, history, catalog)
                        ? history.get(index).asBackedOut()
                        : history.get(index))
                .toList();
        Release remembered = ledger.remembered();
        boolean forgotten = remembered != null
                && history.stream().noneMatch(entry -> entry.tag().equals(remembered.tag()))
                && wasLeft(remembered.tag(), history.size(), history, catalog);
        return new Ledger(
                marked, ledger.exclusions(), forgotten ? null : remembered, ledger.recovery(), ledger.byDigest());
    }

    /** An automatic deploy goes down only when a person has removed a pin, or has changed how tags rank. */
    private static boolean isByHand(int index, List<HistoryEntry> history) {
        HistoryEntry entry = history.get(index);
        return entry.cause() == HistoryEntry.Cause.Automatic
                ? index + 1 < history.size() && history.get(index + 1).cause() == HistoryEntry.Cause.Pin
                : !entry.isResumed();
    }

    private static boolean wasLeft(String tag, int index, List<HistoryEntry> history, Catalog catalog) {
        return IntStream.range(0, index)
                .filter(later -> isByHand(later, history))
                .mapToObj(later -> history.get(later).tag())
                .filter(later -> !later.equals(tag))
                // A pinned tag with no rank is neither above nor below another, so only a return to an earlier tag
                // counts.
                .anyMatch(later -> (catalog.hasRank(tag) && catalog.hasRank(later))
                        ? catalog.ranking().outranks(tag, later)
                        : history.stream()
                                .skip(index)
                                .anyMatch(earlier -> earlier.tag().equals(later)));
    }
}
