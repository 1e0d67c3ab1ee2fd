package io.sluice.controller.rollout.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.gate.Gate;
import io.sluice.api.gate.GateStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every Gate that the Rollout depends on has to be Ready, by a status that a living gatekeeper stands behind. */
final class DependencyHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        Prerequisites prerequisites = situation.snapshot().prerequisites();
        return prerequisites.dependencies().stream()
                .filter(dependency -> !situation.requests().bypassesGates(candidate))
                .flatMap(dependency -> objection(dependency.gate(), prerequisites.gatekeeperTerm())
                        .map(why -> Blocker.of(
                                Blocker.DEPENDENCY, dependency.name(), "Gate " + dependency.name() + " " + why))
                        .stream());
    }

    private static Optional<String> objection(@Nullable Gate gate, @Nullable String term) {
        if (gate == null) {
            return Optional.of("does not exist; create it, or correct spec.dependsOn");
        }
        if (term == null) {
            return Optional.of("cannot be trusted while no gatekeeper renews the Lease " + Gate.LEASE
                    + "; check that one is running, and read its log");
        }
        GateStatus status = gate.status();
        if (!term.equals(status.evaluatedBy())
                || !Objects.equals(status.observedGeneration(), gate.metadata().generation())) {
            return Optional.of(
                    "has yet to be evaluated by the gatekeeper; if that lasts, the gatekeeper's log says why");
        }
        return Conditions.isTrue(status.conditions(), Condition.READY)
                ? Optional.empty()
                : Optional.of("is not ready: "
                        + Messages.listed(status.results().stream()
                                .filter(result -> !result.ready())
                                .map(result -> result.id() + " (" + result.message() + ")")
                                .toList()));
    }
}
