package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.rollout.decision.bake.Bake;
import io.sluice.controller.rollout.decision.deploy.DeployChoice;
import io.sluice.controller.rollout.decision.deploy.Rollback;
import io.sluice.controller.rollout.decision.hold.BakeHold;
import io.sluice.controller.rollout.decision.hold.OperatorHold;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployHistory;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import io.sluice.controller.rollout.decision.target.TargetSync;
import java.util.List;
import java.util.Optional;

/** Derives the Ready condition: whether the current release is out and has passed its bake, and if not, why. */
final class ReadyCondition {
    static final String BAKE_FAILED = RolloutEvents.BAKE_FAILED;
    static final String DEPLOYING = "Deploying";
    static final String BAKING = "Baking";
    static final String STALLED = RolloutEvents.STALLED;
    static final String WAITING = "WaitingForFirstDeploy";

    private ReadyCondition() {}

    static Condition of(DecisionState state, TargetSync targets, List<Blocker> blockers) {
        Condition ready = verdict(state, targets, blockers);
        String warning = WarningConditions.emptyTargets(state, targets);
        return Condition.of(Condition.READY, ready.isTrue(), ready.reason(), warning + ready.message());
    }

    private static Condition verdict(DecisionState state, TargetSync targets, List<Blocker> blockers) {
        return specFault(state)
                .or(() -> state.deploys().current().flatMap(current -> unfinished(state, current, targets)))
                .or(() -> policyFault(state))
                .orElseGet(() -> state.deploys()
                        .current()
                        .map(current -> succeeded(state, current, targets, blockers))
                        .orElseGet(() -> notReady(
                                WAITING,
                                blockers.isEmpty()
                                        ? keptOut(state)
                                                .orElse(state.knownReleases()
                                                        .source()
                                                        .message())
                                        : "Nothing is deployed yet" + waiting(state, blockers))));
    }

    private static Optional<Condition> specFault(DecisionState state) {
        return Optional.ofNullable(state.parsedSpec().problem())
                .map(problem -> notReady("InvalidSpec", problem))
                .or(() -> state.unknownForcedTag()
                        .map(tag -> notReady(
                                "RolloutFailed", OperatorHold.unknownTag(tag).message())))
                .or(() -> DeployChoice.manual(state)
                        .map(deploy -> notReady(
                                "Suspended", deploy.release().tag() + " waits: " + OperatorHold.SUSPENDED.message())));
    }

    private static Optional<Condition> unfinished(DecisionState state, HistoryEntry current, TargetSync targets) {
        String tag = current.tag();
        String detail = Absent.asEmpty(current.bakeStatusMessage())
                + (targets.statuses().isEmpty() ? ". Note that " + noTarget(state) : "");
        if (current.bake() == BakeStatus.FAILED) {
            return Optional.of(notReady(
                    BAKE_FAILED,
                    tag + " failed its bake: " + Messages.bounded(detail, 600) + ". " + Rollback.excuse(state)
                            + BakeHold.WAYS_OUT));
        }
        if (current.stalledSince() != null
                && targets.worst()
                        .filter(target -> target.state() != TargetStatus.State.Pending)
                        .isEmpty()) {
            return Optional.of(notReady(STALLED, Bake.stallMessage(current)));
        }
        if (targets.worst().isPresent()) {
            return targets.worst().map(target -> notReady(reason(target), Absent.asEmpty(target.message())));
        }
        return Optional.ofNullable(
                switch (current.bake()) {
                    case DEPLOYING -> notReady(DEPLOYING, "Deploying " + tag + ". " + detail);
                    case IN_PROGRESS -> notReady(BAKING, "Deployed " + tag + ". " + detail);
                    case CANCELLED ->
                        notReady(
                                "BakeTimeCancelled",
                                "The bake of " + tag + " was cancelled; the next release may deploy");
                    case UNKNOWN -> notReady("UnknownBakeStatus", BakeHold.unknownStatus(current));
                    case SUCCEEDED, FAILED ->
                        current.awaitsTargets() ? notReady(DEPLOYING, "Confirming that the targets hold " + tag) : null;
                });
    }

    private static String reason(TargetStatus target) {
        return switch (target.state()) {
            case Written, Pending -> DEPLOYING;
            case Refused -> "TargetRefused";
            case Overridden -> "TargetOverridden";
            case Conflict -> "TargetConflict";
        };
    }

    /** A pinned Rollout needs no policy. */
    private static Optional<Condition> policyFault(DecisionState state) {
        SourceReport source = state.knownReleases().source();
        return source.isFault() && state.spec().pin().isEmpty()
                ? Optional.of(notReady(source.reason(), source.message()))
                : Optional.empty();
    }

    private static Condition succeeded(
            DecisionState state, HistoryEntry current, TargetSync targets, List<Blocker> blockers) {
        boolean baked = current.bakeStartTime() != null;
        String message = targets.statuses().isEmpty()
                ? current.tag() + " is current, but " + noTarget(state)
                : current.tag() + (baked ? " passed its bake" : " is deployed") + reservation(state, current);
        String outlook =
                blockers.isEmpty() ? keptOut(state).map(why -> ". " + why).orElse("") : waiting(state, blockers);
        return Condition.of(Condition.READY, true, baked ? "BakeTimePassed" : "RolloutSucceeded", message + outlook);
    }

    /** Why a release that is out and has passed is not a good one all the same. */
    private static String reservation(DecisionState state, HistoryEntry current) {
        if (state.deploys().exclusions().rejection(current.tag()).isPresent()) {
            return ", but has been rejected; roll back to take it out";
        }
        return DeployProgress.isUnproven(current)
                ? ", but it is known only from a target's record, so no later stage takes it; force-deploy it to confirm it"
                : "";
    }

    private static String waiting(DecisionState state, List<Blocker> blockers) {
        String subject =
                state.candidates().stream().findFirst().map(Release::tag).orElse("A release");
        String others = blockers.size() > 1 ? " (and " + (blockers.size() - 1) + " more; see status.blockers)" : "";
        return ". " + subject + " waits: " + blockers.getFirst().message() + others;
    }

    /** Why the policy's latest tag is neither current nor waiting. */
    private static Optional<String> keptOut(DecisionState state) {
        DeployHistory deploys = state.deploys();
        return Optional.ofNullable(state.knownReleases().source().latest())
                .filter(latest -> !deploys.isCurrent(latest))
                .map(latest -> "The latest tag, " + latest.tag() + ", is not deployed because "
                        + deploys.exclusion(latest).orElse("it ranks below the current release")
                        + "; force-deploy would deploy it");
    }

    private static String noTarget(DecisionState state) {
        return "no target names this Rollout; annotate "
                + String.join(", or ", state.snapshot().targetHints());
    }

    private static Condition notReady(String reason, String message) {
        return Condition.of(Condition.READY, false, reason, message);
    }
}
