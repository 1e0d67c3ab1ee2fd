package io.sluice.sandbox.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.RawJson;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxStatus;
import io.sluice.sandbox.Kubelet;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.PodState;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** On a cluster of its own, because it defines kinds, one of them a second Rollout, and restarts the controller. */
class OtherControllersIT {
    private static final String APP = "app";

    private static Cluster cluster;
    private static Service controller;

    @BeforeAll
    static void start() {
        cluster = Sandbox.start();
        Checks.define(cluster, "flagger.app", "v1beta1", "Canary", "canaries");
        Checks.define(cluster, "argoproj.io", "v1alpha1", "Rollout", "rollouts");
        Checks.define(cluster, "source.toolkit.fluxcd.io", "v1", "ExternalArtifact", "externalartifacts");
        Checks.define(cluster, "source.extensions.fluxcd.io", "v1beta1", "ArtifactGenerator", "artifactgenerators");
        // The CRDs in FLUX_CRDS may be from before a Kustomization could name an ExternalArtifact.
        Checks.define(cluster, "kustomize.toolkit.fluxcd.io", "v1", "Kustomization", "kustomizations");
        controller = Sandbox.controller(cluster).start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aRestartedControllerKnowsThatAStatefulSetHadRolledOut() {
        Namespace ns = checked("restart");
        Checks.workload(ns, "StatefulSet", APP, "1");
        new FluxStatus(ns, APP).applied("1", "app_apps_StatefulSet");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        controller.stop();
        ns.annotate("Pod", "app-3", PodState.ANNOTATION, "unready");
        ns.await("StatefulSet", APP, set -> set.number("status.readyReplicas") == 3);
        ns.patchStatus("HealthCheck", APP, "{status: Pending, message: reset}");
        controller.start();

        Checks.await(ns, APP, "Healthy", "has applied 1@");
    }

    @Test
    void aCanarysVerdictCountsOnlyForTheReleaseThatItAnalysed() {
        Namespace ns = checked("flagger");
        Checks.workload(ns, "Deployment", APP, "1");
        Checks.workload(ns, "Deployment", "app-primary", "1");
        ns.apply(
                "{apiVersion: flagger.app/v1beta1, kind: Canary, metadata: {name: app}, spec: {targetRef: {kind: Deployment, name: app}}}");
        ns.patchStatus("Canary", APP, "{phase: Succeeded, lastAppliedSpec: one, lastPromotedSpec: one}");
        new FluxStatus(ns, APP).applied("1", "app_flagger.app_Canary/v1beta1");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        Checks.workload(ns, "Deployment", APP, "2");
        Checks.await(ns, APP, "Pending", "has not analysed");
        ns.patchStatus("Canary", APP, "{phase: Progressing, lastAppliedSpec: two}");
        Checks.await(ns, APP, "Pending", "is Progressing");
        ns.patchStatus("Canary", APP, "{phase: Failed}");
        Checks.await(ns, APP, "Unhealthy", "failed its analysis");

        Checks.workload(ns, "Deployment", APP, "1");
        ns.patchStatus("Canary", APP, "{lastAppliedSpec: one}");
        Checks.await(ns, APP, "Healthy", "has applied 1@");
        Kubelet.tell(ns, "app=app-primary", PodState.CRASHING);
        Checks.await(ns, APP, "Unhealthy", "app-primary has a pod");
    }

    @Test
    void anArgoRolloutIsJudgedByItsPhase() {
        Namespace ns = checked("argo");
        ns.apply("{apiVersion: argoproj.io/v1alpha1, kind: Rollout, metadata: {name: app}, spec: {replicas: 1}}");
        new FluxStatus(ns, APP).applied("1", "app_argoproj.io_Rollout/v1alpha1");
        Checks.await(ns, APP, "Pending", "has no status");

        ns.patchStatus(
                "Rollout.argoproj.io",
                APP,
                "{observedGeneration: '1', currentPodHash: abc, phase: Degraded, message: RolloutAborted}");

        Checks.await(ns, APP, "Unhealthy", "is Degraded (RolloutAborted)");
    }

    @Test
    void aGeneratedArtifactDoesNotAnswerForATagThatItsGeneratorHasNotBuilt() {
        Namespace ns = checked("generator");
        var status = new FluxStatus(ns, APP);
        ns.apply("""
                apiVersion: source.extensions.fluxcd.io/v1beta1
                kind: ArtifactGenerator
                metadata: {name: app}
                spec: {sources: [{alias: app, kind: OCIRepository, name: app}]}
                ---
                apiVersion: source.toolkit.fluxcd.io/v1
                kind: ExternalArtifact
                metadata: {name: app}
                spec: {sourceRef: {kind: ArtifactGenerator, name: app}}
                """);
        ns.patch("Kustomization", APP, "spec: {sourceRef: {kind: ExternalArtifact}}");
        generate(status, "1");
        assertThat(Checks.await(ns, APP, "Healthy", "has applied built-1@").strings("status.rollouts"))
                .containsExactly("generator/shop");

        ns.patch("OCIRepository", APP, "spec: {ref: {tag: '2'}}");
        Checks.await(ns, APP, "Pending", "has not fetched 2");
        status.fetched("2");
        Checks.await(ns, APP, "Pending", "waits for ArtifactGenerator");
        generate(status, "2");
        Checks.await(ns, APP, "Healthy", "has applied built-2@");
    }

    private static void generate(FluxStatus status, String tag) {
        String sources =
                "app=[digest=%s,revision=%s,url=a]".formatted(FluxStatus.digest(tag), FluxStatus.revision(tag));
        status.report("ExternalArtifact", FluxStatus.artifact("built-" + tag), FluxStatus.READY);
        status.report(
                "ArtifactGenerator",
                "observedSourcesDigest: 'sha256:%s'".formatted(new RawJson(sources).sha256()),
                FluxStatus.READY);
        status.applied("built-" + tag, "app__ConfigMap");
    }

    private static Namespace checked(String name) {
        Namespace ns = cluster.createNamespace(name);
        var flux = new Flux(ns);
        flux.ociRepository(APP, "shop");
        flux.kustomization(APP, Map.of());
        new FluxStatus(ns, APP).fetched("1");
        Checks.create(ns, APP, "kustomization");
        return ns;
    }
}
