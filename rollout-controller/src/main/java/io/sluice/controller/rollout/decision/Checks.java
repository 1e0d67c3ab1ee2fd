package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.FailedHealthCheck;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Questions about the health checks that a Rollout selects. */
final class Checks {
    static final int MAX_RECORDED = 20;
    static final int MAX_QUOTED = 500;

    private Checks() {}

    /**
     * The resets that make checks report on the entry's release and no earlier one.
     *
     * @param justWritten whether the targets have only now been written, so that any report, stored or on its way, is
     *     about the old release
     * @param recovering whether that goes for an Unhealthy too; a rollback comes in the same second as its error
     */
    static List<Plan.CheckReset> resets(
            Snapshot snapshot, HistoryEntry entry, boolean justWritten, boolean recovering, Instant now) {
        String message = "Waiting for a report on " + entry.tag() + " of Rollout "
                + snapshot.rollout().key();
        // A cutoff from a clock that runs ahead must not leave the check stale, to be reset for ever.
        Instant stamp = Collections.max(List.of(now, entry.cutoff()));
        return snapshot.checks().stream()
                .filter(selected -> !selected.check().changedSince(entry.cutoff())
                        || (justWritten && (recovering || !selected.check().isUnhealthy())))
                .filter(selected ->
                        !selected.check().isUnhealthy() || selected.sharedWith().isEmpty())
                .map(selected -> new Plan.CheckReset(selected.check(), reset(selected, message, stamp)))
                .toList();
    }

    /** Whether the check is Healthy by a report on this attempt. A report with no stamp is that if it follows our reset. */
    static boolean vouchesFor(HealthCheck check, HistoryEntry entry, List<String> resetChecks) {
        boolean unstamped = check.status().lastChangeTime() == null
                && resetChecks.contains(check.key().toString());
        return check.isHealthy() && (check.changedSince(entry.cutoff()) || unstamped);
    }

    static Snapshot after(List<Plan.CheckReset> resets, Snapshot snapshot) {
        Map<ObjectKey, HealthCheck.Status> reset =
                resets.stream().collect(Collectors.toMap(one -> one.check().key(), Plan.CheckReset::status));
        return snapshot.withChecks(check -> check.withStatus(reset.getOrDefault(check.key(), check.status())));
    }

    static List<FailedHealthCheck> recorded(List<HealthCheck> checks) {
        return checks.stream()
                .limit(MAX_RECORDED)
                .map(check -> new FailedHealthCheck(
                        check.metadata().name(),
                        check.metadata().namespace(),
                        quoted(check).orElse(null)))
                .toList();
    }

    /** Worded to follow "waiting for". */
    static String awaited(List<HealthCheck> checks, Instant now) {
        String how = "";
        if (checks.stream().anyMatch(check -> check.isHealthy() && MaxAge.hasPassed(check, now))) {
            how = " with a lastCheckTime that is within its spec.maxAge";
        } else if (checks.stream().anyMatch(HealthCheck::isHealthy)) {
            how = " with a lastChangeTime from after the deploy";
        }
        return "HealthCheck "
                + Messages.listed(checks.stream().map(HealthCheck::key).toList()) + " to report Healthy" + how;
    }

    /** The checks' own words, as a sentence to follow another. They are quoted only to a person, as they change often. */
    static String reasons(List<HealthCheck> checks) {
        List<String> words = checks.stream()
                .filter(check -> !check.isHealthy())
                .flatMap(check -> Absent.ifBlank(check.status().message())
                        .map(message -> check.metadata().name() + " says: " + Messages.bounded(message, MAX_QUOTED))
                        .stream())
                .toList();
        return words.isEmpty() ? "" : ". " + Messages.listed(words);
    }

    /** The first of these writes that the API server has refused, worded to follow "waiting for". */
    static Optional<String> refused(List<Plan.CheckReset> writes, Snapshot snapshot) {
        return writes.stream()
                .map(Plan.CheckReset::id)
                .filter(snapshot.refusals()::containsKey)
                .map(id -> "a write to the status of " + id + ", which was refused: "
                        + snapshot.refusals().get(id))
                .findFirst();
    }

    static String describe(List<HealthCheck> checks) {
        return Messages.listed(checks.stream().map(Checks::describe).toList());
    }

    static String describe(HealthCheck check) {
        return check.key() + quoted(check).map(message -> " (" + message + ")").orElse("");
    }

    private static Optional<String> quoted(HealthCheck check) {
        return Absent.ifBlank(check.openError().orElse(check.status().message()))
                .map(message -> Messages.bounded(message, MAX_QUOTED));
    }

    /** A reset is no recovery, so a built-in check keeps the error that it has yet to recover from. */
    private static HealthCheck.Status reset(Snapshot.SelectedCheck selected, String message, Instant stamp) {
        HealthCheck check = selected.check();
        HealthCheck.Status old = check.status();
        return new HealthCheck.Status(HealthCheck.PENDING, message, errorInUse(selected), stamp)
                .withTimes(old.lastCheckTime(), old.observedSince(), null)
                .withFindings(
                        check.openError().filter(error -> check.isBuiltIn()).orElse(null), old.rollouts())
                .withMilestones(old.milestones());
    }

    /** An error that another Rollout's running bake has yet to answer for. */
    private static @Nullable Instant errorInUse(Snapshot.SelectedCheck selected) {
        boolean inUse = selected.sharedWith().stream()
                .flatMap(other -> other.status().current().stream())
                .anyMatch(entry -> entry.bake().isRunning() && selected.check().erredSince(entry.cutoff()));
        return inUse ? selected.check().status().lastErrorTime() : null;
    }
}
