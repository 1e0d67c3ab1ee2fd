package io.sluice.controller.rollout.decision.target;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Release;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.TargetValue;
import java.util.List;
import java.util.Optional;

/** Gives {@code spec.initialVersion} to the targets that have no tag, before the Rollout has deployed anything. */
@Internal
public final class InitialVersion {
    private InitialVersion() {}

    /** It is a deploy like any other where it overwrites nothing. */
    public static Optional<Release> deploy(DecisionState state) {
        return release(state)
                .filter(release -> state.snapshot().targets().stream()
                        .allMatch(target -> target.hasNoTag()
                                || TargetValue.of(target, release, state.spec()).isHeld()));
    }

    /** Where some target has another tag, there is no one current release, and the empty ones are only filled. */
    public static List<TargetValue> fills(DecisionState state) {
        RolloutSnapshot snapshot = state.snapshot();
        return release(state).stream()
                .flatMap(release -> snapshot.targets().stream()
                        .filter(target -> target.hasNoTag()
                                && !snapshot.refusals().containsKey(target.id().toString()))
                        .map(target -> TargetValue.of(target, Release.of(release.tag()), state.spec())))
                .toList();
    }

    /** A sentence on the targets whose applier chooses a version by itself; empty if there is none. */
    public static String warning(RolloutSnapshot snapshot) {
        List<TargetState> empty = snapshot.targets().stream()
                .filter(target -> target.hasNoTag() && target.traits().fallback() != null)
                .toList();
        List<String> following = empty.stream()
                .map(target -> target.id().kind() + " " + target.id().key().name() + " follows "
                        + target.traits().fallback())
                .toList();
        return empty.isEmpty()
                ? ""
                : "With no tag set, " + empty.getFirst().traits().applier() + " deploys past every gate: "
                        + Messages.listed(following) + ". Set spec.initialVersion to stop that. ";
    }

    private static Optional<Release> release(DecisionState state) {
        RolloutSnapshot snapshot = state.snapshot();
        boolean wanted = state.deploys().hasDeliveredNothing()
                && !state.spec().suspend()
                && state.spec().pin().isEmpty()
                && snapshot.doubts().delivery().isEmpty()
                && snapshot.excessTargets().isEmpty()
                && snapshot.targets().stream().anyMatch(TargetState::hasNoTag);
        return Absent.ifBlank(state.spec().initialVersion())
                .filter(tag -> wanted)
                .map(tag -> state.knownReleases().find(tag).orElse(Release.of(tag)))
                .filter(release -> state.deploys().exclusion(release).isEmpty());
    }
}
