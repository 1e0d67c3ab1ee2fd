package io.sluice.controller.rollout.decision.bake;

import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import io.sluice.controller.rollout.decision.target.FirstWrite;

/** Keeps on the current entry what later stages need to know of it, once its bake has had its turn. */
@Internal
public final class CurrentRelease {
    private CurrentRelease() {}

    public static HistoryEntry updated(DecisionState state, HistoryEntry entry) {
        HistoryEntry next = entry;
        if (entry.bake() == BakeStatus.SUCCEEDED || entry.bake().isRunning()) {
            boolean unhealthy = !state.snapshot().unhealthyChecks().isEmpty();
            next = unhealthy || state.isCertain() ? next.withHealth(unhealthy, state.now()) : next;
        }
        return isAsIfDeployed(state, entry) ? next.asConfirmed() : next;
    }

    /** With no bake, a resumed release is as good as a deployed one if the Rollout would deploy it now anyway. */
    private static boolean isAsIfDeployed(DecisionState state, HistoryEntry entry) {
        Release latest = state.knownReleases().source().latest();
        return DeployProgress.isUnproven(entry)
                && !state.spec().bakes()
                && latest != null
                && latest.tag().equals(entry.tag())
                && FirstWrite.againstKeeping(state, entry).isEmpty();
    }
}
