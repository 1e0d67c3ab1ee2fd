package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds automatic deploys that went ahead of an earlier stage, or of a dependency. */
final class Prerequisites {
    /** How long a Ready may outlast the truth: the gatekeeper's Lease, and the second that its stamp is rounded by. */
    static final Duration LAST_WORD = Duration.ofSeconds(16);

    private final Timeline timeline;
    private final Standing standing;
    private final Duration window;

    Prerequisites(Timeline timeline, Standing standing, Duration window) {
        this.timeline = timeline;
        this.standing = standing;
        this.window = window;
    }

    Stream<Deploy> promotions() {
        return gatedBy("spec.promoteFrom");
    }

    Stream<Deploy> dependentDeploys() {
        return gatedBy("spec.dependsOn");
    }

    Stream<String> unearnedPromotions() {
        return promotions().flatMap(deploy -> {
            var upstream = new Release(
                    named(deploy, "spec.promoteFrom"), deploy.release().tag());
            return deploy.commitments()
                    .flatMap(write -> standing
                            .objectionTo(
                                    upstream,
                                    write,
                                    exclusion -> exclusion
                                            .step()
                                            .after()
                                            .change()
                                            .finished()
                                            .isBefore(timeline.horizon(write, "rollouts", window)))
                            .map(why -> deploy.cite(write) + ", though " + why)
                            .stream())
                    .limit(1);
        });
    }

    Stream<String> onUnreadyDependencies() {
        return dependentDeploys()
                .flatMap(deploy -> deploy.commitments()
                        .flatMap(write ->
                                objection(deploy, write).map(why -> deploy.cite(write) + ", though " + why).stream())
                        .limit(1));
    }

    private Optional<String> objection(Deploy deploy, Timeline.Version write) {
        String dependency = named(deploy, "spec.dependsOn");
        Instant heard = timeline.horizon(write, Dependency.GATES, window);
        // A Lease runs out by the clock, so a tag that is offered after that needs no window.
        Instant decided =
                timeline.offered(deploy.release()).filter(heard::isBefore).orElse(heard);
        return unreadySince(Dependency.SLICES, dependency, Dependency::isReady, write)
                .filter(since -> since.plus(LAST_WORD).isBefore(decided))
                .map(since -> "its dependency had been down since " + since)
                .or(() -> unreadySince(
                                Dependency.GATES,
                                dependency,
                                gate -> gate.condition("Ready").isTrue(),
                                write)
                        .filter(since -> since.isBefore(heard))
                        .map(since -> "its Gate had not been Ready since " + since));
    }

    /** Since when an object had surely not been ready, at the moment that a write was sent. */
    private Optional<Instant> unreadySince(
            String resource, String key, Predicate<KubeObject> ready, Timeline.Version write) {
        List<Timeline.Version> earlier = timeline.versionsOf(resource, key)
                .filter(version -> version.change().request().time().isBefore(write.sent()))
                .toList();
        return earlier.reversed().stream()
                .takeWhile(version -> !ready.test(version.object()))
                .map(version -> version.change().finished())
                .min(Instant::compareTo);
    }

    private Stream<Deploy> gatedBy(String field) {
        return timeline.deploys()
                .filter(deploy ->
                        deploy.isGated() && deploy.entry().after().object().has(field));
    }

    /** The workload names one object, in the Rollout's own namespace. */
    private static String named(Deploy deploy, String field) {
        KubeObject rollout = deploy.entry().after().object();
        return rollout.namespace() + "/" + rollout.string(field + "[0].name");
    }
}
