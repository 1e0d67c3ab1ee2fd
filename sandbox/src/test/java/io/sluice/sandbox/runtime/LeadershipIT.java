package io.sluice.sandbox.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.StartupException;
import io.sluice.kube.work.Fitness;
import io.sluice.kube.work.Leadership;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.TcpRelay;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(QuietCluster.class)
@ResourceLock(QuietCluster.LOCK)
class LeadershipIT {
    private static final ObjectKey LEASE = new ObjectKey(Sandbox.NAMESPACE, "8108ddc4.kuberik.com");

    private final List<Leadership> contenders = new ArrayList<>();
    private final AtomicInteger terms = new AtomicInteger();
    private Namespace system;
    private Api api;

    @BeforeEach
    void connect(Cluster cluster) throws StartupException {
        system = cluster.namespace(Sandbox.NAMESPACE);
        api = QuietCluster.api(cluster);
    }

    @AfterEach
    void withdraw() {
        contenders.forEach(Leadership::close);
        system.delete("Lease", LEASE.name());
    }

    @Test
    void closingReleasesTheLeaseForTheStandby(Cluster cluster) throws StartupException {
        Leadership first = awaitLeading(contend(api));
        String holder = holder();
        Leadership second = contend(QuietCluster.api(cluster));
        cluster.audit().awaitContenders(LEASE.name(), 2);
        system.consistently(
                "Lease",
                LEASE.name(),
                Duration.ofSeconds(2),
                lease -> assertThat(second.isHeld()).isFalse());

        first.close();

        assertThat(first.isHeld()).isFalse();
        assertThat(holder()).isNotEqualTo(holder);
        awaitLeading(second);
    }

    @Test
    void aLeaseReleasedTheWayGoDoesIsTakenWithoutWaitingForItToExpire() {
        system.apply("{apiVersion: coordination.k8s.io/v1, kind: Lease, metadata: {name: %s}}".formatted(LEASE.name()));
        giveTo("");
        Leadership leadership = contend(api);

        // A Lease that keeps changing never expires, so only its empty holder can explain a takeover.
        var beat = new AtomicInteger(100);
        Wait.until("it leads").pollInterval(Duration.ofSeconds(1)).until(() -> {
            if (holder().isEmpty()) {
                system.patch(
                        "Lease",
                        LEASE.name(),
                        "spec: {acquireTime: '2026-01-01T00:00:00.%d000Z'}".formatted(beat.incrementAndGet()));
            }
            return leadership.isHeld();
        });
    }

    @Test
    void aLostLeaseStopsWritesAndIsContestedAgain(Namespace ns) throws Exception {
        Leadership leadership = awaitLeading(contend(api));
        Api guarded = api.writingOnlyWhile(leadership::isHeld);
        var gate = new RolloutGate(
                ObjectMeta.of(new ObjectKey(ns.name(), "gate"), Map.of(), Map.of(), List.of()),
                new RolloutGate.Spec(new RolloutGate.RolloutRef("1"), true, null));

        giveTo("rival");
        Wait.until("it stands down").until(() -> !leadership.isHeld());
        assertThatThrownBy(() -> guarded.create(RolloutGate.TYPE, gate)).hasMessageContaining("no longer the leader");
        assertThat(ns.list("RolloutGate")).isEmpty();

        // The rival never renews. Its Lease outlasts the elector's first term, so a second has to take it.
        Wait.until("a second term begins").until(() -> terms.get() >= 2);
        guarded.create(RolloutGate.TYPE, gate);
        assertThat(ns.list("RolloutGate")).hasSize(1);
    }

    @Test
    void aServerSlowerThanThePollingPeriodStillGetsALeader(Cluster cluster) throws Exception {
        try (var link = new TcpRelay(QuietCluster.account(cluster))) {
            link.delayAnswers(Duration.ofMillis(600));
            awaitLeading(contend(new Api(QuietCluster.connect(cluster, link).client())));
            assertThat(holder()).isNotEmpty();
        }
    }

    @Test
    void anUnfitHolderReleasesTheLeaseAndComesBackInANewTerm() {
        var obstacle = new AtomicReference<Optional<String>>(Optional.empty());
        Leadership leadership = awaitLeading(start(Leadership.byLease(api, LEASE, new Fitness() {
            @Override
            public Optional<String> obstacleToTaking() {
                return obstacle.get();
            }

            @Override
            public Optional<String> obstacleToKeeping() {
                return obstacle.get();
            }
        })));
        String first = leadership.term();

        obstacle.set(Optional.of("it cannot write"));
        Wait.until("the Lease is released").until(() -> leadership.term().isEmpty());
        assertThat(leadership.isHeld()).isFalse();
        obstacle.set(Optional.empty());

        assertThat(awaitLeading(leadership).term()).isNotEmpty().isNotEqualTo(first);
    }

    private Leadership contend(Api through) {
        return start(Leadership.byLease(through, LEASE));
    }

    private Leadership start(Leadership leadership) {
        contenders.add(leadership);
        leadership.start(terms::incrementAndGet);
        return leadership;
    }

    private static Leadership awaitLeading(Leadership leadership) {
        Wait.until("it leads").until(leadership::isHeld);
        return leadership;
    }

    private String holder() {
        return system.get("Lease", LEASE.name()).string("spec.holderIdentity");
    }

    private void giveTo(String holder) {
        system.patch("Lease", LEASE.name(), """
                spec:
                  holderIdentity: "%s"
                  leaseDurationSeconds: 15
                  acquireTime: "2026-01-01T00:00:00.000000Z"
                  renewTime: "2026-01-01T00:00:00.000000Z"
                """.formatted(holder));
    }
}
