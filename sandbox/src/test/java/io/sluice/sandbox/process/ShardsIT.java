package io.sluice.sandbox.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxCrds;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Two shards on a cluster of their own. The second does not run at first. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ShardsIT {

    private static final String KEY = "sharding.fluxcd.io/key";

    @AutoClose
    private static Cluster cluster;

    private static Service main;
    private static Service blue;

    private Namespace ns;
    private Flux flux;

    @BeforeAll
    static void start() {
        cluster = Sandbox.bare();
        cluster.install(FluxCrds.CURRENT);
        cluster.installSluice();
        main = Sandbox.controller(cluster)
                .arguments("--watch-label-selector=!" + KEY)
                .start();
        blue = Sandbox.controller(cluster).arguments("--watch-label-selector=" + KEY + "=blue");
    }

    @Test
    @Order(1)
    void aShardLeavesTheObjectsOfAnotherAloneAndEachHasALease() {
        open("apart");
        ns.apply(freeze("{matchLabels: {frozen: 'yes'}}"));
        rollout("theirs", Map.of(KEY, "blue", "frozen", "yes"), "");
        ns.apply(
                "{apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: theirs, labels: {%s: blue}}, spec: {class: kustomization}}"
                        .formatted(KEY));
        rollout("ours", Map.of(), "");
        ns.apply(
                "{apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: ours}, spec: {class: kustomization}}");
        // A watch keeps its order, so the main shard has by now been shown the earlier objects of each kind.
        awaitCurrent("ours", "1.0.0");
        ns.await("HealthCheck", "ours", check -> check.has("status.status"));
        ns.await("RolloutSchedule", "freeze", schedule -> schedule.number("status.matchingRollouts") == 1);
        ns.consistently("Rollout", "theirs", Duration.ofSeconds(1), r -> {
            assertThat(r.has("status")).isFalse();
            assertThat(ns.get("HealthCheck", "theirs").has("status")).isFalse();
            assertThat(ns.list("RolloutGate")).isEmpty();
        });

        blue.start();

        ns.await("Rollout", "theirs", r -> r.strings("status.blockers", "kind").contains("Schedule"));
        ns.await("HealthCheck", "theirs", check -> check.has("status.status"));
        ns.await(
                "RolloutSchedule",
                "freeze",
                s -> s.strings("status.managedGates").equals(List.of("freeze-theirs")));
        assertThat(cluster.namespace(Sandbox.NAMESPACE).list("Lease"))
                .extracting(KubeObject::name)
                .hasSize(2)
                .contains("8108ddc4.kuberik.com");
        assertThat(metrics(blue)).contains("sluice_rollouts_held{kind=\"Schedule\"} 1");
        assertThat(metrics(main))
                .contains("sluice_rollouts_held{kind=\"Schedule\"} 0", "sluice_lead_time_seconds_count 1");
        assertThat(main.log() + blue.log()).doesNotContain("stack_trace");
        assertThat(main.log()
                        .lines()
                        .filter(line -> line.contains("DeploymentSucceeded"))
                        .map(KubeObject::parse))
                .extracting(line -> line.string("loop") + " " + line.string("namespace") + "/" + line.string("name"))
                .containsExactly("rollout apart/ours");
    }

    @Test
    void aStageInAnotherShardHoldsAndThenPasses() {
        open("stages");
        flux.ociRepository("staging", "staging");
        rollout("prod", Map.of(), "promoteFrom: [{name: staging}]");
        rollout("staging", Map.of(KEY, "blue"), "bakeTime: 1h");
        ns.await(
                "Rollout",
                "staging",
                r -> r.string("status.history[0].bakeStatus").equals("InProgress"));
        assertThat(ns.await("Rollout", "prod", r -> r.has("status.blockers[0].since"))
                        .list("status.history"))
                .isEmpty();

        ns.patch("Rollout", "staging", "spec: {bakeTime: 1s}");

        awaitCurrent("prod", "1.0.0");
    }

    @Test
    void shardsThatShareATargetLoseNoWriteAndReportNoConflict() {
        open("shared");
        Map<String, String> rolloutByVariable = new HashMap<>();
        IntStream.range(0, 12).forEach(i -> rolloutByVariable.put("TAG_" + i, "app-" + i));
        flux.kustomization("apps", rolloutByVariable);
        IntStream.range(0, 12).forEach(i -> rollout("app-" + i, i % 2 == 0 ? Map.of() : Map.of(KEY, "blue"), ""));

        for (String tag : List.of("1.0.0", "1.1.0")) {
            flux.publish("app", tag);
            rolloutByVariable
                    .values()
                    .forEach(name -> assertThat(awaitCurrent(name, tag).number("status.targets[0].writes"))
                            .isEqualTo(1));
            assertThat(ns.get("Kustomization", "apps")
                            .map("spec.postBuild.substitute")
                            .values())
                    .hasSize(12)
                    .containsOnly(tag);
        }
    }

    @Test
    void aRolloutThatChangesShardStaysFrozenAndDeploysEachReleaseOnce() {
        open("moving");
        flux.ociRepository("app", "app");
        rollout("app", Map.of(), "");
        awaitCurrent("app", "1.0.0");
        ns.apply(freeze("{}"));
        ns.await("Rollout", "app", r -> r.strings("status.gates", "passing").contains("false"));
        String gate = ns.await("RolloutGate", "freeze-app", found -> true).string("metadata.uid");

        flux.publish("app", "1.1.0");
        moveTo("blue");
        assertThat(ns.await("Rollout", "app", r -> r.has("status.blockers[0]")).list("status.history"))
                .hasSize(1);
        assertThat(ns.get("RolloutGate", "freeze-app").string("metadata.uid")).isEqualTo(gate);
        ns.delete("RolloutSchedule", "freeze");
        awaitCurrent("app", "1.1.0");
        for (int minor = 2; minor <= 5; minor++) {
            flux.publish("app", "1." + minor + ".0");
            moveTo(minor % 2 == 0 ? "null" : "blue");
            awaitCurrent("app", "1." + minor + ".0");
        }

        assertThat(ns.get("Rollout", "app").strings("status.history", "version.tag"))
                .containsExactly("1.5.0", "1.4.0", "1.3.0", "1.2.0", "1.1.0", "1.0.0");
        assertThat(ns.get("OCIRepository", "app").number("metadata.generation")).isEqualTo(7);
        ns.awaitGone("RolloutGate", "freeze-app");
    }

    private void open(String namespace) {
        ns = cluster.createNamespace(namespace);
        flux = new Flux(ns);
        flux.imagePolicy("app");
        flux.publish("app", "1.0.0");
    }

    private void rollout(String name, Map<String, String> labels, String fields) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: %s, labels: %s}
                spec: {releasesImagePolicy: {name: app}, %s}
                """.formatted(name, Json.of(labels), fields));
    }

    private void moveTo(String shard) {
        ns.patch("Rollout", "app", "metadata: {labels: {%s: %s}}".formatted(KEY, shard));
    }

    private KubeObject awaitCurrent(String rollout, String tag) {
        return ns.await(
                "Rollout",
                rollout,
                r -> r.string("status.history[0].version.tag").equals(tag)
                        && r.condition("Ready").isTrue());
    }

    private static String freeze(String selector) {
        return """
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutSchedule
                metadata: {name: freeze}
                spec: {rolloutSelector: %s, action: Deny, rules: [{name: always}]}
                """.formatted(selector);
    }

    private static String metrics(Service shard) {
        return shard.get("metrics", "/metrics").body();
    }
}
