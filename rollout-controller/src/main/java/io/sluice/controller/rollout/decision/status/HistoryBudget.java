package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.FailedHealthCheck;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps history within a size, whoever wrote it. Older entries give up their detail before any is dropped. */
final class HistoryBudget {
    static final int DETAILED_BYTES = 48 * 1024;
    static final int MAX_BYTES = 128 * 1024;

    private static final int BRIEF_MESSAGE = 200;
    /** Keys, punctuation and times, with every optional field present. */
    private static final int ENTRY_FRAME = 800;

    private static final int CHECK_FRAME = 40;

    private HistoryBudget() {}

    static List<HistoryEntry> fit(List<HistoryEntry> newestFirst) {
        List<HistoryEntry> kept = new ArrayList<>();
        int bytes = 0;
        for (HistoryEntry stored : newestFirst) {
            HistoryEntry entry = bytes < DETAILED_BYTES
                    ? cut(stored, Messages.MAX_LENGTH, CheckMessages.MAX_RECORDED)
                    : cut(stored, BRIEF_MESSAGE, 0);
            bytes += size(entry);
            if (bytes > MAX_BYTES && !kept.isEmpty()) {
                break;
            }
            kept.add(entry);
        }
        return List.copyOf(kept);
    }

    private static HistoryEntry cut(HistoryEntry entry, int messageLength, int checks) {
        return entry.withDetail(
                cut(entry.message(), messageLength),
                cut(entry.bakeStatusMessage(), messageLength),
                Absent.asEmpty(entry.failedHealthChecks()).stream()
                        .limit(checks)
                        .map(check -> new FailedHealthCheck(
                                check.name(), check.namespace(), cut(check.message(), CheckMessages.MAX_QUOTED)))
                        .toList());
    }

    /** Text that fits stays exactly as it was written, line breaks included. */
    private static @Nullable String cut(@Nullable String text, int length) {
        return text == null || Messages.storedLength(text) <= length ? text : Messages.bounded(text, length);
    }

    private static int size(HistoryEntry entry) {
        Release release = entry.version();
        int bytes = ENTRY_FRAME
                + size(
                        release.tag(),
                        release.digest(),
                        release.version(),
                        release.revision(),
                        entry.message(),
                        entry.bakeStatusMessage(),
                        entry.bakeClock() == null ? null : entry.bakeClock().restartReason(),
                        entry.triggeredBy() == null ? null : entry.triggeredBy().name());
        for (FailedHealthCheck check : Absent.asEmpty(entry.failedHealthChecks())) {
            bytes += CHECK_FRAME + size(check.name(), check.namespace(), check.message());
        }
        return bytes;
    }

    private static int size(@Nullable String... texts) {
        return Arrays.stream(texts).mapToInt(Messages::storedLength).sum();
    }
}
