package io.sluice.cli.act;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.cli.explain.Standing;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a manual deploy of one tag goes past, as far as the status tells. */
final class OverriddenBlockers {
    private static final Set<String> NOT_PASSED = Set.of(Blocker.SUSPENDED, Blocker.PIN, Blocker.FORCE_DEPLOY);
    private static final Set<String> ABOUT_ONE_TAG =
            Set.of(Blocker.GATE, Blocker.MIN_AGE, Blocker.STAGE, Blocker.LIMIT, Blocker.DIGEST, Blocker.EXCLUDED);

    private OverriddenBlockers() {}

    static Stream<String> of(Rollout rollout, String tag) {
        RolloutStatus status = rollout.status();
        List<String> found = (tag.equals(Standing.of(rollout).waiting())
                                && !status.releaseCandidates().isEmpty()
                        ? blockers(status)
                        : standingHolds(rollout, tag))
                .map(hold -> "Overrides " + hold)
                .toList();
        return found.isEmpty()
                ? Stream.of("Nothing blocks this tag now. A manual deploy skips every gate, schedule and check")
                : found.stream();
    }

    private static Stream<String> blockers(RolloutStatus status) {
        return status.blockers().stream()
                .filter(blocker -> !NOT_PASSED.contains(blocker.kind()))
                .map(OverriddenBlockers::describe);
    }

    /** Blockers are about the best candidate, and there are none without one; gates and conditions are always shown. */
    private static Stream<String> standingHolds(Rollout rollout, String tag) {
        RolloutStatus status = rollout.status();
        Stream<String> gates = status.gates().stream()
                .filter(gate -> Boolean.FALSE.equals(gate.passing())
                        || (gate.allowedVersions() != null
                                && !gate.allowedVersions().contains(tag)))
                .map(gate -> "gate " + gate.name() + ": "
                        + (Boolean.FALSE.equals(gate.passing())
                                ? requireNonNullElse(gate.message(), "it is closed")
                                : "it does not allow " + tag));
        Stream<String> health = Conditions.find(status.conditions(), "DeploymentBlocked")
                .filter(Condition::isTrue)
                .map(condition -> "health: " + condition.message())
                .stream();
        Stream<String> others = status.blockers().stream()
                .filter(blocker -> !NOT_PASSED.contains(blocker.kind()) && !ABOUT_ONE_TAG.contains(blocker.kind()))
                .filter(blocker -> !blocker.kind().equals(Blocker.SCHEDULE)
                        && !blocker.kind().equals(Blocker.HEALTH_CHECK))
                .map(OverriddenBlockers::describe);
        RolloutSpec spec = rollout.spec();
        Stream<String> unjudged = Stream.of(
                        "spec.minReleaseAge, spec.promoteFrom and spec.dependsOn, whatever they would say of " + tag)
                .filter(text -> spec.minReleaseAge() != null
                        || !spec.promoteFrom().isEmpty()
                        || !spec.dependsOn().isEmpty());
        return Stream.of(gates, health, others, unjudged).flatMap(part -> part);
    }

    private static String describe(Blocker blocker) {
        return blocker.kind() + ": " + blocker.message();
    }
}
