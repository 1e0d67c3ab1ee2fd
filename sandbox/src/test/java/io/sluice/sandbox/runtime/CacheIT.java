package io.sluice.sandbox.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.cache.Freshness;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.TcpRelay;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(QuietCluster.class)
@ResourceLock(QuietCluster.LOCK)
class CacheIT {
    /** A gate as a model that the server's schema does not protect: it reads only those whose Rollout is a number. */
    record NumberedGate(ObjectMeta metadata, Spec spec) implements Resource {
        record Spec(Ref rolloutRef) {}

        record Ref(int name) {}
    }

    private Cluster cluster;
    private Namespace ns;
    private TcpRelay link;
    private Caches caches;

    @BeforeEach
    void connect(Cluster quiet, Namespace own) throws Exception {
        cluster = quiet;
        ns = own;
        link = new TcpRelay(QuietCluster.account(cluster));
        var client = QuietCluster.connect(cluster, link).client();
        caches = new Caches(client, new Api(client), Duration.ofSeconds(8));
    }

    @AfterEach
    void disconnect() {
        caches.close();
        link.close();
    }

    @Test
    void aLongListArrivesWholeInPages() throws Exception {
        IntStream.range(0, 501).parallel().forEach(i -> ns.create(gateYaml("gate-" + i, "1")));
        WatchCache<RolloutGate> gates = caches.required(RolloutGate.TYPE);
        caches.start();

        assertThat(gates.inNamespace(ns.name())).hasSize(501);
        Wait.until("a second page was asked for")
                .until(() -> cluster.audit().ofController().stream()
                        .anyMatch(request -> request.resource().equals("rolloutgates")
                                && request.uri().contains("continue=")));
    }

    @Test
    void anUndecodableObjectRaisesADoubtAndStallsNothing() throws Exception {
        gate("listed", "text");
        WatchCache<NumberedGate> gates = caches.required(RolloutGate.TYPE.readAs(NumberedGate.class));
        caches.start();
        gate("watched", "text");
        gate("good", "1");

        Wait.until("the later gate arrives").until(() -> gates.get(key("good")).isPresent());
        assertThat(gates.doubt(meta -> meta.key().equals(key("good")))).isEmpty();
        for (String name : List.of("listed", "watched")) {
            assertThat(gates.doubt(meta -> meta.key().equals(key(name))).orElseThrow())
                    .contains(name + " cannot be read");
        }

        gate("listed", "2");
        ns.delete("RolloutGate", "watched");
        Wait.until("the doubt ends")
                .until(() ->
                        gates.doubt(meta -> meta.namespace().equals(ns.name())).isEmpty());
    }

    @Test
    void twoCachesOfOneModelBothRun() throws Exception {
        WatchCache<MetadataOnly> namespaces = caches.required(MetadataOnly.NAMESPACE);
        WatchCache<MetadataOnly> gates = caches.required(RolloutGate.TYPE.readAs(MetadataOnly.class));
        caches.start();
        gate("late", "1");

        assertThat(namespaces.get(ObjectKey.clusterScoped(ns.name()))).isPresent();
        Wait.until("the gate arrives").until(() -> gates.get(key("late")).isPresent());
    }

    @Test
    void anOutageIsADoubtUntilAMissedDeletionIsKnown() throws Exception {
        gate("doomed", "1");
        WatchCache<RolloutGate> gates = caches.required(RolloutGate.TYPE);
        caches.start();
        List<Boolean> heldWhenTrustedAgain = new CopyOnWriteArrayList<>();
        gates.onFreshnessChange(() -> {
            if (gates.freshness().isTrusted()) {
                heldWhenTrustedAgain.add(gates.get(key("doomed")).isPresent());
            }
        });

        link.refuseNewConnections(true);
        cluster.stopApiServer();
        try {
            Wait.until("the cache is in doubt")
                    .until(() -> gates.doubt(meta -> false).isPresent());
        } finally {
            cluster.startApiServer();
        }
        ns.delete("RolloutGate", "doomed");
        assertThat(caches.areTrusted()).isFalse();
        link.refuseNewConnections(false);

        Wait.until("the cache is trusted again").until(() -> !heldWhenTrustedAgain.isEmpty());
        assertThat(heldWhenTrustedAgain).containsOnly(false);
    }

    @Test
    void aStalledWatchIsNoticedAndReplaced() throws Exception {
        WatchCache<RolloutGate> gates = caches.required(RolloutGate.TYPE);
        caches.start();
        link.stall();
        gate("unseen", "1");

        Wait.until("the stall is noticed").until(() -> gates.freshness() instanceof Freshness.Stale);
        Wait.until("the cache recovers")
                .until(() -> caches.areTrusted() && gates.get(key("unseen")).isPresent());
    }

    @Test
    void oneReadCatchesUpEveryoneWhoAskedBeforeIt() throws Exception {
        WatchCache<RolloutGate> gates = caches.required(RolloutGate.TYPE);
        caches.start();
        gate("fresh", "1");
        long since = System.nanoTime();

        for (int i = 0; i < 20; i++) {
            gates.catchUp(Selection.in(ns.name()), since);
            assertThat(gates.get(key("fresh"))).isPresent();
        }
        gates.catchUp(Selection.in(ns.name()), System.nanoTime());

        Wait.until("the reads are recorded").until(() -> listsOfThisNamespace() >= 2);
        assertThat(listsOfThisNamespace()).isEqualTo(2);
    }

    @Test
    void catchUpFailsWhileTheCacheLacksAnObject() {
        WatchCache<RolloutGate> neverStarted = caches.required(RolloutGate.TYPE);
        gate("unseen", "1");

        assertThatThrownBy(() -> neverStarted.catchUp(Selection.in(ns.name()), System.nanoTime()))
                .isInstanceOf(ApiFailure.class)
                .hasMessageContaining("is behind the cluster");
    }

    @Test
    void anOptionalKindThatIsNotServedIsKnownToBeEmpty() throws Exception {
        WatchCache<MetadataOnly> widgets = caches.optional(
                new ResourceType<>("absent.example.com", List.of("v1"), "widgets", "Widget", MetadataOnly.class));
        caches.start();

        assertThat(widgets.freshness()).isInstanceOf(Freshness.NotServed.class);
        assertThat(widgets.doubt(meta -> true)).isEmpty();
    }

    private long listsOfThisNamespace() {
        return cluster.audit().ofController().stream()
                .filter(request ->
                        request.verb().equals("list") && request.namespace().equals(ns.name()))
                .count();
    }

    private ObjectKey key(String name) {
        return new ObjectKey(ns.name(), name);
    }

    private void gate(String name, String rollout) {
        ns.apply(gateYaml(name, rollout));
    }

    private static String gateYaml(String name, String rollout) {
        return """
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata: {name: %s}
                spec: {rolloutRef: {name: "%s"}}
                """.formatted(name, rollout);
    }
}
