package io.sluice.sandbox.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxCrds;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code doctor} on a sound installation, and on one that is wrong in each way that it looks for. */
class DoctorIT extends CliFixture {
    @Test
    void passesASoundInstallation(Gatekeeper gatekeeper) {
        deployedApp();

        // Doctor rightly warns of another test's cluster schedule until the controller has reported on it.
        Wait.until("doctor finds nothing wrong").untilAsserted(this::assertSound);
    }

    private void assertSound() {
        // Other tests install more Deployments of the services, and take them away again.
        KubeObject report = KubeObject.parse(cli.run("doctor", "-o", "json").out());

        assertThat(report.list("findings").stream()
                        .filter(finding -> !List.of("RBAC", "Services").contains(finding.string("check"))))
                .extracting(finding -> finding.string("check") + " " + finding.string("level"))
                .containsExactly("CRDs ok", "Flux ok", "Predecessors ok", "Links ok", "Migration ok");
        assertThat(report.strings("findings", "message"))
                .contains(
                        "A controller holds the Lease sluice-system/8108ddc4.kuberik.com",
                        "The controller's account sluice-system/sluice-controller has its cluster-wide rights",
                        "The gatekeeper's account sluice-system/sluice-gatekeeper has its cluster-wide rights");
    }

    @Test
    void saysWhatATenantMayNotCheckOrDo() {
        deployedApp();

        assertThat(userWith("view").run("doctor").expect(0))
                .containsPattern("skipped +CRDs")
                .containsPattern("skipped +Services")
                .containsPattern("skipped +Predecessors")
                .contains("you may not run deploy, rollback, pin or suspend (patch rollouts)");
    }

    @Test
    void findsEachFaultOfAHalfDoneMigration() {
        try (Cluster own = Sandbox.bare()) {
            Namespace shop = own.createNamespace("shop");
            Cli admin = Cli.using(own.kubeconfig(own.credentials()));
            assertThat(admin.run("doctor").expect(1))
                    .contains(
                            "rollouts.kuberik.com is not installed",
                            "ImagePolicy is not served at v1 or v1beta2",
                            "No controller holds its Lease");
            assertThat(admin.run("status").error()).contains("install Sluice's CRDs");

            own.install(FluxCrds.CURRENT);
            own.installSluice();
            own.kubectl(
                            "patch",
                            "crd",
                            "rollouts.kuberik.com",
                            "--type=json",
                            "-p",
                            "[{\"op\":\"remove\",\"path\":\"/spec/versions/0/schema/openAPIV3Schema/properties/spec/properties/suspend\"}]")
                    .orThrow();
            own.everywhere().delete("ClusterRoleBinding", "sluice-gatekeeper");
            leaveAsKuberikWould(own, shop);

            assertThat(admin.run("doctor").expect(1))
                    .contains(
                            "it lacks spec.suspend",
                            "The gatekeeper's account sluice-system/sluice-gatekeeper may not",
                            "kubectl scale deployment old --replicas=0 -n shop",
                            "OCIRepository shop/typo names the Rollout \"shopp\"",
                            "Did you mean shop?",
                            "OCIRepository shop/shop has no tag in spec.ref.tag, so Flux is following latest",
                            "spec.initialVersion",
                            "RolloutGate shop/stray names the Rollout \"gone\"",
                            "Sluice would write that to OCIRepository shop (spec.ref.tag)",
                            "held at 1.0.0 by force-deploy",
                            "Flux's latest tag, 1.1.0",
                            "would erase its allowedVersions",
                            "has no namespaceSelector",
                            "has a window past midnight",
                            "would stay closed");
            assertThat(admin.run("why", "shop", "-n", "shop").expect(1))
                    .contains("No Sluice controller has reported", "kubectl sluice doctor");
        }
    }

    private static void leaveAsKuberikWould(Cluster own, Namespace shop) {
        var oldFlux = new Flux(shop);
        oldFlux.imagePolicy("shop");
        oldFlux.publish("shop", "1.1.0");
        oldFlux.ociRepository("shop", "shop");
        oldFlux.ociRepository("typo", "shopp");
        shop.apply("""
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: old}
                spec:
                  selector: {matchLabels: {app: old}}
                  template:
                    metadata: {labels: {app: old}}
                    spec: {containers: [{name: manager, image: "registry.example.com/kuberik/rollout-controller:v0.8.0"}]}
                ---
                {apiVersion: kuberik.com/v1alpha1, kind: RolloutGate, metadata: {name: stray}, spec: {rolloutRef: {name: gone}}}
                ---
                {apiVersion: kuberik.com/v1alpha1, kind: RolloutGate, metadata: {name: schedule-gate-x}, spec: {rolloutRef: {name: shop}, allowedVersions: [1.0.0]}}
                ---
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: shop, annotations: {rollout.kuberik.com/force-deploy: 1.0.0}}
                spec: {releasesImagePolicy: {name: shop}}
                """);
        shop.patchStatus("Rollout", "shop", "history: [{version: {tag: 1.0.0}, timestamp: '2026-01-01T00:00:00Z'}]");
        own.everywhere().apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: ClusterRolloutSchedule
                metadata: {name: nights}
                spec: {timezone: Mars/Olympus, rolloutSelector: {}, rules: [{daysOfWeek: [Friday], timeRange: {start: "22:00", end: "06:00"}}]}
                """);
    }
}
