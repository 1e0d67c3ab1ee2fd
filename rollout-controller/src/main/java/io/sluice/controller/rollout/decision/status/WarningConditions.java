package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The conditions that appear only once there has been something to warn of. Neither holds a release. */
final class WarningConditions {
    static final String CONTENT_CHANGED = RolloutEvents.CONTENT_CHANGED;
    static final String CHECKS_FOLLOW = "ChecksFollowRelease";

    private WarningConditions() {}

    static Stream<Condition> of(DecisionState state) {
        List<Condition> stored = state.snapshot().rollout().status().conditions();
        return Stream.concat(
                changedContent(state)
                        .or(() -> Conditions.find(stored, CONTENT_CHANGED)
                                .map(old -> Condition.of(
                                        CONTENT_CHANGED,
                                        false,
                                        "ContentUnchanged",
                                        "The current tag has the digest that was deployed")))
                        .stream(),
                untiedChecks(state.snapshot())
                        .or(() -> Conditions.find(stored, CHECKS_FOLLOW)
                                .map(old -> Condition.of(
                                        CHECKS_FOLLOW,
                                        true,
                                        CHECKS_FOLLOW,
                                        "No selected check is known to miss the release")))
                        .stream());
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
