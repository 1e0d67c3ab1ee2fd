package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.PodState;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SystemTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The examples apply, and their Gates say what Argo CD and Flux need to hear. Neither runs here, nor does Helm. */
@SystemTest(controller = false)
class GateExamplesIT {
    private final Cluster cluster;
    private final Namespace ns;

    GateExamplesIT(Cluster cluster, Namespace ns) {
        this.cluster = cluster;
        this.ns = ns;
    }

    @Test
    void everyExampleIsKnownToTheTests() throws IOException {
        try (Stream<Path> files = Files.list(GateExample.FOLDER)) {
            assertThat(files)
                    .containsExactlyInAnyOrderElementsOf(Stream.of(GateExample.values())
                            .map(GateExample::file)
                            .toList());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARGOCD_PRESYNC", "HELM_HOOK"})
    void aHooksPodIsAdmittedUnderTheRestrictedStandardAndNamesTheService(GateExample example) {
        ns.patch("Namespace", ns.name(), "metadata: {labels: {pod-security.kubernetes.io/enforce: restricted}}");

        KubeObject job = ns.apply(example.text());

        ns.await("Job", job.name(), found -> found.number("status.active") == 1);
        KubeObject service = cluster.namespace(Sandbox.NAMESPACE).get("Service", Sandbox.GATEKEEPER);
        Map<String, String> environment = Manifests.environment(job.at("spec.template.spec.containers[0]"));
        assertThat(environment)
                .containsEntry(
                        "GATEKEEPER_URL",
                        "http://%s.%s.svc:%d"
                                .formatted(service.name(), service.namespace(), service.number("spec.ports[0].port")));
        assertThat(job.number("spec.activeDeadlineSeconds"))
                .isGreaterThan(Long.parseLong(environment.get("DEADLINE_SECONDS")));
    }

    @Test
    void theHealthScriptJoinsArgoCdsOtherSettings() {
        ns.apply("{apiVersion: v1, kind: ConfigMap, metadata: {name: argocd-cm}, data: {admin.enabled: 'false'}}");

        String file =
                "deploy/examples/gates/" + GateExample.ARGOCD_HEALTH.file().getFileName();
        cluster.kubectl("patch", "configmap", "argocd-cm", "-n", ns.name(), "--type=merge", "--patch-file", file)
                .orThrow();

        assertThat(ns.get("ConfigMap", "argocd-cm").map("data"))
                .containsOnlyKeys("admin.enabled", "resource.customizations.health.platform.glueops.dev_Gate");
    }

    @ParameterizedTest
    @CsvSource({"SUCCEEDED, Ready, Healthy", "FAILED, Terminal, Degraded"})
    void aGateInASyncWaveFollowsItsMigration(
            PodState end, String reason, String health, Gatekeeper gatekeeper, @TempDir Path folder)
            throws IOException {
        ns.apply(GateExample.ARGOCD_SYNC_WAVE.text());
        Dependencies dependencies = Dependencies.create(ns, "inventory");
        dependencies.startDatabase();
        assertThat(HealthScript.assess(folder, awaitReason("inventory", "DependenciesNotReady")))
                .startsWith("Progressing: ");

        dependencies.endMigration(end);

        assertThat(HealthScript.assess(folder, awaitReason("inventory", reason)))
                .startsWith(health + ": ");
    }

    @Test
    void aGateThatArgoCdCreatesAnewForASyncHasNoEarlierVerdict(@TempDir Path folder) throws IOException {
        KubeObject created = ns.create(GateExample.ARGOCD_SYNC_WAVE.text());

        assertThat(created.map("metadata.annotations"))
                .containsEntry("argocd.argoproj.io/hook", "PreSync")
                .containsEntry("argocd.argoproj.io/hook-delete-policy", "BeforeHookCreation");
        assertThat(HealthScript.assess(folder, created)).startsWith("Progressing: Waiting for the gatekeeper");
    }

    @Test
    void theGateInAFluxHealthCheckTurnsReadyAndKubectlShowsIt(Gatekeeper gatekeeper) {
        KubeObject app =
                ns.apply(GateExample.FLUX_HEALTH_CHECK.text().replace("namespace: shop", "namespace: " + ns.name()));
        KubeObject checked =
                ns.get("Kustomization", app.string("spec.dependsOn[0].name")).at("spec.healthChecks[0]");
        assertThat(checked.string("apiVersion")).isEqualTo(ns.apiVersion(checked.string("kind")));
        assertThat(ns.get("Kustomization", "shipping-gate").list("spec.healthChecks"))
                .filteredOn(guard -> guard.string("namespace").equals(Sandbox.NAMESPACE))
                .extracting(guard -> cluster.namespace(Sandbox.NAMESPACE)
                        .await(guard.string("kind"), guard.string("name"), found -> true)
                        .string("kind"))
                .containsExactly("Deployment", "Lease");
        awaitReason(checked.string("name"), "DependenciesNotReady");

        Dependencies.create(ns, "shipping").startDatabase();

        KubeObject gate = awaitReason(checked.string("name"), "Ready");
        assertThat(gate.number("status.observedGeneration")).isEqualTo(gate.number("metadata.generation"));
        assertThat(cluster.kubectl("get", "gates", "-n", ns.name()).text().replaceAll(" +", " "))
                .matches("NAME READY REASON AGE\nshipping True Ready \\d\\w+\n");
    }

    private KubeObject awaitReason(String gate, String reason) {
        return ns.await("Gate", gate, found -> found.condition("Ready").reason().equals(reason));
    }
}
