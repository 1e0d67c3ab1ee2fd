package io.sluice.controller.rollout.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes down a settled situation as the Rollout's status. */
final class Report {

    private Report() {}

    /** {@code unwritten} is what keeps the current release from its first target. */
    static RolloutStatus of(
            Situation situation, Convergence targets, List<String> resetChecks, List<Blocker> unwritten) {
        Rollout rollout = situation.snapshot().rollout();
        RolloutStatus stored = rollout.status();
        Ledger ledger = situation.ledger();
        Offer offer = situation.catalog().offer();
        List<Release> candidates = situation.candidates();
        List<Blocker> blockers = (candidates.isEmpty() && !unwritten.isEmpty()
                        ? unwritten
                        : blockers(situation, candidates))
                .stream()
                        .map(blocker -> dated(blocker, stored.blockers(), situation.now()))
                        .toList();
        GateReport gates = GateReport.of(situation, candidates);
        Metadata metadata = situation.snapshot().metadata();
        Metadata.Artifact overall = Descriptions.overall(stored, situation.catalog(), metadata);
        UnaryOperator<Release> backFill = release -> Descriptions.backFilled(release, situation.catalog(), metadata);
        List<Condition> verdicts = Stream.concat(
                        Stream.of(
                                Readiness.of(situation, targets, blockers),
                                Condition.of(Offer.UPDATED, offer.latest() != null, offer.reason(), offer.message()),
                                gates.condition(),
                                deploymentBlocked(situation),
                                ledger.recovery()),
                        Stream.concat(Descriptions.condition(stored, metadata).stream(), Warnings.of(situation)))
                .toList();
        long generation = rollout.metadata().generation();
        var whole = new RolloutStatus(
                generation,
                Conditions.merge(stored.conditions(), verdicts, generation, situation.now()),
                ledger.history().stream()
                        .limit(historyLimit(situation))
                        .map(entry -> entry.describing(backFill.apply(entry.version())))
                        .toList(),
                situation.catalog().releases(),
                candidates,
                gates.allowed(),
                gates.gates(),
                blockers,
                targets.statuses(),
                ledger.exclusions().failedTags(),
                ledger.exclusions().skippedTags(),
                situation.catalog().withdrawn(),
                resetChecks,
                ledger.lastGood().map(backFill).orElse(null),
                situation.requests().forStatus(),
                overall.artifactType(),
                overall.source(),
                overall.title(),
                overall.description(),
                null,
                ledger.exclusions().rejections(),
                ledger.exclusions().failedDigests(),
                situation.restore().since());
        return StatusLimits.cut(whole, offer.rule());
    }

    /** A deploy that may yet be taken back needs the entry before it. */
    private static int historyLimit(Situation situation) {
        return Math.max(
                situation.spec().historyLimit(),
                situation.ledger().current().filter(FirstWrite::isUnconfirmed).isPresent() ? 2 : 1);
    }

    private static List<Blocker> blockers(Situation situation, List<Release> candidates) {
        if (!candidates.isEmpty()) {
            return HoldRule.against(situation, candidates.getFirst()).toList();
        }
        return Deploy.manual(situation)
                .map(deploy -> OperatorHold.SUSPENDED)
                .or(() -> situation.unknownForcedTag().map(OperatorHold::unknownTag))
                .stream()
                .toList();
    }

    /** A hold keeps its date while its message changes, and while newer releases queue up behind it. */
    private static Blocker dated(Blocker blocker, List<Blocker> stored, Instant now) {
        return blocker.holdingSince(stored.stream()
                .filter(old -> old.kind().equals(blocker.kind()) && Objects.equals(old.name(), blocker.name()))
                .findFirst()
                .map(Blocker::since)
                .orElse(now));
    }

    private static Condition deploymentBlocked(Situation situation) {
        if (situation.spec().pin().isPresent()
                || situation.requests().forceDeploy().isPresent()) {
            return Condition.of(
                    Announcements.BLOCKED, false, "ManualDeployment", "A manual deploy ignores health checks");
        }
        List<HealthCheck> unhealthy = situation.snapshot().unhealthyChecks();
        return unhealthy.isEmpty()
                        || (situation.snapshot().rollout().status().history().isEmpty()
                                && situation.restore().records().isEmpty())
                ? Condition.of(Announcements.BLOCKED, false, "HealthChecksHealthy", "No health check holds a deploy")
                : Condition.of(
                        Announcements.BLOCKED,
                        true,
                        "UnhealthyHealthChecks",
                        "Automatic deploys wait for HealthCheck " + Checks.describe(unhealthy) + " to recover");
    }
}
