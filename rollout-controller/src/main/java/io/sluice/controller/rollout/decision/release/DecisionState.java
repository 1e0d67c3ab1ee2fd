package io.sluice.controller.rollout.decision.release;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.rollout.decision.input.ManualRequests;
import io.sluice.controller.rollout.decision.input.ParsedSpec;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A Rollout part of the way through a decision: what was read, and what has been settled so far. */
@Internal
public record DecisionState(
        RolloutSnapshot snapshot,
        ParsedSpec parsedSpec,
        KnownReleases knownReleases,
        DeployHistory deploys,
        ManualRequests requests,
        RestoredState restore,
        Instant now) {

    public static DecisionState of(RolloutSnapshot snapshot, Instant now) {
        Rollout rollout = snapshot.rollout();
        RestoredState restore = RestoredState.of(snapshot, now);
        KnownReleases knownReleases = KnownReleases.of(rollout, snapshot.source(), snapshot.metadata(), restore, now);
        DeployHistory deploys = withDigest(
                restore.resumedIn(DeployHistory.of(rollout, restore.records()), rollout.spec(), now), knownReleases);
        // With no policy at hand, the order of tags is a guess, and a mark is for good.
        return RejectionRequests.applied(new DecisionState(
                snapshot,
                ParsedSpec.of(snapshot),
                knownReleases,
                knownReleases.source().latest() == null ? deploys : BackOuts.marked(deploys, knownReleases),
                ManualRequests.of(rollout),
                restore,
                now));
    }

    /** Whether the targets and checks are as the snapshot has them. */
    public boolean isCertain() {
        return snapshot.doubts().delivery().isEmpty() && parsedSpec.problem() == null;
    }

    /** Whether a deploy by hand of this release would change nothing. */
    public boolean isDeployed(Release release) {
        return deploys.isCurrent(release)
                && deploys.current()
                        .filter(entry ->
                                DeployProgress.isOutstanding(entry, snapshot) || DeployProgress.isUnproven(entry))
                        .isEmpty();
    }

    public RolloutSpec spec() {
        return snapshot.rollout().spec();
    }

    public List<Release> candidates() {
        return knownReleases.candidates(deploys);
    }

    public boolean isFirstDeploy() {
        return deploys.history().isEmpty() && restore.records().isEmpty();
    }

    /** Whether gates and schedules have a say over this release. */
    public boolean isGated(Release release) {
        return !requests.bypassesGates(release) && !(isFirstDeploy() && spec().firstDeployIgnoresGates());
    }

    /** The tag of a {@code force-deploy} that cannot be honoured, unless a pin makes that moot. */
    public Optional<String> unknownForcedTag() {
        return requests.forceDeploy()
                .filter(tag -> spec().pin().isEmpty() && knownReleases.find(tag).isEmpty());
    }

    public DecisionState with(DeployHistory next) {
        return new DecisionState(snapshot, parsedSpec, knownReleases, next, requests, restore, now);
    }

    public DecisionState with(RolloutSnapshot next) {
        return new DecisionState(next, parsedSpec, knownReleases, deploys, requests, restore, now);
    }

    public DecisionState with(ManualRequests next) {
        return new DecisionState(snapshot, parsedSpec, knownReleases, deploys, next, restore, now);
    }

    /** A digest that becomes known after the deploy is taken as the one deployed, so that a later change shows. */
    private static DeployHistory withDigest(DeployHistory deploys, KnownReleases knownReleases) {
        return deploys.current()
                .filter(entry -> entry.version().digest() == null)
                .flatMap(entry -> knownReleases
                        .find(entry.tag())
                        .filter(known -> known.digest() != null)
                        .map(known -> deploys.withCurrent(entry.describing(entry.version()
                                .seen(
                                        known.digest(),
                                        requireNonNullElse(entry.version().discovered(), entry.timestamp()))))))
                .orElse(deploys);
    }
}
