package io.sluice.controller.rollout.decision.plan;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to do, in the order of its components. Each step is safe to repeat, and a crash between two loses nothing.
 *
 * @param checkWrites stored before the status that counts on them
 * @param status stored before any target, so that no release is live without an entry in history
 * @param deploy how the deploy that this status records came about, if it records one
 * @param firstWrite whether the plan records an automatic deploy, or writes one to its first target
 * @param wakeAt when the decision may change though nothing else does
 */
@Internal
public record RolloutPlan(
        List<CheckWrite> checkWrites,
        RolloutStatus status,
        List<Notice> notices,
        List<TargetWrite> targetWrites,
        Set<String> annotationsToRemove,
        HistoryEntry.@Nullable Cause deploy,
        boolean firstWrite,
        @Nullable Instant wakeAt) {}
