package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.ObjectRef;
import io.sluice.api.gate.Gate;
import io.sluice.api.gate.GateStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every Gate that the Rollout depends on has to be Ready, by a status that a living gatekeeper stands behind. */
final class DependencyHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        Prerequisites prerequisites = state.snapshot().prerequisites();
        return prerequisites.dependencies().stream()
                .filter(dependency -> !state.requests().bypassesGates(candidate))
                .flatMap(dependency -> objection(dependency.gate(), prerequisites.gatekeeperTerm())
                        .map(why -> Blocker.because(
                                        why.reason(), dependency.name(), "Gate " + dependency.name() + " " + why.text())
                                .about(ObjectRef.of(
                                        Gate.TYPE.kind(),
                                        state.snapshot().rollout().key().sibling(dependency.name()))))
                        .stream());
    }

    private record Unmet(BlockerReason reason, String text) {}

    private static Optional<Unmet> unmet(BlockerReason reason, String text) {
        return Optional.of(new Unmet(reason, text));
    }

    private static Optional<Unmet> objection(@Nullable Gate gate, @Nullable String term) {
        if (gate == null) {
            return unmet(BlockerReason.DependencyMissing, "does not exist; create it, or correct spec.dependsOn");
        }
        if (term == null) {
            return unmet(
                    BlockerReason.GatekeeperDown,
                    "cannot be trusted while no gatekeeper renews the Lease " + Gate.LEASE
                            + "; check that one is running, and read its log");
        }
        GateStatus status = gate.status();
        if (!term.equals(status.evaluatedBy())
                || !Objects.equals(status.observedGeneration(), gate.metadata().generation())) {
            return unmet(
                    BlockerReason.DependencyNotEvaluated,
                    "has yet to be evaluated by the gatekeeper; if that lasts, the gatekeeper's log says why");
        }
        return Conditions.isTrue(status.conditions(), Condition.READY)
                ? Optional.empty()
                : unmet(
                        BlockerReason.DependencyNotReady,
                        "is not ready: "
                                + Messages.listed(status.results().stream()
                                        .filter(result -> !result.ready())
                                        .map(result -> result.id() + " (" + result.message() + ")")
                                        .toList()));
    }
}
