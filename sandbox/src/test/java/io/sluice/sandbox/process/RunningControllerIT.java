package io.sluice.sandbox.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxCrds;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real jar on a cluster of its own, which has no Flux at first. The tests that break things come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RunningControllerIT {
    private static final String LEASE = "8108ddc4.kuberik.com";

    @AutoClose
    private static Cluster cluster;

    private static Service controller;

    @BeforeAll
    static void start() {
        cluster = Sandbox.bare();
        cluster.installSluice();
        Path kubeconfig = cluster.kubeconfig(cluster.credentials(Sandbox.NAMESPACE, Sandbox.CONTROLLER));
        controller = Sandbox.controller(cluster)
                .env("KUBECONFIG", kubeconfig + ".absent")
                .arguments("--kubeconfig", kubeconfig.toString(), "--no-cross-namespace-refs")
                .start();
    }

    @Test
    void listensOnlyOnTheTwoNamedPortsAtServerAddress() throws IOException {
        assumeTrue(Files.exists(Path.of("/proc/self/net/tcp")), "needs Linux's /proc");
        assertThat(ListeningSockets.of(controller.pid()))
                .containsExactlyInAnyOrder(
                        new InetSocketAddress("127.0.0.1", controller.port("health")),
                        new InetSocketAddress("127.0.0.1", controller.port("metrics")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/healthz",
                "/readyz",
                "/actuator/health",
                "/actuator/health/liveness",
                "/actuator/health/readiness"
            })
    void answersProbes(String path) {
        var response = controller.get("health", path);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).contains("\"UP\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/metrics", "/actuator/prometheus"})
    void servesItsMetrics(String path) {
        assertThat(controller.get("metrics", path).body())
                .contains(
                        "sluice_leader ",
                        "sluice_cache_live{resource=\"rollouts.kuberik.com\"} 1",
                        "sluice_queue_depth{",
                        "sluice_reconcile_seconds_count{",
                        "sluice_reconcile_errors_total{",
                        "sluice_events_dropped_total ",
                        "sluice_cache_age_seconds{resource=\"rollouts.kuberik.com\"}",
                        "sluice_rollouts{bake=\"Failed\"}",
                        "sluice_held_seconds_total{kind=\"Gate\"}",
                        "sluice_longest_hold_seconds{kind=\"Gate\"}",
                        "sluice_lead_time_seconds_bucket{le=\"3600.0\"}",
                        "sluice_deploys_total",
                        "sluice_bakes_total");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/actuator/env", "/actuator/heapdump"})
    void exposesNothingThatHoldsCredentials(String path) {
        assertThat(controller.get("metrics", path).statusCode()).isEqualTo(404);
    }

    @Test
    void refusesAPolicyInAnotherNamespace() {
        Namespace ns = cluster.createNamespace("tenant");
        ns.apply(rollout("{name: app, namespace: default}"));
        awaitReason(ns, "CrossNamespaceRefused");
    }

    @Test
    void waitsForFluxAndThenUsesItsOldApiWithoutARestart() {
        Namespace ns = cluster.createNamespace("shop");
        ns.apply(rollout("{name: app}"));
        awaitReason(ns, "FluxNotInstalled");
        assertThat(controller.isReady()).isTrue();

        cluster.install(FluxCrds.OLD);
        assertThat(ns.apiVersion("ImagePolicy")).endsWith("/v1beta2");
        var flux = new Flux(ns);
        flux.imagePolicy("app");
        flux.ociRepository("app", "app");
        ns.patchStatus("ImagePolicy", "app", """
                observedGeneration: 1
                latestImage: reg:5000/app:1.2.3
                conditions:
                  - {type: Ready, status: "True", reason: Succeeded, message: found, observedGeneration: 1, lastTransitionTime: "2026-01-01T00:00:00Z"}
                """);

        ns.await(
                "OCIRepository",
                "app",
                repository -> repository.string("spec.ref.tag").equals("1.2.3"));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aGateThatGoesWithItsCrdLetsNothingThrough() {
        cluster.install(FluxCrds.OLD);
        Namespace ns = cluster.createNamespace("uninstalling");
        var flux = new Flux(ns);
        // The finalizer keeps the CRD, and so the watch, alive after the closed gate has gone.
        ns.apply("""
                {apiVersion: kuberik.com/v1alpha1, kind: RolloutGate, metadata: {name: closed},
                 spec: {rolloutRef: {name: app}, passing: false}}
                ---
                {apiVersion: kuberik.com/v1alpha1, kind: RolloutGate,
                 metadata: {name: slow, finalizers: [example.com/keep]}, spec: {rolloutRef: {name: another}}}
                """);
        flux.imagePolicy("app");
        flux.publish("app", "1.0.0");
        ns.apply(rollout("{name: app}"));
        ns.await("Rollout", "app", r -> r.strings("status.blockers", "kind").equals(List.of("Gate")));

        ns.delete("CustomResourceDefinition", "rolloutgates.kuberik.com");

        KubeObject held = ns.await(
                "Rollout", "app", r -> !r.strings("status.blockers", "kind").contains("Gate"));
        assertThat(held.list("status.history")).isEmpty();
        assertThat(held.string("status.blockers[0].message")).contains("rolloutgates.kuberik.com is being deleted");
    }

    @Test
    @Order(Integer.MAX_VALUE - 1)
    void oneOfTwoReplicasLeadsAndTheOtherTakesOverAfterSigterm() {
        Namespace system = cluster.namespace(Sandbox.NAMESPACE);
        Wait.until("the first replica leads").until(() -> leads(controller));
        String holder = system.get("Lease", LEASE).string("spec.holderIdentity");
        Service standby = Sandbox.controller(cluster).start();
        cluster.audit().awaitContenders(LEASE, 2);
        system.consistently("Lease", LEASE, Duration.ofSeconds(2), lease -> {
            assertThat(lease.string("spec.holderIdentity")).isEqualTo(holder);
            assertThat(leads(standby)).isFalse();
        });

        controller.stop();

        assertThat(system.get("Lease", LEASE).string("spec.holderIdentity")).isNotEqualTo(holder);
        assertThat(controller.log()).doesNotContain("\tat ", "stack_trace");
        Wait.until("the standby leads").until(() -> leads(standby));
        Namespace ns = cluster.createNamespace("later");
        ns.apply(rollout("{name: app}"));
        ns.await("Rollout", "app", rollout -> rollout.has("status.conditions"));
    }

    private static boolean leads(Service replica) {
        return replica.get("metrics", "/metrics").body().contains("\nsluice_leader 1");
    }

    private static void awaitReason(Namespace ns, String reason) {
        ns.await(
                "Rollout",
                "app",
                rollout -> rollout.strings("status.conditions", "reason").contains(reason));
    }

    private static String rollout(String policy) {
        return "{apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: app}, spec: {releasesImagePolicy: %s}}"
                .formatted(policy);
    }
}
