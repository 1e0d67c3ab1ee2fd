package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetRecord;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been deployed, and what that rules out.
 *
 * @param remembered the stored last good release
 * @param recovery the BakeFailureDisabled condition, which is decided once for each deploy
 * @param byDigest whether new content under a tag is a release of its own
 */
@Internal
public record DeployHistory(
        List<HistoryEntry> history,
        Exclusions exclusions,
        @Nullable Release remembered,
        Condition recovery,
        boolean byDigest) {
    public static final String RECOVERY = "BakeFailureDisabled";
    public static final Condition NO_RECOVERY =
            Condition.of(RECOVERY, false, "Normal", "A failing health check fails the bake");

    public static DeployHistory of(Rollout rollout, List<TargetRecord> records) {
        RolloutStatus status = rollout.status();
        Exclusions exclusions = Exclusions.of(status);
        for (TargetRecord recorded : records) {
            exclusions = exclusions.merging(
                    recorded, status.current().map(HistoryEntry::tag).orElse(null));
        }
        Condition recovery = Conditions.find(status.conditions(), RECOVERY).orElse(NO_RECOVERY);
        return new DeployHistory(
                        status.history(),
                        exclusions,
                        status.lastGoodRelease(),
                        recovery,
                        rollout.spec().pinsDigest())
                .withHistory(status.history());
    }

    public Optional<HistoryEntry> current() {
        return history.stream().findFirst();
    }

    public boolean isCurrent(Release release) {
        return current()
                .filter(entry -> entry.tag().equals(release.tag()))
                .filter(entry -> !byDigest || entry.version().hasSameContentAs(release))
                .isPresent();
    }

    public boolean currentHasFailed() {
        return current().filter(entry -> entry.bake() == BakeStatus.FAILED).isPresent();
    }

    /** Whether no release in history has been on a target. */
    public boolean hasDeliveredNothing() {
        return history.stream().allMatch(HistoryEntry::hadNoTarget);
    }

    public Optional<String> exclusion(Release release) {
        return exclusions.reason(release, byDigest);
    }

    public Optional<Release> lastGood() {
        return new GoodReleases(history, exclusions.skippedTags(), exclusions.rejections(), remembered, byDigest)
                .newest();
    }

    public long nextId() {
        return current().map(HistoryEntry::id).orElse(0L) + 1;
    }

    public DeployHistory withCurrent(HistoryEntry entry) {
        return withHistory(
                Stream.concat(Stream.of(entry), history.stream().skip(1)).toList());
    }

    /** As it was before the current entry was recorded. */
    public DeployHistory withoutCurrent() {
        return new DeployHistory(history.subList(1, history.size()), exclusions, remembered, NO_RECOVERY, byDigest);
    }

    public DeployHistory with(Exclusions next) {
        return new DeployHistory(history, next, remembered, recovery, byDigest);
    }

    /** Makes the entry current, and cancels the bake that it cuts short. */
    public DeployHistory deploying(HistoryEntry entry, List<String> passedOver, Condition newRecovery) {
        DeployHistory before = current()
                .filter(left -> left.bake().isRunning())
                .map(left -> withCurrent(
                        left.ended(BakeStatus.CANCELLED, "Replaced by " + entry.tag(), List.of(), entry.timestamp())))
                .orElse(this);
        return new DeployHistory(
                Stream.concat(Stream.of(entry), before.history.stream()).toList(),
                exclusions.afterDeployOf(entry.tag(), passedOver),
                remembered,
                newRecovery,
                byDigest);
    }

    private DeployHistory withHistory(List<HistoryEntry> entries) {
        return new DeployHistory(entries, exclusions.withFailuresOf(entries, byDigest), remembered, recovery, byDigest);
    }
}
