package io.sluice.controller.rollout.decision.bake;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Resets the checks of a new release, and tells which of their reports are about it. */
@Internal
public final class CheckResets {
    private CheckResets() {}

    /**
     * The resets that make checks report on the entry's release and no earlier one.
     *
     * @param justWritten whether the targets have only now been written, so that any report, stored or on its way, is
     *     about the old release
     * @param recovering whether to reset Unhealthy checks too, as a rollback starts in the same second as the error
     */
    public static List<CheckWrite> resets(
            RolloutSnapshot snapshot, HistoryEntry entry, boolean justWritten, boolean recovering, Instant now) {
        String message = "Waiting for a report on " + entry.tag() + " of Rollout "
                + snapshot.rollout().key();
        // A cutoff from a clock that runs ahead must not leave the check stale, to be reset for ever.
        Instant stamp = Collections.max(List.of(now, entry.cutoff()));
        return snapshot.checks().stream()
                .filter(selected -> !selected.check().changedSince(entry.cutoff())
                        || (justWritten && (recovering || !selected.check().isUnhealthy())))
                .filter(selected ->
                        !selected.check().isUnhealthy() || selected.sharedWith().isEmpty())
                .map(selected -> new CheckWrite(selected.check(), reset(selected, message, stamp)))
                .toList();
    }

    /** Whether the check is Healthy by a report on this attempt. A report with no stamp is that if it follows our reset. */
    public static boolean vouchesFor(HealthCheck check, HistoryEntry entry, List<String> resetChecks) {
        boolean unstamped = check.status().lastChangeTime() == null
                && resetChecks.contains(check.key().toString());
        return check.isHealthy() && (check.changedSince(entry.cutoff()) || unstamped);
    }

    public static RolloutSnapshot after(List<CheckWrite> resets, RolloutSnapshot snapshot) {
        Map<ObjectKey, HealthCheck.Status> reset =
                resets.stream().collect(Collectors.toMap(one -> one.check().key(), CheckWrite::status));
        return snapshot.withChecks(check -> check.withStatus(reset.getOrDefault(check.key(), check.status())));
    }

    /** The first of these writes that the API server has refused, worded to follow "waiting for". */
    public static Optional<String> refused(List<CheckWrite> writes, RolloutSnapshot snapshot) {
        return writes.stream()
                .map(CheckWrite::id)
                .filter(snapshot.refusals()::containsKey)
                .map(id -> "a write to the status of " + id + ", which was refused: "
                        + snapshot.refusals().get(id))
                .findFirst();
    }

    /** A reset is no recovery, so a built-in check keeps the error that it has yet to recover from. */
    private static HealthCheck.Status reset(CheckState selected, String message, Instant stamp) {
        HealthCheck check = selected.check();
        HealthCheck.Status old = check.status();
        return new HealthCheck.Status(HealthCheck.PENDING, message, errorInUse(selected), stamp)
                .withTimes(old.lastCheckTime(), old.observedSince(), null)
                .withFindings(
                        check.openError().filter(error -> check.isBuiltIn()).orElse(null), old.rollouts())
                .withMilestones(old.milestones());
    }

    /** The check's {@code lastErrorTime}, if another Rollout's running bake still has to see it. */
    private static @Nullable Instant errorInUse(CheckState selected) {
        boolean inUse = selected.sharedWith().stream()
                .flatMap(other -> other.status().current().stream())
                .anyMatch(entry -> entry.bake().isRunning() && selected.check().erredSince(entry.cutoff()));
        return inUse ? selected.check().status().lastErrorTime() : null;
    }
}
