package io.sluice.controller.rollout.decision;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the targets need before a release is written to them. */
final class TargetHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        return Stream.of(
                        suspended(situation.snapshot()),
                        unknownDigest(situation, candidate),
                        noDigestField(situation, candidate))
                .flatMap(Function.identity());
    }

    /** Flux would apply the tag when the object is resumed, whatever holds releases by then. */
    private static Stream<Blocker> suspended(Snapshot snapshot) {
        Stream<String> targets = snapshot.targets().stream()
                .filter(Target::suspended)
                .map(target -> target.kind() + " " + target.object().key());
        return Stream.concat(targets, snapshot.suspendedConsumers().stream())
                .distinct()
                .map(object -> Blocker.of(
                        Blocker.TARGET_SUSPENDED, object, object + " is suspended; set its spec.suspend to false"));
    }

    /** Nothing would change in the cluster, so the old content would pass the new one's bake. */
    private static Stream<Blocker> noDigestField(Situation situation, Release candidate) {
        List<Target> targets = situation.snapshot().targets();
        boolean unreachable = situation
                        .ledger()
                        .current()
                        .filter(entry -> entry.tag().equals(candidate.tag()))
                        .isPresent()
                && !situation.ledger().isCurrent(candidate)
                && !targets.isEmpty()
                && targets.stream().allMatch(target -> target.digestField() == null);
        return unreachable
                ? Stream.of(
                        Blocker.of(
                                Blocker.DIGEST,
                                candidate.tag(),
                                candidate.tag()
                                        + " has new content, but no target has a field for a digest; publish it under a new tag"))
                : Stream.empty();
    }

    private static Stream<Blocker> unknownDigest(Situation situation, Release candidate) {
        return situation.spec().pinsDigest() && candidate.digest() == null
                ? Stream.of(
                        Blocker.of(
                                Blocker.DIGEST,
                                null,
                                "spec.pinDigest needs the digest of " + candidate.tag() + ", which ImagePolicy "
                                        + situation.snapshot().rollout().policyKey()
                                        + " has not reported; set its spec.digestReflectionPolicy to Always, with a spec.interval"))
                : Stream.empty();
    }
}
