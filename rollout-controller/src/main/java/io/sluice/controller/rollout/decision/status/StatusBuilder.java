package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.deploy.DeployChoice;
import io.sluice.controller.rollout.decision.hold.HoldRule;
import io.sluice.controller.rollout.decision.hold.OperatorHold;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployHistory;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import io.sluice.controller.rollout.decision.release.ReleaseMetadata;
import io.sluice.controller.rollout.decision.target.TargetSync;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes down a settled situation as the Rollout's status. */
@Internal
public final class StatusBuilder {

    private StatusBuilder() {}

    /** {@code unwritten} is what keeps the current release from its first target. */
    public static RolloutStatus of(
            DecisionState state, TargetSync targets, List<String> resetChecks, List<Blocker> unwritten) {
        Rollout rollout = state.snapshot().rollout();
        RolloutStatus stored = rollout.status();
        DeployHistory deploys = state.deploys();
        SourceReport source = state.knownReleases().source();
        List<Release> candidates = state.candidates();
        List<Blocker> blockers = (candidates.isEmpty() && !unwritten.isEmpty()
                        ? unwritten
                        : blockers(state, candidates))
                .stream()
                        .map(blocker -> dated(blocker, stored.blockers(), state.now()))
                        .toList();
        GateReport gates = GateReport.of(state, candidates);
        Metadata metadata = state.snapshot().metadata();
        Metadata.Artifact overall = ReleaseMetadata.overall(stored, state.knownReleases(), metadata);
        UnaryOperator<Release> backFill =
                release -> ReleaseMetadata.backFilled(release, state.knownReleases(), metadata);
        List<Condition> verdicts = Stream.concat(
                        Stream.of(
                                ReadyCondition.of(state, targets, blockers),
                                Condition.of(
                                        SourceReport.UPDATED,
                                        source.latest() != null,
                                        source.reason(),
                                        source.message()),
                                gates.condition(),
                                deploymentBlocked(state),
                                deploys.recovery()),
                        Stream.concat(
                                ReleaseMetadata.condition(stored, metadata).stream(),
                                WarningConditions.of(state, targets)))
                .toList();
        long generation = rollout.metadata().generation();
        var whole = new RolloutStatus(
                generation,
                Conditions.merge(stored.conditions(), verdicts, generation, state.now()),
                deploys.history().stream()
                        .limit(historyLimit(state))
                        .map(entry -> entry.describing(backFill.apply(entry.version())))
                        .toList(),
                state.knownReleases().releases(),
                candidates,
                gates.allowed(),
                gates.gates(),
                blockers,
                targets.statuses(),
                deploys.exclusions().failedTags(),
                deploys.exclusions().skippedTags(),
                state.knownReleases().withdrawn(),
                resetChecks,
                deploys.lastGood().map(backFill).orElse(null),
                state.requests().forStatus(),
                overall.artifactType(),
                overall.source(),
                overall.title(),
                overall.description(),
                null,
                deploys.exclusions().rejections(),
                deploys.exclusions().failedDigests(),
                state.restore().since());
        return StatusLimits.cut(whole, source.rule());
    }

    /** A deploy that may yet be taken back needs the entry before it. */
    private static int historyLimit(DecisionState state) {
        return Math.max(
                state.spec().historyLimit(),
                state.deploys().current().filter(DeployProgress::isUnconfirmed).isPresent() ? 2 : 1);
    }

    private static List<Blocker> blockers(DecisionState state, List<Release> candidates) {
        if (!candidates.isEmpty()) {
            return HoldRule.against(state, candidates.getFirst()).toList();
        }
        return DeployChoice.manual(state)
                .map(deploy -> OperatorHold.SUSPENDED)
                .or(() -> state.unknownForcedTag().map(OperatorHold::unknownTag))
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

    private static Condition deploymentBlocked(DecisionState state) {
        if (state.spec().pin().isPresent() || state.requests().forceDeploy().isPresent()) {
            return Condition.of(
                    ConditionEvents.BLOCKED, false, "ManualDeployment", "A manual deploy ignores health checks");
        }
        List<HealthCheck> unhealthy = state.snapshot().unhealthyChecks();
        return unhealthy.isEmpty()
                        || (state.snapshot().rollout().status().history().isEmpty()
                                && state.restore().records().isEmpty())
                ? Condition.of(ConditionEvents.BLOCKED, false, "HealthChecksHealthy", "No health check holds a deploy")
                : Condition.of(
                        ConditionEvents.BLOCKED,
                        true,
                        "UnhealthyHealthChecks",
                        "Automatic deploys wait for HealthCheck " + CheckMessages.describe(unhealthy) + " to recover");
    }
}
