package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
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
@Internal
public record RestoredState(
        List<TargetRecord> records,
        @Nullable Release resumed,
        @Nullable Instant since) {
    public static RestoredState of(RolloutSnapshot snapshot, Instant now) {
        Rollout rollout = snapshot.rollout();
        List<HistoryEntry> history = rollout.status().history();
        boolean blank = history.stream().allMatch(HistoryEntry::hadNoTarget);
        boolean undelivered = history.stream()
                .allMatch(entry -> entry.hadNoTarget() || DeployProgress.isOutstanding(entry, snapshot));
        // A record under another name is from before a rename, unless this Rollout has a past of its own.
        List<TargetRecord> records = snapshot.targets().stream()
                .flatMap(target -> Stream.ofNullable(target.stored()))
                .filter(recorded -> undelivered
                        || recorded.rollout().equals(rollout.metadata().name()))
                .distinct()
                .toList();
        Instant since = rollout.status().restoredTime();
        return new RestoredState(
                records,
                blank && snapshot.doubts().delivery().isEmpty() ? found(snapshot, records) : null,
                since == null && undelivered && !records.isEmpty() ? now : since);
    }

    public List<String> withdrawnTags() {
        return records.stream()
                .flatMap(recorded -> recorded.withdrawnTags().stream())
                .toList();
    }

    public DeployHistory resumedIn(DeployHistory deploys, RolloutSpec spec, Instant now) {
        if (resumed == null) {
            return deploys;
        }
        HistoryEntry entry =
                HistoryEntry.resume(deploys.nextId(), resumed, now, "Resumed from the record on its targets");
        return deploys.deploying(DeployProgress.withBake(entry, spec, now), List.of(), DeployHistory.NO_RECOVERY);
    }

    public Stream<Notice> notices() {
        return resumed == null
                ? Stream.empty()
                : Stream.of(Notice.normal(
                        "Resumed", "Resumed at " + resumed.tag() + ", which the targets hold and their record names"));
    }

    /** Only a tag that every target holds already, so that a forged record can make Sluice write nothing. */
    private static @Nullable Release found(RolloutSnapshot snapshot, List<TargetRecord> records) {
        List<TargetState> targets = snapshot.targets().stream()
                .filter(target -> target.invalid() == null)
                .toList();
        List<Release> held = records.stream()
                .filter(recorded -> !recorded.tag().isEmpty() && Release.fitsRegistry(recorded.tag()))
                .filter(recorded -> Messages.storedLength(recorded.digest()) <= SourceReport.MAX_DIGEST_LENGTH)
                .map(recorded -> Release.of(recorded.tag(), recorded.digest()))
                .filter(release -> targets.stream()
                        .allMatch(target -> TargetValue.of(
                                        target, release, snapshot.rollout().spec())
                                .isHeld()))
                .toList();
        return targets.isEmpty() || held.isEmpty() ? null : held.getFirst();
    }
}
