package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.Caller;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** Has the services work on an object of every kind until it is at rest. Some metrics appear only after such work. */
final class Scenario {
    private final Cluster cluster;
    private final Namespace namespace;
    private final Flux flux;

    Scenario(Cluster cluster, Namespace namespace) {
        this.cluster = cluster;
        this.namespace = namespace;
        this.flux = new Flux(namespace);
    }

    /** Leaves Rollouts that are up to date, rolled back, pinned, held by a gate and held by a schedule. */
    void deployReleases() {
        flux.kustomization("steady", Map.of("VERSION", "steady"));
        namespace.apply("""
                apiVersion: helm.toolkit.fluxcd.io/v2
                kind: HelmRelease
                metadata: {name: steady, annotations: {rollout.kuberik.com/values.image.tag.from: steady}}
                spec: {interval: 5m, chartRef: {kind: OCIRepository, name: chart}}
                """);
        start("steady", "bakeTime: 1s");
        awaitSuccess("steady", "1.0.0");
        flux.publish("steady", "1.1.0");
        awaitSuccess("steady", "1.1.0");

        rollBack();
        hold("pinned", "wantedVersion: 1.0.0", "Pin", () -> {});
        hold("gated", "versionHistoryLimit: 5", "Gate", () -> namespace.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata: {name: approval}
                spec: {rolloutRef: {name: gated}, allowedVersions: [1.0.0]}
                """));
        hold("frozen", "versionHistoryLimit: 5", "Schedule", () -> namespace.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: ClusterRolloutSchedule
                metadata: {name: %1$s}
                spec:
                  namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %1$s}}
                  rolloutSelector: {matchLabels: {app: frozen}}
                  timezone: Europe/Berlin
                  rules:
                    - name: past
                      daysOfWeek: [Friday]
                      timeRange: {start: "09:00", end: "17:00"}
                      dateRange: {start: "2020-01-01", end: "2020-12-31"}
                ---
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutSchedule
                metadata: {name: freeze}
                spec: {rolloutSelector: {matchLabels: {app: frozen}}, action: Deny, rules: [{name: always}]}
                """.formatted(namespace.name())));
        namespace.await(
                "Rollout", "frozen", rollout -> rollout.list("status.gates").size() == 2);
    }

    void askGate(Gatekeeper gatekeeper) {
        namespace.apply("""
                apiVersion: platform.glueops.dev/v1alpha1
                kind: Gate
                metadata: {name: dependencies}
                spec:
                  checks:
                    - {id: cart, deploymentAvailable: {name: cart}}
                    - {id: migration, jobComplete: {name: migration}}
                """);
        namespace.await("Gate", "dependencies", gate -> gate.has("status.results"));
        gatekeeper.await(409, Caller.create(namespace, "hook", Caller.WORKLOADS), "dependencies");
    }

    /** Tries a slower build, which is rolled back. */
    void runExperiment() {
        deployment("cart", "cart:1", 1);
        deployment("cart-canary", "cart:1", 0);
        namespace.apply("""
                apiVersion: v1
                kind: Secret
                metadata: {name: %1$s, namespace: %2$s}
                stringData: {key: %1$s}
                ---
                apiVersion: kubernetes-client.io/v1
                kind: GatedDeployment
                metadata: {name: cart}
                deploymentDescriptor:
                  control: {name: cart}
                  treatment: {name: cart-canary}
                  decisionPlugins:
                    - {name: newRelicPerformance, accountId: 1, secretName: %1$s, secretKey: key, appName: cart, testPath: /cart}
                """.formatted(namespace.name(), Sandbox.NAMESPACE));
        deployment("cart-canary", "cart:2", 1);
        namespace.await(
                "GatedDeployment",
                "cart",
                run -> run.has("status.run.firstReadyTime") && run.has("status.run.plugins[0]"));
        serve("cart", Duration.ofMillis(100));
        serve("cart-canary", Duration.ofMillis(300));
        namespace.await("GatedDeployment", "cart", run -> run.has("status.history[0]") && !run.has("status.run"));
    }

    private void rollBack() {
        var health = new HealthWriter(namespace);
        health.create("probe", Map.of("app", "rolled-back"));
        start("rolled-back", "onBakeFailure: Rollback, healthCheckSelector: {matchLabels: {app: rolled-back}}");
        passBake(health);
        flux.publish("rolled-back", "2.0.0");
        awaitTag("rolled-back", "2.0.0");
        health.awaitReset("probe");
        Instant error = health.unhealthy("probe", "too many 500s")
                .instant("status.lastErrorTime")
                .orElseThrow();
        Wait.until("the second after the error").until(() -> Instant.now().isAfter(error.plusSeconds(1)));
        passBake(health);
    }

    private void passBake(HealthWriter health) {
        awaitTag("rolled-back", "1.0.0");
        health.awaitReset("probe");
        health.healthy("probe");
        awaitSuccess("rolled-back", "1.0.0");
    }

    private void hold(String name, String spec, String blocker, Runnable close) {
        start(name, spec);
        awaitSuccess(name, "1.0.0");
        close.run();
        namespace.await(
                "Rollout", name, rollout -> rollout.has("spec.wantedVersion") || rollout.has("status.gates[0]"));
        flux.publish(name, "2.0.0");
        namespace.await(
                "Rollout",
                name,
                rollout -> rollout.strings("status.blockers", "kind").contains(blocker));
    }

    private void start(String name, String spec) {
        flux.imagePolicy(name);
        flux.publish(name, "1.0.0");
        flux.ociRepository(name, name);
        namespace.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: %1$s, labels: {app: %1$s}}
                spec: {releasesImagePolicy: {name: %1$s}, %2$s}
                """.formatted(name, spec));
    }

    private void awaitTag(String name, String tag) {
        namespace.await(
                "Rollout",
                name,
                rollout -> rollout.string("status.history[0].version.tag").equals(tag)
                        && !rollout.has("status.history[0].awaitingTargets"));
    }

    private void awaitSuccess(String name, String tag) {
        awaitTag(name, tag);
        namespace.await(
                "Rollout",
                name,
                rollout -> rollout.string("status.history[0].bakeStatus").equals("Succeeded"));
    }

    private void deployment(String name, String image, int replicas) {
        namespace.apply("""
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: %1$s}
                spec:
                  replicas: %3$d
                  selector: {matchLabels: {arm: %1$s}}
                  template:
                    metadata: {labels: {arm: %1$s}}
                    spec: {containers: [{name: cart, image: "%2$s"}]}
                """.formatted(name, image, replicas));
    }

    private void serve(String deployment, Duration latency) {
        Wait.until(deployment + " has a pod")
                .until(() -> namespace.list("Pod", "arm=" + deployment), pods -> !pods.isEmpty())
                .forEach(pod ->
                        cluster.newRelic().account(namespace.name()).record("cart", "/cart", pod.name(), 200, latency));
    }
}
