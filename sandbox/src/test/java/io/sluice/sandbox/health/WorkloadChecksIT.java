package io.sluice.sandbox.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxStatus;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Kubelet;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.PodState;
import io.sluice.sandbox.SystemTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays Flux and the kubelet; the controllers of the workloads are real. */
@SystemTest
@Execution(ExecutionMode.CONCURRENT)
class WorkloadChecksIT {
    private static final String APP = "app";

    private final Namespace ns;
    private final FluxStatus status;

    WorkloadChecksIT(Namespace namespace, Flux flux) {
        this.ns = namespace.within(Duration.ofSeconds(60));
        this.status = new FluxStatus(ns, APP);
        flux.ociRepository(APP, "none");
        flux.kustomization(APP, Map.of());
        status.fetched("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Deployment", "StatefulSet", "DaemonSet"})
    void podsThatCrashAfterTheRolloutFailTheirOwnReleaseAndNotTheNext(String kind) {
        apply(kind, "1");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        Kubelet.tell(ns, "version=1", PodState.CRASHING);
        KubeObject failed = Checks.await(ns, APP, "Unhealthy", "CrashLoopBackOff");
        assertThat(ns.list("Pod"))
                .anyMatch(pod -> failed.string("status.message").contains(pod.name()));

        status.fetched("2");
        Checks.await(ns, APP, "Pending", "has not applied 2@");
        ns.patchStatus("HealthCheck", APP, "{lastErrorTime: null}");
        Checks.workload(ns, kind, APP, "2-unready");
        status.applied("2", "app_apps_" + kind);

        KubeObject waiting = Checks.await(ns, APP, "Pending", " pods ");
        assertThat(waiting.has("status.lastErrorTime")).isFalse();
        assertThat(waiting.string("status.unresolvedError")).contains("CrashLoopBackOff");
    }

    /** The pods stay ready, so no workload changes and only the clock brings the look. */
    @Test
    void podsThatAreKilledForMemoryFailAHelmReleaseInsideAKustomization() {
        Checks.helmRelease(ns, APP);
        Checks.workload(ns, "Deployment", APP, "1");
        status.released("1", FluxStatus.READY);
        status.applied("1", "app_helm.toolkit.fluxcd.io_HelmRelease/v2");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        Kubelet.tell(ns, "version=1", PodState.LEAKING);

        Checks.await(ns, APP, "Unhealthy", "OOMKilled");
    }

    @Test
    void anImageThatCannotBePulledFailsAReleaseWhileHelmStillWaits() {
        Checks.helmRelease(ns, APP);
        status.released("1", "Ready/Unknown/Progressing");
        Checks.create(ns, APP, "helmrelease");
        Checks.workload(ns, "Deployment", APP, "1-unpullable");

        Checks.await(ns, APP, "Unhealthy", "ImagePullBackOff");
    }

    @Test
    void podsThatCrashFailAReleaseWhileFluxStillWaits() {
        Checks.workload(ns, "Deployment", APP, "1-crashing");
        String revision = FluxStatus.revision("1");
        status.report(
                "Kustomization",
                "lastAttemptedRevision: '%s', %s".formatted(revision, status.inventory("app_apps_Deployment")),
                "Ready/Unknown/Progressing",
                "Healthy/Unknown/Progressing/Running health checks for revision " + revision);
        Checks.create(ns, APP, "kustomization");

        Checks.await(ns, APP, "Unhealthy", "CrashLoopBackOff");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Deployment", "StatefulSet"})
    void aWorkloadThatHasRolledOutIsHealthyWithinItsBudget(String kind) {
        apply(kind, "1");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Healthy", "has applied 1@");
        List<KubeObject> pods = ns.list("Pod");

        pods.subList(0, 2).forEach(pod -> ns.annotate("Pod", pod.name(), PodState.ANNOTATION, "unready"));
        Checks.await(ns, APP, "Pending", "has 2 of 4 pods ready, which is outside its availability budget");
        ns.annotate("Pod", pods.getFirst().name(), PodState.ANNOTATION, "ready");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        // A StatefulSet adds no pod while an earlier one is not ready.
        if (kind.equals("Deployment")) {
            ns.patch(kind, APP, "spec: {replicas: 8}");
            ns.await(kind, APP, workload -> workload.number("status.readyReplicas") == 7);
        }
        ns.patchStatus("HealthCheck", APP, "{status: Pending, message: reset}");
        assertThat(Checks.await(ns, APP, "Healthy", "has applied 1@").has("status.lastErrorTime"))
                .isFalse();
    }

    @Test
    void aRunningJobHoldsAHelmReleaseUnlessItIsLeftOut() {
        Checks.helmRelease(ns, APP);
        ns.apply("""
                apiVersion: batch/v1
                kind: Job
                metadata: {name: migrate}
                spec: {template: {spec: {restartPolicy: Never, containers: [{name: main, image: "app:1"}]}}}
                """);
        ns.patchStatus(
                "HelmRelease", APP, status.inventory("migrate_batch_Job", "app_monitoring.coreos.com_ServiceMonitor"));
        status.released("1", FluxStatus.READY);
        Checks.create(ns, APP, "helmrelease");
        Checks.await(ns, APP, "Pending", "migrate has not completed");

        ns.annotate("Job", "migrate", "healthcheck.kuberik.com/ignore", "true");

        Checks.await(ns, APP, "Healthy", "has released 1@");
    }

    @Test
    void anErrorThatFluxRetriesFailsOnlyOnceItHasLastedThroughTheRetries() {
        apply("Deployment", "1");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Healthy", "has applied 1@");
        status.report("Kustomization", "", "Ready/False/ReconciliationFailed/first");
        KubeObject waiting = Checks.await(ns, APP, "Pending", "first");
        assertThat(waiting.has("status.lastErrorTime")).isFalse();

        // Milestones are sorted, so the Kustomization's follows the Deployment's.
        ns.patchStatus(
                "HealthCheck",
                APP,
                "milestones: [{object: '%s', revision: '%s', time: '2020-01-01T00:00:00Z'}]"
                        .formatted(
                                waiting.string("status.milestones[1].object"),
                                waiting.string("status.milestones[1].revision")));
        status.report("Kustomization", "", "Ready/False/ReconciliationFailed/second");
        Checks.await(ns, APP, "Unhealthy", "second");

        status.applied("1", "app_apps_Deployment");
        assertThat(Checks.await(ns, APP, "Healthy", "has applied 1@").strings("status.milestones", "object"))
                .containsExactly("Deployment " + ns.name() + "/app");
    }

    @Test
    void aHelmReleaseWaitsForTheKustomizationThatFillsItIn(Flux flux) {
        var parent = new FluxStatus(ns, "parent");
        flux.ociRepository("parent", "");
        flux.kustomization("parent", Map.of());
        Checks.helmRelease(ns, APP);
        ns.annotate("OCIRepository", APP, "rollout.kuberik.com/rollout", "");
        ns.patch(
                "HelmRelease",
                APP,
                "metadata: {labels: {kustomize.toolkit.fluxcd.io/name: parent, kustomize.toolkit.fluxcd.io/namespace: %s}}"
                        .formatted(ns.name()));
        status.released("1", FluxStatus.READY);
        Checks.create(ns, APP, "helmrelease");
        KubeObject unrelated = Checks.await(ns, APP, "Healthy", "has released 1@");
        assertThat(unrelated.has("status.rollouts")).isTrue();
        assertThat(unrelated.strings("status.rollouts")).isEmpty();

        flux.kustomization("parent", Map.of("VERSION", "shop"));
        parent.applied("manifests", "app_helm.toolkit.fluxcd.io_HelmRelease/v2");
        ns.patchStatus("HealthCheck", APP, "{status: Pending, message: reset}");
        assertThat(Checks.await(ns, APP, "Healthy", "has released 1@").strings("status.rollouts"))
                .containsExactly(ns.name() + "/shop");

        ns.patch("Kustomization", "parent", "spec: {postBuild: {substitute: {VERSION: '2'}}}");
        Checks.await(ns, APP, "Pending", "/parent, which has not applied generation 2 yet");
        parent.applied("manifests", "app_helm.toolkit.fluxcd.io_HelmRelease/v2");
        Checks.await(ns, APP, "Healthy", "has released 1@");
    }

    @Test
    void aDeploymentThatIsDeletedIsPending() {
        apply("Deployment", "1");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Healthy", "has applied 1@");

        ns.delete("Deployment", APP);

        Checks.await(ns, APP, "Pending", "/app does not exist");
    }

    @Test
    void aFailedJobThatIsRemovedStillFailsItsOwnRevision() {
        ns.apply("""
                apiVersion: batch/v1
                kind: Job
                metadata: {name: migrate}
                spec:
                  activeDeadlineSeconds: 1
                  template:
                    spec:
                      restartPolicy: Never
                      schedulingGates: [{name: example.com/never}]
                      containers: [{name: main, image: "app:1"}]
                """);
        status.applied("1", "migrate_batch_Job");
        Checks.create(ns, APP, "kustomization");
        Checks.await(ns, APP, "Unhealthy", "DeadlineExceeded");

        ns.delete("Job", "migrate");
        Checks.await(ns, APP, "Unhealthy", "has since been removed");

        status.fetched("2");
        status.applied("2", "migrate_batch_Job");
        Checks.await(ns, APP, "Healthy", "has applied 2@");
    }

    @Test
    void aChartsWorkloadIsFoundInAnotherNamespace(Cluster cluster) {
        Checks.helmRelease(ns, APP);
        status.released("1", FluxStatus.READY);
        Checks.create(ns, APP, "helmrelease");
        Checks.await(ns, APP, "Healthy", "found no workload");

        Namespace other = cluster.createNamespace(ns.name() + "-b");
        Checks.workload(other, "Deployment", APP, "1-crashing");
        other.patch(
                "Deployment", APP, "metadata: {labels: {helm.toolkit.fluxcd.io/namespace: %s}}".formatted(ns.name()));
        ns.patchStatus("HealthCheck", APP, "{status: Pending, message: reset}");

        Checks.await(ns, APP, "Unhealthy", "CrashLoopBackOff");
    }

    @Test
    void aParentAnswersForATagOnlyIfItReadsTheChildThatCarriesIt(Flux flux) {
        var parent = new FluxStatus(ns, "parent");
        flux.ociRepository("parent", "");
        flux.kustomization("parent", Map.of());
        parent.fetched("manifests");
        String source = "app_source.toolkit.fluxcd.io_OCIRepository/"
                + ns.get("OCIRepository", APP).string("apiVersion").replaceFirst(".*/", "");
        parent.applied("manifests", source);
        apply("Deployment", "1-crashing");
        // The child names its parent too, which must not send the check in circles.
        status.applied("1", "app_apps_Deployment", "parent_kustomize.toolkit.fluxcd.io_Kustomization");
        Checks.create(ns, "parent", "kustomization");
        assertThat(Checks.await(ns, "parent", "Healthy", "has applied").strings("status.rollouts"))
                .isEmpty();

        parent.applied("manifests", source, "app_kustomize.toolkit.fluxcd.io_Kustomization");

        assertThat(Checks.await(ns, "parent", "Unhealthy", "CrashLoopBackOff").strings("status.rollouts"))
                .containsExactly(ns.name() + "/none");
    }

    private void apply(String kind, String tag) {
        Checks.workload(ns, kind, APP, tag);
        status.applied(tag, "app_apps_" + kind);
    }
}
