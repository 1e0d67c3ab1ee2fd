package io.sluice.controller.rollout.decision.deploy;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.Optional;

/** Whether a failed bake is followed by a return to the last good release. No gate, schedule or check has a say. */
@Internal
public final class Rollback {
    private Rollback() {}

    public static Optional<Release> due(DecisionState state) {
        return isWanted(state) && obstacle(state).isEmpty() ? state.deploys().lastGood() : Optional.empty();
    }

    /** A sentence on why a failed release that should be rolled back is still there; empty otherwise. */
    public static String excuse(DecisionState state) {
        return obstacle(state)
                .filter(why -> isWanted(state))
                .map(why -> "It is not rolled back, as " + why + ". ")
                .orElse("");
    }

    public static String message(HistoryEntry failed) {
        return Messages.bounded("Automatic rollback from " + failed.tag() + ", which failed its bake: "
                + Absent.asEmpty(failed.bakeStatusMessage()));
    }

    private static boolean isWanted(DecisionState state) {
        return state.spec().rollsBack() && state.deploys().currentHasFailed();
    }

    private static Optional<String> obstacle(DecisionState state) {
        Cause cause = state.deploys().current().map(HistoryEntry::cause).orElse(Cause.Automatic);
        if (state.spec().suspend()) {
            return Optional.of("the Rollout is suspended");
        }
        if (state.spec().pin().isPresent() || cause == Cause.Pin) {
            return Optional.of("it was pinned");
        }
        if (cause == Cause.Rollback) {
            return Optional.of("it was a rollback itself");
        }
        return state.deploys().lastGood().isEmpty()
                ? Optional.of("there is no good release to go back to")
                : Optional.empty();
    }
}
