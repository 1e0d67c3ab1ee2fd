package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Caller;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Kubelet;
import io.sluice.sandbox.PodState;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Bakes that are judged by a {@code kustomization} check alone. */
class KustomizationIT extends RealFluxFixture {
    private static final String KIND = "Kustomization";

    @Test
    void podsThatCrashLoopInMidBakeAreRolledBackAndAFixFollows() throws Exception {
        kustomizedApp();
        changeSpec(LONG_BAKE);
        releases.push("1.1.0", deployment("1.1.0"));

        assertCrashLoopIsRolledBack();

        releases.push("1.1.1", deployment("1.1.1"));
        awaitPassed("1.1.1");
    }

    @Test
    void aRunningMigrationPassesNothing() throws Exception {
        kustomizedApp();
        releases.push("1.1.0", deployment("1.1.0"), """
                apiVersion: batch/v1
                kind: Job
                metadata: {name: migrate}
                spec: {template: {spec: {restartPolicy: Never, containers: [{name: main, image: "migrate:1"}]}}}
                """);
        ns.await("Job", "migrate", job -> job.number("status.ready") == 1);

        awaitCheck("Pending", "migrate");
        keeps(
                Duration.ofSeconds(4),
                r -> assertThat(current(r).string("bakeStatus")).isEqualTo("Deploying"));

        Kubelet.tell(ns, "job-name=migrate", PodState.SUCCEEDED);
        awaitPassed("1.1.0");
    }

    @Test
    void aShortReconciliationFailureOfAnAppliedRevisionFailsNoBake() throws Exception {
        Caller deployer = Caller.create(ns, "deployer", "* */*");
        kustomizedApp("serviceAccountName: deployer");
        changeSpec(LONG_BAKE);
        releases.push("1.1.0", deployment("1.1.0"));
        awaitBake("1.1.0", "InProgress");

        ns.delete("RoleBinding", ns.list("RoleBinding").getFirst().name());
        Wait.until("Flux is refused")
                .until(() -> reconcile(KIND, APP).condition("Ready").reason().equals("ReconciliationFailed"));
        awaitCheck("Pending", "forbidden");
        keeps(Duration.ofSeconds(3), r -> assertThat(history(r)).containsExactly("1.1.0", "1.0.0"));
        deployer.grant(ns, "* */*");

        changeSpec(SHORT_BAKE);
        assertThat(awaitPassed("1.1.0").strings("status.failedTags")).isEmpty();
    }

    @Test
    void aSuspendedKustomizationHoldsTheReleaseThatItWouldNotApply() throws Exception {
        try (var manifests = new Artifacts(folder)) {
            manifests.push("latest", deployment("${TAG:=0.0.1}"));
            releases.push("1.0.0", "");
            ns.apply(ociRepository(APP, manifests, ""));
            ns.apply(kustomization(APP));
            ns.annotate(KIND, APP, "rollout.kuberik.com/substitute.TAG.from", APP);
            bakeFirstRelease("kustomization");

            ns.patch(KIND, APP, "spec: {suspend: true}");
            releases.push("1.1.0", "");

            KubeObject held = await(r -> r.strings("status.blockers", "kind").contains("TargetSuspended"));
            assertThat(blockers(held)).contains(KIND, APP);
            assertThat(history(held)).containsExactly("1.0.0");
            assertThat(ns.get(KIND, APP).string("spec.postBuild.substitute.TAG"))
                    .isEqualTo("1.0.0");

            ns.patch(KIND, APP, "spec: {suspend: false}");
            awaitPassed("1.1.0");
        }
    }

    @Test
    void suspendingTheKustomizationInAnIncidentLetsNoReleaseIn() throws Exception {
        kustomizedApp();
        Kubelet.tell(ns, "app=shop", PodState.CRASHING);
        awaitCheck("Unhealthy", "CrashLoopBackOff");

        ns.patch(KIND, APP, "spec: {suspend: true}");
        awaitCheck("Pending", "suspended");
        releases.push("1.1.0", deployment("1.1.0"));

        KubeObject held =
                await(r -> r.strings("status.availableReleases", "tag").contains("1.1.0"));
        assertThat(held.strings("status.blockers", "kind")).contains("HealthCheck");
        assertThat(targetTag()).isEqualTo("1.0.0");

        Kubelet.tell(ns, "app=shop", PodState.READY);
        ns.patch(KIND, APP, "spec: {suspend: false}");
        awaitPassed("1.1.0");
    }
}
