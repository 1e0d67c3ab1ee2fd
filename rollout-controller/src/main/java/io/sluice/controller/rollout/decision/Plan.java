package io.sluice.controller.rollout.decision;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetRecord;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to do, in the order of its components. Each step is safe to repeat, and a crash between two loses nothing.
 *
 * @param checkResets resets and requests to confirm, stored before the status that counts on them
 * @param status stored before any target, so that no release is live without a record
 * @param deploy how the deploy that this status records came about, if it records one
 * @param wakeAt when the decision may change though nothing else does
 * @param recordWrites for the targets whose record alone is out of date
 * @param firstWrite whether the plan records an automatic deploy, or writes one to its first target
 */
public record Plan(
        List<CheckReset> checkResets,
        RolloutStatus status,
        List<Notice> notices,
        List<TargetWrite> targetWrites,
        Set<String> annotationsToRemove,
        @Nullable Cause deploy,
        @Nullable Instant wakeAt,
        List<RecordWrite> recordWrites,
        boolean firstWrite) {

    public Plan(
            List<CheckReset> checkResets,
            RolloutStatus status,
            List<Notice> notices,
            List<TargetWrite> targetWrites,
            Set<String> annotationsToRemove,
            @Nullable Cause deploy,
            @Nullable Instant wakeAt) {
        this(
                checkResets,
                status,
                notices,
                targetWrites,
                annotationsToRemove,
                deploy,
                wakeAt,
                List.of(),
                deploy == Cause.Automatic);
    }

    public record CheckReset(HealthCheck check, HealthCheck.Status status) {
        public String id() {
            return "HealthCheck " + check.key();
        }
    }

    /**
     * One patch of a target.
     *
     * @param digest for the target's field for a digest, if it has one
     * @param newRecord null leaves the target's record as it is
     */
    public record TargetWrite(
            Target target,
            String value,
            @Nullable String digest,
            @Nullable TargetRecord newRecord) {
        public TargetWrite(Target target, String value) {
            this(
                    target,
                    value,
                    target.digestField() == null ? null : target.digestField().value(),
                    null);
        }
    }

    @Internal
    public record RecordWrite(Target target, TargetRecord newRecord) {
        public String id() {
            return "the record on " + target.id();
        }
    }
}
