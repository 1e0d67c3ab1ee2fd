package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds automatic deploys that should have been held. */
final class Admission {
    /** Kinds that every automatic deploy rests on, and that are listed whole only to fill a cache. */
    private static final List<String> RELIED_ON = List.of("rollouts", "imagepolicies", Hold.GATES, Hold.FREEZES);

    private final Timeline timeline;
    private final Duration window;

    Admission(Timeline timeline, Duration window) {
        this.timeline = timeline;
        this.window = window;
    }

    Stream<String> throughClosedGates() {
        return timeline.deploys()
                .filter(Deploy::isGated)
                .flatMap(deploy -> deploy.commitments()
                        .flatMap(write -> closedAt(write, deploy)
                                .filter(hold -> hold.from().isBefore(timeline.horizon(write, hold.resource(), window))
                                        || hadReported(write, hold))
                                .map(hold -> cite(deploy, write, hold)))
                        .limit(1));
    }

    /** No window and no gap excuses these, however the watches lag. */
    Stream<String> underEarlierHolds() {
        return timeline.deploys()
                .filter(Deploy::isGated)
                .flatMap(deploy -> deploy.firstWrite().stream()
                        .flatMap(write -> closedAt(write, deploy)
                                .filter(hold -> timeline.offered(deploy.release())
                                        .filter(hold.from()::isBefore)
                                        .isPresent())
                                .map(hold -> cite(deploy, write, hold) + ", before the tag was offered")));
    }

    Stream<String> onStaleCaches() {
        List<Outage> outages = outages();
        return timeline.steps()
                .filter(Timeline.Step::isAutomaticDeploy)
                .flatMap(deploy -> outages.stream()
                        .filter(outage -> outage.replica().equals(deploy.after().replica())
                                && deploy.after().sent().isBefore(outage.until()))
                        .filter(outage -> decidedAfter(deploy, outage.from()))
                        .map(outage -> "%s, which had been trying to list %s since %s"
                                .formatted(deploy.cite(), outage.resource(), outage.from())));
    }

    private Stream<Hold> closedAt(Timeline.Version write, Deploy deploy) {
        return timeline.holds().stream()
                .filter(hold -> hold.rollout().equals(deploy.release().app())
                        && hold.from().isBefore(write.change().finished())
                        && write.sent().isBefore(hold.until()));
    }

    private static String cite(Deploy deploy, Timeline.Version write, Hold hold) {
        return "%s, though %s was closed since %s".formatted(deploy.cite(write), hold.name(), hold.from());
    }

    /** A replica that has shown a hold in this Rollout's status needs no time to hear of it. */
    private boolean hadReported(Timeline.Version write, Hold hold) {
        return timeline.stepsOf(hold.rollout()).stream()
                .map(Timeline.Step::after)
                .filter(version -> version.revision() <= write.revision()
                        && !version.sent().isAfter(write.sent())
                        && version.replica().equals(write.replica())
                        && version.change().request().subresource().equals("status"))
                .anyMatch(version -> shows(version.object(), hold));
    }

    private static boolean shows(KubeObject rollout, Hold hold) {
        return rollout.string("status.blockers").contains(hold.name())
                || rollout.list("status.gates").stream()
                        .anyMatch(gate -> gate.string("name").startsWith(hold.name())
                                && gate.string("passing").equals("false"));
    }

    /** A deploy is decided after its tag is pushed, and at most a window before it is sent. */
    private boolean decidedAfter(Timeline.Step deploy, Instant time) {
        return deploy.after().sent().minus(window).isAfter(time)
                || timeline.offered(new Release(deploy.rollout(), deploy.tag()))
                        .filter(time::isBefore)
                        .isPresent();
    }

    /** From a replica's first try to list a kind, until it is granted a watch of it. */
    private record Outage(String replica, String resource, Instant from, Instant until) {}

    private List<Outage> outages() {
        List<Outage> outages = new ArrayList<>();
        for (String resource : RELIED_ON) {
            Map<String, Instant> sinceByReplica = new HashMap<>();
            for (Evidence.Exchange exchange : timeline.evidence().exchanges()) {
                if (!exchange.resource().equals(resource)) {
                    continue;
                }
                Instant accepted = exchange.accepted();
                if (exchange.verb() == Evidence.Exchange.Verb.RELIST) {
                    sinceByReplica.putIfAbsent(exchange.replica(), exchange.sent());
                } else if (exchange.verb() == Evidence.Exchange.Verb.WATCH && accepted != null) {
                    Optional.ofNullable(sinceByReplica.remove(exchange.replica()))
                            .ifPresent(since -> outages.add(new Outage(exchange.replica(), resource, since, accepted)));
                }
            }
            sinceByReplica.forEach((replica, since) -> outages.add(new Outage(replica, resource, since, Instant.MAX)));
        }
        return outages;
    }
}
