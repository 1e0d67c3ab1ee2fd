package io.sluice.controller.rollout.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.HistoryEntry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The conditions that appear only once there has been something to warn of. Neither holds a release. */
final class Warnings {
    static final String CONTENT_CHANGED = "ContentChanged";
    static final String CHECKS_FOLLOW = "ChecksFollowRelease";

    private Warnings() {}

    static Stream<Condition> of(Situation situation) {
        List<Condition> stored = situation.snapshot().rollout().status().conditions();
        return Stream.concat(
                changedContent(situation)
                        .or(() -> Conditions.find(stored, CONTENT_CHANGED)
                                .map(old -> Condition.of(
                                        CONTENT_CHANGED,
                                        false,
                                        "ContentUnchanged",
                                        "The current tag has the digest that was deployed")))
                        .stream(),
                untiedChecks(situation.snapshot())
                        .or(() -> Conditions.find(stored, CHECKS_FOLLOW)
                                .map(old -> Condition.of(
                                        CHECKS_FOLLOW,
                                        true,
                                        CHECKS_FOLLOW,
                                        "No selected check is known to miss the release")))
                        .stream());
    }

    private static Optional<Condition> changedContent(Situation situation) {
        return situation
                .ledger()
                .current()
                .map(HistoryEntry::version)
                .flatMap(
                        deployed -> situation
                                .catalog()
                                .find(deployed.tag())
                                .filter(offered -> !offered.hasSameContentAs(deployed))
                                .map(
                                        offered -> Condition.of(
                                                CONTENT_CHANGED,
                                                true,
                                                CONTENT_CHANGED,
                                                deployed.tag() + " was deployed with the digest " + deployed.digest()
                                                        + ", and now has " + offered.digest()
                                                        + (situation.spec().pinsDigest()
                                                                ? ". The new content is a new release"
                                                                : ". Flux may apply the new content with no gate and no bake; set spec.pinDigest to prevent that"))));
    }

    /** Sluice cannot see what another writer's check is about, nor a Flux check's before it has reported. */
    private static Optional<Condition> untiedChecks(Snapshot snapshot) {
        String rollout = snapshot.rollout().key().toString();
        boolean untied = !snapshot.checks().isEmpty()
                && !snapshot.targets().isEmpty()
                && snapshot.checks().stream()
                        .map(Snapshot.SelectedCheck::check)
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
