package io.sluice.controller.rollout.decision;

import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A Rollout part of the way through a decision: what was read, and what has been settled so far. */
record Situation(
        Snapshot snapshot,
        Settings settings,
        Catalog catalog,
        Ledger ledger,
        Requests requests,
        Restore restore,
        Instant now) {

    static Situation of(Snapshot snapshot, Instant now) {
        Rollout rollout = snapshot.rollout();
        Restore restore = Restore.of(snapshot, now);
        Catalog catalog = Catalog.of(rollout, Offer.of(snapshot), snapshot.metadata(), restore, now);
        Ledger ledger = CurrentRelease.withDigest(
                restore.resumedIn(Ledger.of(rollout, restore.records()), rollout.spec(), now), catalog);
        // With no policy at hand, the order of tags is a guess, and a mark is for good.
        return Rejections.applied(new Situation(
                snapshot,
                Settings.of(snapshot),
                catalog,
                catalog.offer().latest() == null ? ledger : BackOuts.marked(ledger, catalog),
                Requests.of(rollout),
                restore,
                now));
    }

    /** Whether the targets and checks are as the snapshot has them. */
    boolean isCertain() {
        return snapshot.doubts().delivery().isEmpty() && settings.problem() == null;
    }

    /** Whether a deploy by hand of this release would change nothing. */
    boolean isDeployed(Release release) {
        return ledger.isCurrent(release)
                && ledger.current()
                        .filter(entry -> FirstWrite.isOutstanding(entry, snapshot) || CurrentRelease.isUnproven(entry))
                        .isEmpty();
    }

    RolloutSpec spec() {
        return snapshot.rollout().spec();
    }

    List<Release> candidates() {
        return catalog.candidates(ledger);
    }

    boolean isFirstDeploy() {
        return ledger.history().isEmpty() && restore.records().isEmpty();
    }

    /** Whether gates and schedules have a say over this release. */
    boolean isGated(Release release) {
        return !requests.bypassesGates(release) && !(isFirstDeploy() && spec().firstDeployIgnoresGates());
    }

    /** The tag of a {@code force-deploy} that cannot be honoured, unless a pin makes that moot. */
    Optional<String> unknownForcedTag() {
        return requests.forceDeploy()
                .filter(tag -> spec().pin().isEmpty() && catalog.find(tag).isEmpty());
    }

    Situation with(Ledger next) {
        return new Situation(snapshot, settings, catalog, next, requests, restore, now);
    }

    Situation with(Snapshot next) {
        return new Situation(next, settings, catalog, ledger, requests, restore, now);
    }

    Situation with(Requests next) {
        return new Situation(snapshot, settings, catalog, ledger, next, restore, now);
    }
}
