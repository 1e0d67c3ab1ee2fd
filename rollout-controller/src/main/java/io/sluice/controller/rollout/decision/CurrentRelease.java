package io.sluice.controller.rollout.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;

/** Keeps on the current entry what later stages need to know of it, once its bake has had its turn. */
final class CurrentRelease {
    private CurrentRelease() {}

    static HistoryEntry updated(Situation situation, HistoryEntry entry) {
        HistoryEntry next = entry;
        if (entry.bake() == BakeStatus.SUCCEEDED || entry.bake().isRunning()) {
            boolean unhealthy = !situation.snapshot().unhealthyChecks().isEmpty();
            next = unhealthy || situation.isCertain() ? next.withHealth(unhealthy, situation.now()) : next;
        }
        return isAsIfDeployed(situation, entry) ? next.asConfirmed() : next;
    }

    /** A digest that becomes known after the deploy is taken as the one deployed, so that a later change shows. */
    static Ledger withDigest(Ledger ledger, Catalog catalog) {
        return ledger.current()
                .filter(entry -> entry.version().digest() == null)
                .flatMap(entry -> catalog.find(entry.tag())
                        .filter(known -> known.digest() != null)
                        .map(known -> ledger.withCurrent(entry.describing(entry.version()
                                .seen(
                                        known.digest(),
                                        requireNonNullElse(entry.version().discovered(), entry.timestamp()))))))
                .orElse(ledger);
    }

    /** Whether the entry was resumed with no bake to pass, and so vouches for nothing. */
    static boolean isUnproven(HistoryEntry entry) {
        return entry.isResumed() && entry.bake() == BakeStatus.SUCCEEDED && entry.bakeStartTime() == null;
    }

    /** With no bake, a resumed release is as good as a deployed one if the Rollout would deploy it now anyway. */
    private static boolean isAsIfDeployed(Situation situation, HistoryEntry entry) {
        Release latest = situation.catalog().offer().latest();
        return isUnproven(entry)
                && !situation.spec().bakes()
                && latest != null
                && latest.tag().equals(entry.tag())
                && FirstWrite.againstKeeping(situation, entry).isEmpty();
    }
}
