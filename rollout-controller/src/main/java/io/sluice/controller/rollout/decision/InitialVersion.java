package io.sluice.controller.rollout.decision;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Release;
import java.util.List;
import java.util.Optional;

/** Gives {@code spec.initialVersion} to the targets that have no tag, before the Rollout has deployed anything. */
final class InitialVersion {
    private InitialVersion() {}

    /** It is a deploy like any other where it overwrites nothing. */
    static Optional<Release> deploy(Situation situation) {
        return release(situation)
                .filter(release -> situation.snapshot().targets().stream()
                        .allMatch(target -> target.hasNoTag()
                                || TargetValue.of(target, release, situation.spec())
                                        .isHeld()));
    }

    /** Where some target has another tag, there is no one current release, and the empty ones are only filled. */
    static List<TargetValue> fills(Situation situation) {
        Snapshot snapshot = situation.snapshot();
        return release(situation).stream()
                .flatMap(release -> snapshot.targets().stream()
                        .filter(target ->
                                target.hasNoTag() && !snapshot.refusals().containsKey(target.id()))
                        .map(target -> TargetValue.of(target, Release.of(release.tag()), situation.spec())))
                .toList();
    }

    /** A sentence on the targets for which Flux chooses a version by itself; empty if there is none. */
    static String warning(Snapshot snapshot) {
        List<String> following = snapshot.targets().stream()
                .flatMap(
                        target -> target
                                .fluxDefault()
                                .map(tag ->
                                        target.kind() + " " + target.object().name() + " follows " + tag)
                                .stream())
                .toList();
        return following.isEmpty()
                ? ""
                : "With no tag set, Flux deploys past every gate: " + Messages.listed(following)
                        + ". Set spec.initialVersion to stop that. ";
    }

    private static Optional<Release> release(Situation situation) {
        Snapshot snapshot = situation.snapshot();
        boolean wanted = situation.ledger().hasDeliveredNothing()
                && !situation.spec().suspend()
                && situation.spec().pin().isEmpty()
                && snapshot.doubts().delivery().isEmpty()
                && Convergence.excess(snapshot).isEmpty()
                && snapshot.targets().stream().anyMatch(Target::hasNoTag);
        return Absent.ifBlank(situation.spec().initialVersion())
                .filter(tag -> wanted)
                .map(tag -> situation.catalog().find(tag).orElse(Release.of(tag)))
                .filter(release -> situation.ledger().exclusion(release).isEmpty());
    }
}
