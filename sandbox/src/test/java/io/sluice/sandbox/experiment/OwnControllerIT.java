package io.sluice.sandbox.experiment;

import static io.sluice.sandbox.experiment.Experiment.A_WHILE;
import static io.sluice.sandbox.experiment.Experiment.KIND;
import static io.sluice.sandbox.experiment.Experiment.NAME;
import static io.sluice.sandbox.experiment.Experiment.PLENTY;
import static io.sluice.sandbox.experiment.Experiment.SLOW;
import static io.sluice.sandbox.experiment.Experiment.TREATMENT;
import static io.sluice.sandbox.experiment.Experiment.USUAL;
import static io.sluice.sandbox.experiment.Experiment.VERDICT;
import static io.sluice.sandbox.experiment.Experiment.runs;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.Wait;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What needs a controller, and an audit log, to itself. */
class OwnControllerIT {
    private static Cluster cluster;
    private static Service controller;

    @BeforeAll
    static void start() {
        cluster = Sandbox.start();
        // With no Lease there is none to wait out after a kill, and none to renew while idle.
        controller = Sandbox.controller(cluster)
                .withoutArgument("--leader-elect")
                .env("POLLER_INTERVAL_MILLISECONDS", "300")
                .start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void runsResumeAfterAKillAndThenTheControllerFallsSilent() {
        var measuring = new Experiment(cluster, cluster.createNamespace("measuring"));
        var changed = new Experiment(cluster, cluster.createNamespace("changed"));
        Namespace refusing = cluster.createNamespace("promoting");
        var promoting = new Experiment(cluster, refusing);
        List<Experiment> all = List.of(measuring, changed, promoting);
        all.forEach(experiment -> {
            experiment.gate("");
            experiment.start("app:2");
        });
        measuring.serve(60, USUAL);
        measuring.awaitSamples(60, 60);
        KubeObject before = measuring.status().at("run");
        stopBetweenThePromotionsWrites(promoting, refusing);

        controller.kill();
        refusing.delete("ValidatingAdmissionPolicyBinding", "keep-replicas");
        changed.serve(PLENTY, USUAL);
        changed.deploy(TREATMENT, 1, runs("app:3"));
        controller.start();
        Instant restarted = Instant.now();

        KubeObject after = cluster.namespace("measuring")
                .await(
                        KIND,
                        NAME,
                        gate -> gate.instant("status.run.lastLookTime")
                                .filter(restarted::isBefore)
                                .isPresent())
                .at("status.run");
        // The same samples give the same interval, so the restart neither spent nor renewed the error budget.
        for (String kept : List.of("startTime", "firstReadyTime", "podSpecHash", "plugins[0].trail[0]")) {
            assertThat(after.string(kept)).as(kept).isNotEmpty().isEqualTo(before.string(kept));
        }
        assertThat(latestLooks(after)).isNotEmpty().isEqualTo(latestLooks(before));
        measuring.serve(PLENTY, USUAL);
        assertThat(measuring.awaitPromotion().number("plugins[0].treatmentSamples"))
                .isEqualTo(PLENTY + 60);

        promoting.awaitPromotion();
        assertThat(promoting.status().list("history")).hasSize(1);
        assertThat(promoting.control().string("metadata.annotations['deployment.kubernetes.io/revision']"))
                .isEqualTo("2");

        Wait.until("a fresh run")
                .until(() ->
                        changed.status().has("history[0]") && changed.status().has("run"));
        changed.serve(PLENTY, SLOW);
        changed.awaitRollback();
        assertThat(changed.status().strings("history", "outcome")).containsExactly("RolledBack", "Abandoned");

        assertSilence(all);
        assertThat(measuring.start("app:4").has("startTime"))
                .as("the silent controller still works")
                .isTrue();
    }

    /** All that each plugin reports but its trail, which grows at every look. */
    private static List<JsonObject> latestLooks(KubeObject run) {
        List<JsonObject> plugins = run.list("plugins").stream()
                .map(plugin -> plugin.json().getAsJsonObject())
                .toList();
        plugins.forEach(plugin -> plugin.remove("trail"));
        return plugins;
    }

    /** Has the server refuse the scale-down, which holds a promotion with the control written and the treatment not. */
    private static void stopBetweenThePromotionsWrites(Experiment experiment, Namespace ns) {
        ns.apply("""
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicy
                metadata: {name: keep-replicas}
                spec:
                  matchConstraints:
                    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %s}}
                    resourceRules: [{apiGroups: [apps], apiVersions: [v1], operations: [UPDATE], resources: [deployments]}]
                  validations: [{expression: object.spec.replicas > 0, message: keep a replica}]
                ---
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicyBinding
                metadata: {name: keep-replicas}
                spec: {policyName: keep-replicas, validationActions: [Deny]}
                """.formatted(ns.name()));
        Wait.until("the policy is in force")
                .until(() -> cluster.kubectl(
                                "patch",
                                "deploy",
                                TREATMENT,
                                "-n",
                                ns.name(),
                                "--dry-run=server",
                                "-p",
                                "{\"spec\":{\"replicas\":0}}")
                        .text()
                        .contains("keep a replica"));
        experiment.serve(PLENTY, USUAL);

        assertThat(experiment.awaitReason("WriteRefused").condition("Ready").message())
                .contains("keep a replica");
        assertThat(experiment.control().string("spec.template.spec.containers[0].image"))
                .isEqualTo("app:2");
        assertThat(experiment.treatment().has(VERDICT)).isFalse();
    }

    private static void assertSilence(List<Experiment> experiments) {
        experiments.forEach(experiment -> Wait.until("the last event")
                .untilAsserted(() -> assertThat(experiment.eventReasons()).containsAnyOf("Promoted", "RolledBack")));
        Instant idle = Instant.now();
        List<Integer> queries = queries(experiments);

        cluster.namespace("measuring").consistently(KIND, NAME, A_WHILE.multipliedBy(2), gate -> {
            assertThat(gate.string("status.phase")).isEqualTo("Idle");
            assertThat(queries(experiments)).isEqualTo(queries);
        });

        assertThat(cluster.audit().ofController())
                .isNotEmpty()
                .filteredOn(request ->
                        request.time().isAfter(idle) && !request.verb().equals("watch"))
                .isEmpty();
    }

    private static List<Integer> queries(List<Experiment> experiments) {
        return experiments.stream()
                .map(experiment -> experiment.account.queries())
                .toList();
    }
}
