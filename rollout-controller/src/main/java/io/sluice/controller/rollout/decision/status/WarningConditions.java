package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.target.InitialVersion;
import io.sluice.controller.rollout.decision.target.TargetSync;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The conditions that appear only once there has been something to warn of. None holds a release. */
final class WarningConditions {
    static final String CONTENT_CHANGED = RolloutEvents.CONTENT_CHANGED;
    static final String CHECKS_FOLLOW = "ChecksFollowRelease";

    static final String TARGETS_FOLLOW = "TargetsFollowRollout";

    private WarningConditions() {}

    static Stream<Condition> of(DecisionState state, TargetSync targets) {
        return Stream.of(
                        changedContent(state)
                                .or(() -> cleared(
                                        state,
                                        CONTENT_CHANGED,
                                        false,
                                        "ContentUnchanged",
                                        "The current tag has the digest that was deployed")),
                        untiedChecks(state.snapshot())
                                .or(() -> cleared(
                                        state,
                                        CHECKS_FOLLOW,
                                        true,
                                        CHECKS_FOLLOW,
                                        "No selected check is known to miss the release")),
                        strayTargets(state, targets)
                                .or(() -> cleared(
                                        state,
                                        TARGETS_FOLLOW,
                                        true,
                                        TARGETS_FOLLOW,
                                        "No target is suspended or lacks a tag")))
                .flatMap(Optional::stream);
    }

    /** A sentence on the targets that run a version of their own choosing for lack of a tag; empty if there is none. */
    static String emptyTargets(DecisionState state, TargetSync targets) {
        return targets.writes().isEmpty()
                        && state.parsedSpec().problem() == null
                        && state.deploys().hasDeliveredNothing()
                ? InitialVersion.warning(state.snapshot())
                : "";
    }

    private static Optional<Condition> cleared(
            DecisionState state, String type, boolean holds, String reason, String message) {
        return Conditions.find(state.snapshot().rollout().status().conditions(), type)
                .map(old -> Condition.of(type, holds, reason, message));
    }

    private static Optional<Condition> strayTargets(DecisionState state, TargetSync targets) {
        List<ObjectRef> suspended = state.snapshot().targets().stream()
                .flatMap(target -> target.suspended().stream())
                .distinct()
                .toList();
        return Absent.ifBlank(emptyTargets(state, targets))
                .map(warning -> Condition.of(TARGETS_FOLLOW, false, "TargetHasNoTag", warning))
                .or(() -> state.deploys()
                        .current()
                        .filter(current -> !suspended.isEmpty())
                        .map(current -> Condition.of(
                                TARGETS_FOLLOW,
                                false,
                                "TargetSuspended",
                                "What runs may not be " + current.tag() + " while " + Messages.listed(suspended)
                                        + " is suspended")));
    }

    private static Optional<Condition> changedContent(DecisionState state) {
        return state.deploys()
                .current()
                .map(HistoryEntry::version)
                .flatMap(
                        deployed -> state.knownReleases()
                                .find(deployed.tag())
                                .filter(offered -> !offered.hasSameContentAs(deployed))
                                .map(
                                        offered -> Condition.of(
                                                CONTENT_CHANGED,
                                                true,
                                                CONTENT_CHANGED,
                                                deployed.tag() + " was deployed with the digest " + deployed.digest()
                                                        + ", and now has " + offered.digest()
                                                        + (state.spec().pinsDigest()
                                                                ? ". The new content is a new release"
                                                                : ". The new content may be applied with no gate and no bake; set spec.pinDigest to prevent that"))));
    }

    /** Sluice cannot see what another writer's check is about, nor a built-in check's before it has reported. */
    private static Optional<Condition> untiedChecks(RolloutSnapshot snapshot) {
        String rollout = snapshot.rollout().key().toString();
        boolean untied = !snapshot.checks().isEmpty()
                && !snapshot.targets().isEmpty()
                && snapshot.checks().stream()
                        .map(CheckState::check)
                        .allMatch(check -> check.isBuiltIn()
                                && (check.status().rollouts() == null
                                        ? check.spec().promql() != null
                                        : !check.status().rollouts().contains(rollout)));
        return Optional.of(
                        Condition.of(
                                CHECKS_FOLLOW,
                                false,
                                "NoCheckFollowsRelease",
                                "No selected HealthCheck can be tied to this Rollout's tag, so a bake may pass on the health of the"
                                        + " previous release; select a kustomization or helmrelease check on the object that applies the tag"))
                .filter(condition -> untied);
    }
}
