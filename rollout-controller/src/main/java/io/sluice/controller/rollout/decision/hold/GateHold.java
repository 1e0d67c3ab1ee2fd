package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.List;
import java.util.stream.Stream;

/** Every gate has to be open, and has to allow the release. */
@Internal
public final class GateHold implements HoldRule {
    public static final String CONDITION = "GatesPassing";

    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return state.snapshot().gates().stream()
                .filter(gate -> state.isGated(candidate) && !(gate.isPassing() && allows(gate, candidate)))
                .map(gate -> Blocker.because(
                                gate.isPassing() ? BlockerReason.TagNotAllowed : BlockerReason.GateClosed,
                                gate.metadata().name(),
                                gate.isPassing()
                                        ? title(gate) + " does not allow " + candidate.tag()
                                                + "; add it to spec.allowedVersions"
                                        : closed(gate))
                        .about(ObjectRef.of(RolloutGate.TYPE.kind(), gate.key())));
    }

    public static Condition bypassed(Release release) {
        return Condition.of(
                CONDITION, true, RolloutEvents.GATES_BYPASSED, release.tag() + " bypasses gates and schedules");
    }

    public static boolean allows(RolloutGate gate, Release release) {
        List<String> allowed = gate.spec().allowedVersions();
        return allowed == null || allowed.stream().anyMatch(tag -> tag.strip().equals(release.tag()));
    }

    public static String closed(RolloutGate gate) {
        return title(gate) + " is closed; it opens when spec.passing is set to true";
    }

    private static String title(RolloutGate gate) {
        return "RolloutGate " + gate.metadata().name();
    }
}
