package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.TargetStatus;
import java.util.List;
import java.util.Optional;

/** Derives the Ready condition: whether the current release is out and has passed its bake, and if not, why. */
final class Readiness {
    static final String BAKE_FAILED = "BakeTimeFailed";
    static final String DEPLOYING = "Deploying";
    static final String BAKING = "Baking";
    static final String STALLED = "Stalled";
    static final String WAITING = "WaitingForFirstDeploy";

    private static final String NO_TARGET =
            "no target names this Rollout; annotate an OCIRepository or a HelmRelease with "
                    + RolloutAnnotations.ROLLOUT + ", or a Kustomization with " + RolloutAnnotations.PREFIX
                    + "substitute.<VAR>.from";

    private Readiness() {}

    static Condition of(Situation situation, Convergence targets, List<Blocker> blockers) {
        Condition ready = verdict(situation, targets, blockers);
        String warning = targets.writes().isEmpty()
                        && situation.settings().problem() == null
                        && situation.ledger().hasDeliveredNothing()
                ? InitialVersion.warning(situation.snapshot())
                : "";
        return Condition.of(Condition.READY, ready.isTrue(), ready.reason(), warning + ready.message());
    }

    static String stall(HistoryEntry entry) {
        return "The bake of " + entry.tag() + " is stalled, and needs a person. "
                + Absent.asEmpty(entry.bakeStatusMessage());
    }

    private static Condition verdict(Situation situation, Convergence targets, List<Blocker> blockers) {
        return specFault(situation)
                .or(() -> situation.ledger().current().flatMap(current -> unfinished(situation, current, targets)))
                .or(() -> policyFault(situation))
                .orElseGet(() -> situation
                        .ledger()
                        .current()
                        .map(current -> succeeded(situation, current, targets, blockers))
                        .orElseGet(() -> notReady(
                                WAITING,
                                blockers.isEmpty()
                                        ? keptOut(situation)
                                                .orElse(situation
                                                        .catalog()
                                                        .offer()
                                                        .message())
                                        : "Nothing is deployed yet" + waiting(situation, blockers))));
    }

    private static Optional<Condition> specFault(Situation situation) {
        return Optional.ofNullable(situation.settings().problem())
                .map(problem -> notReady("InvalidSpec", problem))
                .or(() -> situation
                        .unknownForcedTag()
                        .map(tag -> notReady(
                                "RolloutFailed", OperatorHold.unknownTag(tag).message())))
                .or(() -> Deploy.manual(situation)
                        .map(deploy -> notReady(
                                "Suspended", deploy.release().tag() + " waits: " + OperatorHold.SUSPENDED.message())));
    }

    private static Optional<Condition> unfinished(Situation situation, HistoryEntry current, Convergence targets) {
        String tag = current.tag();
        String detail = Absent.asEmpty(current.bakeStatusMessage())
                + (targets.statuses().isEmpty() ? ". Note that " + NO_TARGET : "");
        if (current.bake() == BakeStatus.FAILED) {
            return Optional.of(notReady(
                    BAKE_FAILED,
                    tag + " failed its bake: " + Messages.bounded(detail, 600) + ". " + Rollback.excuse(situation)
                            + BakeHold.WAYS_OUT));
        }
        if (current.stalledSince() != null
                && targets.worst()
                        .filter(target -> target.state() != TargetStatus.State.Pending)
                        .isEmpty()) {
            return Optional.of(notReady(STALLED, stall(current)));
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
    private static Optional<Condition> policyFault(Situation situation) {
        Offer offer = situation.catalog().offer();
        return offer.isFault() && situation.spec().pin().isEmpty()
                ? Optional.of(notReady(offer.reason(), offer.message()))
                : Optional.empty();
    }

    private static Condition succeeded(
            Situation situation, HistoryEntry current, Convergence targets, List<Blocker> blockers) {
        boolean baked = current.bakeStartTime() != null;
        String message = targets.statuses().isEmpty()
                ? current.tag() + " is current, but " + NO_TARGET
                : current.tag() + (baked ? " passed its bake" : " is deployed") + reservation(situation, current);
        String outlook = blockers.isEmpty()
                ? keptOut(situation).map(why -> ". " + why).orElse("")
                : waiting(situation, blockers);
        return Condition.of(Condition.READY, true, baked ? "BakeTimePassed" : "RolloutSucceeded", message + outlook);
    }

    /** Why a release that is out and has passed is not a good one all the same. */
    private static String reservation(Situation situation, HistoryEntry current) {
        if (situation.ledger().exclusions().rejection(current.tag()).isPresent()) {
            return ", but has been rejected; roll back to take it out";
        }
        return CurrentRelease.isUnproven(current)
                ? ", but only a target's record vouches for it, so no later stage takes it; force-deploy it to confirm it"
                : "";
    }

    private static String waiting(Situation situation, List<Blocker> blockers) {
        String subject =
                situation.candidates().stream().findFirst().map(Release::tag).orElse("A release");
        String others = blockers.size() > 1 ? " (and " + (blockers.size() - 1) + " more; see status.blockers)" : "";
        return ". " + subject + " waits: " + blockers.getFirst().message() + others;
    }

    /** Why the policy's latest tag is neither current nor waiting. */
    private static Optional<String> keptOut(Situation situation) {
        Ledger ledger = situation.ledger();
        return Optional.ofNullable(situation.catalog().offer().latest())
                .filter(latest -> !ledger.isCurrent(latest))
                .map(latest -> "The latest tag, " + latest.tag() + ", stays out because "
                        + ledger.exclusion(latest).orElse("it ranks below the current release")
                        + "; force-deploy would deploy it");
    }

    private static Condition notReady(String reason, String message) {
        return Condition.of(Condition.READY, false, reason, message);
    }
}
