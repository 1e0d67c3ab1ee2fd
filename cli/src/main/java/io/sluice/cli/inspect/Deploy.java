package io.sluice.cli.inspect;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rollout;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Times;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a Rollout's history, as the CLI and the dashboard tell it.
 *
 * @param objection why it is not a good release, where the outcome does not say so
 * @param restartReason why its bake last started again
 */
public record Deploy(
        @Nullable Long id,
        String version,
        @Nullable String revision,
        Instant time,
        String by,
        HistoryEntry.@Nullable Cause cause,
        String message,
        String outcome,
        String outcomeMessage,
        @Nullable Instant endTime,
        @Nullable String objection,
        @Nullable String restartReason) {
    public Deploy(
            @Nullable Long id,
            String version,
            @Nullable String revision,
            Instant time,
            String by,
            HistoryEntry.@Nullable Cause cause,
            String message,
            String outcome,
            String outcomeMessage,
            @Nullable Instant endTime) {
        this(id, version, revision, time, by, cause, message, outcome, outcomeMessage, endTime, null, null);
    }

    /** Newest first. */
    @Internal
    public static List<Deploy> historyOf(Rollout rollout) {
        GoodReleases good = GoodReleases.of(rollout);
        return IntStream.range(0, good.history().size())
                .mapToObj(index ->
                        of(good.history().get(index), objection(good, index).orElse(null)))
                .toList();
    }

    public static Deploy of(HistoryEntry entry) {
        return of(entry, null);
    }

    private static Optional<String> objection(GoodReleases good, int index) {
        HistoryEntry entry = good.history().get(index);
        return good.rejection(entry.tag())
                .map(Caveat::sentence)
                .or(() -> good.objection(index)
                        .filter(objection -> entry.succeeded())
                        .map(objection -> entry.tag() + " " + objection.text()));
    }

    private static Deploy of(HistoryEntry entry, @Nullable String objection) {
        boolean unwritten = entry.bake() == BakeStatus.SUCCEEDED && !entry.succeeded();
        return new Deploy(
                entry.id(),
                entry.tag(),
                entry.version().revision(),
                entry.timestamp(),
                Optional.ofNullable(entry.triggeredBy())
                        .map(HistoryEntry.TriggeredBy::name)
                        .orElse("unknown"),
                entry.cause(),
                Absent.asEmpty(entry.message()),
                unwritten ? "NotWritten" : entry.bake().text(),
                unwritten ? "It has not reached its targets" : Absent.asEmpty(entry.bakeStatusMessage()),
                entry.bakeEndTime(),
                objection,
                entry.bakeClock() == null ? null : entry.bakeClock().restartReason());
    }

    List<Text> cells() {
        boolean failed = outcome.equals(BakeStatus.FAILED.text());
        boolean good = outcome.equals(BakeStatus.SUCCEEDED.text()) && objection == null;
        Tone tone = failed ? Tone.BAD : good ? Tone.GOOD : Tone.PLAIN;
        return List.of(
                Text.of(id == null ? "-" : id.toString()),
                Text.of(version),
                Text.of(Times.iso(time)),
                Text.of(by),
                tone.of(outcome),
                Text.of(message
                        + (restartReason == null ? "" : "; its bake started again: " + restartReason)
                        + (failed ? "; then: " + outcomeMessage : "")
                        + (objection == null ? "" : "; not a good release: " + objection)));
    }
}
