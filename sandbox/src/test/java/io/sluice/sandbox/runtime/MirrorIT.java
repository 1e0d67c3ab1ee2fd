package io.sluice.sandbox.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.MetadataOnly;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.kube.cache.Freshness;
import io.sluice.kube.cache.Mirror;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Selection;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.TcpRelay;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(QuietCluster.class)
@ResourceLock(QuietCluster.LOCK)
class MirrorIT {
    private static final Mirror.Timing TIMING = new Mirror.Timing(Duration.ofSeconds(5), Duration.ofSeconds(1));

    @Test
    void aWatchThatTheServerEndsIsResumedWithoutRepeatingAChange(Cluster cluster, Namespace ns) throws Exception {
        gate(ns, "listed");
        var changes = new AtomicInteger();
        // The server ends each watch after five to seven seconds, which leaves a busy machine time to notice.
        var timing = new Mirror.Timing(Duration.ofSeconds(10), Duration.ofSeconds(1));
        try (var mirror = Mirror.start(
                QuietCluster.api(cluster),
                RolloutGate.TYPE,
                Selection.in(ns.name()),
                timing,
                changes::incrementAndGet)) {
            awaitLive(mirror, "listed");
            gate(ns, "added");
            awaitLive(mirror, "added", "listed");

            Wait.until("a second watch is open").until(() -> requests(cluster, ns, "watch") > 1);
            ns.delete("RolloutGate", "listed");

            awaitLive(mirror, "added");
            Wait.until("going live, the addition and the deletion are announced")
                    .untilAsserted(() -> assertThat(changes).hasValue(3));
            assertThat(requests(cluster, ns, "list")).isEqualTo(1);
        }
    }

    @Test
    void aStalledWatchIsStaleUntilAMissedDeletionIsKnown(Cluster cluster, Namespace ns) throws Exception {
        gate(ns, "doomed");
        try (var link = new TcpRelay(QuietCluster.account(cluster))) {
            var api = new Api(QuietCluster.connect(cluster, link).client());
            try (var mirror = Mirror.start(api, RolloutGate.TYPE, Selection.in(ns.name()), TIMING, () -> {})) {
                awaitLive(mirror, "doomed");

                link.refuseNewConnections(true);
                link.stall();
                ns.delete("RolloutGate", "doomed");
                Wait.until("the stall is noticed")
                        .until(() -> !mirror.freshness().isTrusted());
                link.refuseNewConnections(false);

                Wait.until("it is live again").until(() -> mirror.freshness().isTrusted());
                assertThat(mirror.objects()).isEmpty();
            }
        }
    }

    @Test
    void aRefusalIsReportedWithItsCause(Cluster cluster) throws Exception {
        var nodes = new ResourceType<>("", List.of("v1"), "nodes", "Node", MetadataOnly.class);
        try (var mirror = Mirror.start(QuietCluster.api(cluster), nodes, Selection.ALL, TIMING, () -> {})) {
            Wait.until("it is refused")
                    .until(() -> mirror.freshness() instanceof Freshness.Stale stale
                            && stale.cause().isForbidden());
        }
    }

    private static void awaitLive(Mirror<RolloutGate> mirror, String... names) {
        Wait.until("the mirror is live and holds " + List.of(names)).untilAsserted(() -> {
            assertThat(mirror.freshness()).isInstanceOf(Freshness.Live.class);
            assertThat(mirror.objects()).map(gate -> gate.key().name()).containsExactlyInAnyOrder(names);
        });
    }

    private static long requests(Cluster cluster, Namespace ns, String verb) {
        return cluster.audit().ofController().stream()
                .filter(request ->
                        request.verb().equals(verb) && request.namespace().equals(ns.name()))
                .count();
    }

    private static void gate(Namespace ns, String name) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata: {name: %s}
                spec: {rolloutRef: {name: app}}
                """.formatted(name));
    }
}
