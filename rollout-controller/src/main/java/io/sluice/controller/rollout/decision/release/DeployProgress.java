package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** How far the deploy that a history entry records has come. */
@Internal
public final class DeployProgress {
    private DeployProgress() {}

    /** Whether the entry is an automatic deploy that has targets, none of which has had it yet. */
    public static boolean isOutstanding(HistoryEntry entry, RolloutSnapshot snapshot) {
        boolean automatic = entry.cause() == HistoryEntry.Cause.Automatic;
        return (isUnconfirmed(entry) || (automatic && entry.hadNoTarget()) || isStripped(entry, snapshot))
                && !snapshot.targets().isEmpty()
                && snapshot.targets().stream()
                        .filter(target -> target.traits().takesDigest() || !isNewContent(entry, snapshot))
                        .noneMatch(target -> TargetValue.of(
                                        target,
                                        entry.version(),
                                        snapshot.rollout().spec())
                                .isHeld());
    }

    /** Whether the entry is an automatic deploy that status has not yet seen on its targets, and so may be taken back. */
    public static boolean isUnconfirmed(HistoryEntry entry) {
        return entry.cause() == HistoryEntry.Cause.Automatic
                && entry.awaitsTargets()
                && entry.writtenTime() == null
                && entry.bakeStartTime() == null;
    }

    /** A target that has only a tag shows nothing of a release that differs from the last in its digest alone. */
    private static boolean isNewContent(HistoryEntry entry, RolloutSnapshot snapshot) {
        return snapshot.rollout().spec().pinsDigest()
                && snapshot.rollout().status().history().stream()
                        .filter(earlier -> !Objects.equals(earlier.id(), entry.id()))
                        .limit(1)
                        .anyMatch(earlier -> earlier.tag().equals(entry.tag())
                                && !earlier.version().hasSameContentAs(entry.version()));
    }

    /** Another program may have dropped our fields from an entry. A record of another tag then shows that it never landed. */
    private static boolean isStripped(HistoryEntry entry, RolloutSnapshot snapshot) {
        return entry.cause() == null
                && !entry.isResumed()
                && entry.writtenTime() == null
                && snapshot.targets().stream()
                        .allMatch(target -> target.stored() != null
                                && !target.stored().tag().equals(entry.tag()));
    }

    /** Whether the entry was resumed with no bake to pass, and so vouches for nothing. */
    public static boolean isUnproven(HistoryEntry entry) {
        return entry.isResumed() && entry.bake() == BakeStatus.SUCCEEDED && entry.bakeStartTime() == null;
    }

    public static HistoryEntry withBake(HistoryEntry entry, RolloutSpec spec, Instant now) {
        return spec.bakes()
                ? entry.saying("Waiting for the targets to be written")
                : entry.ended(BakeStatus.SUCCEEDED, "No bake is configured", List.of(), now);
    }
}
