package io.sluice.controller.rollout.decision;

import io.sluice.api.Notice;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.RolloutStatus;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to do, in the order of its components. Each step is safe to repeat, and a crash between two loses nothing.
 *
 * @param checkResets stored before the status that counts on them
 * @param status stored before any target, so that no release is live without a record
 * @param deploy how the deploy that this status records came about, if it records one
 * @param wakeAt when the decision may change though nothing else does
 */
public record Plan(
        List<CheckReset> checkResets,
        RolloutStatus status,
        List<Notice> notices,
        List<TargetWrite> targetWrites,
        Set<String> annotationsToRemove,
        @Nullable Cause deploy,
        @Nullable Instant wakeAt) {

    public record CheckReset(HealthCheck check, HealthCheck.Status status) {
        public String id() {
            return "HealthCheck " + check.key();
        }
    }

    public record TargetWrite(Target target, String value) {}
}
