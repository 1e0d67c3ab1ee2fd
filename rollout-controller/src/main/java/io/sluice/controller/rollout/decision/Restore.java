package io.sluice.controller.rollout.decision;

import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.TargetRecord;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the records on a Rollout's targets give back to it after it has lost its status.
 *
 * @param records those whose exclusions count for this Rollout
 * @param resumed the release to resume at in this pass, if any
 * @param since when the Rollout, having no history, found a record
 */
record Restore(
        List<TargetRecord> records,
        @Nullable Release resumed,
        @Nullable Instant since) {
    static Restore of(Snapshot snapshot, Instant now) {
        Rollout rollout = snapshot.rollout();
        List<HistoryEntry> history = rollout.status().history();
        boolean blank = history.stream().allMatch(HistoryEntry::hadNoTarget);
        boolean undelivered =
                history.stream().allMatch(entry -> entry.hadNoTarget() || FirstWrite.isOutstanding(entry, snapshot));
        // A record under another name is from before a rename, unless this Rollout has a past of its own.
        List<TargetRecord> records = snapshot.targets().stream()
                .flatMap(target -> Stream.ofNullable(target.stored()))
                .filter(recorded -> undelivered
                        || recorded.rollout().equals(rollout.metadata().name()))
                .distinct()
                .toList();
        Instant since = rollout.status().restoredTime();
        return new Restore(
                records,
                blank && snapshot.doubts().delivery().isEmpty() ? found(snapshot, records) : null,
                since == null && undelivered && !records.isEmpty() ? now : since);
    }

    List<String> withdrawnTags() {
        return records.stream()
                .flatMap(recorded -> recorded.withdrawnTags().stream())
                .toList();
    }

    Ledger resumedIn(Ledger ledger, RolloutSpec spec, Instant now) {
        if (resumed == null) {
            return ledger;
        }
        HistoryEntry entry =
                HistoryEntry.resume(ledger.nextId(), resumed, now, "Resumed from the record on its targets");
        return ledger.deploying(Deploy.withBake(entry, spec, now), List.of(), Ledger.NO_RECOVERY);
    }

    Stream<Notice> notices() {
        return resumed == null
                ? Stream.empty()
                : Stream.of(Notice.normal(
                        "Resumed", "Resumed at " + resumed.tag() + ", which the targets hold and their record names"));
    }

    /** Only a tag that every target holds already, so that a forged record can make Sluice write nothing. */
    private static @Nullable Release found(Snapshot snapshot, List<TargetRecord> records) {
        List<Target> targets = snapshot.targets().stream()
                .filter(target -> target.invalid() == null)
                .toList();
        List<Release> held = records.stream()
                .filter(recorded -> !recorded.tag().isEmpty() && Release.fitsRegistry(recorded.tag()))
                .filter(recorded -> Messages.storedLength(recorded.digest()) <= Offer.MAX_DIGEST_LENGTH)
                .map(recorded -> Release.of(recorded.tag(), recorded.digest()))
                .filter(release -> targets.stream()
                        .allMatch(target -> TargetValue.of(
                                        target, release, snapshot.rollout().spec())
                                .isHeld()))
                .toList();
        return targets.isEmpty() || held.isEmpty() ? null : held.getFirst();
    }
}
