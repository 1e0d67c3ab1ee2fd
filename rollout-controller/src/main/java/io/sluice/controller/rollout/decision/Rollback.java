package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.Release;
import java.util.Optional;

/** Whether a failed bake is followed by a return to the last good release. No gate, schedule or check has a say. */
final class Rollback {
    private Rollback() {}

    static Optional<Release> due(Situation situation) {
        return isWanted(situation) && obstacle(situation).isEmpty()
                ? situation.ledger().lastGood()
                : Optional.empty();
    }

    /** A sentence on why a failed release that should be rolled back is still there; empty otherwise. */
    static String excuse(Situation situation) {
        return obstacle(situation)
                .filter(why -> isWanted(situation))
                .map(why -> "It is not rolled back, as " + why + ". ")
                .orElse("");
    }

    static String message(HistoryEntry failed) {
        return Messages.bounded("Automatic rollback from " + failed.tag() + ", which failed its bake: "
                + Absent.asEmpty(failed.bakeStatusMessage()));
    }

    private static boolean isWanted(Situation situation) {
        return situation.spec().rollsBack() && situation.ledger().currentHasFailed();
    }

    private static Optional<String> obstacle(Situation situation) {
        Cause cause = situation.ledger().current().map(HistoryEntry::cause).orElse(Cause.Automatic);
        if (situation.spec().suspend()) {
            return Optional.of("the Rollout is suspended");
        }
        if (situation.spec().pin().isPresent() || cause == Cause.Pin) {
            return Optional.of("it was pinned");
        }
        if (cause == Cause.Rollback) {
            return Optional.of("it was a rollback itself");
        }
        return situation.ledger().lastGood().isEmpty()
                ? Optional.of("there is no good release to go back to")
                : Optional.empty();
    }
}
