package io.sluice.sandbox.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxStatus;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The test plays Flux; the Deployment controller is real. Intervals are an hour, so each verdict follows a watch. */
@SystemTest
@Execution(ExecutionMode.CONCURRENT)
class FluxChecksIT {
    private final FluxStatus status;

    FluxChecksIT(Namespace ns) {
        this.status = new FluxStatus(ns, "storefront");
    }

    @Test
    void aReleaseBakesOnlyOnItsOwnRevisionAndFailsWithItsDeployment(Namespace ns, Flux flux) throws IOException {
        flux.imagePolicy("storefront");
        flux.ociRepository("storefront", "storefront");
        flux.kustomization("storefront", Map.of());
        ns.apply(Files.readString(Project.file("deploy/examples/health-checks.yaml"))
                .replace("bakeTime: 10m", "bakeTime: 1s")
                .replace("interval: 30s", "interval: 1h"));
        Checks.await(ns, "storefront-errors", "Pending", "set PROMETHEUS_URL");
        ns.delete("HealthCheck", "storefront-errors");

        flux.publish("storefront", "1.0.0");
        Checks.await(ns, "storefront", "Pending", "has not fetched 1.0.0");
        status.fetched("1.0.0");
        deploy(ns, "1.0.0", 600);
        status.applied(
                "1.0.0",
                "storefront_apps_Deployment",
                "gone_batch_Job",
                "keys__Secret",
                "app_rbac.authorization.k8s.io_Role",
                "storefront_kuberik.com_Rollout");
        awaitBake(ns, "1.0.0", "Succeeded");
        assertThat(ns.get("HealthCheck", "storefront").strings("status.rollouts"))
                .containsExactly(ns.name() + "/storefront");

        flux.publish("storefront", "1.1.0");
        Checks.await(ns, "storefront", "Pending", "has not fetched 1.1.0");
        status.fetched("1.1.0");
        Checks.await(ns, "storefront", "Pending", "has not applied 1.1.0");
        awaitBake(ns, "1.1.0", "Deploying");
        deploy(ns, "1.1.0-unready", 2);
        status.applied("1.1.0", "storefront_apps_Deployment");

        KubeObject failed = Checks.await(ns, "storefront", "Unhealthy", "ProgressDeadlineExceeded");
        awaitBake(ns, "1.1.0", "Failed");
        assertThat(ns.get("Deployment", "storefront").strings("status.conditions", "lastTransitionTime"))
                .contains(failed.string("status.lastErrorTime"));
    }

    @Test
    void aKindThatSluiceMayNotReadIsPendingWithTheRuleToGrant(Namespace ns, Flux flux) {
        Checks.create(ns, "storefront", "kustomization");
        Checks.await(ns, "storefront", "Unhealthy", "does not exist");

        flux.ociRepository("storefront", "none");
        flux.kustomization("storefront", Map.of());
        status.fetched("latest");
        status.applied("latest", "disk__PersistentVolume");

        Checks.await(ns, "storefront", "Pending", "resources: [persistentvolumes], verbs: [get]");
    }

    @Test
    void aHelmReleaseIsJudgedAtItsSourcesRevision(Namespace ns, Flux flux, Cluster cluster) {
        flux.ociRepository("storefront", "none");
        Checks.helmRelease(ns, "storefront");
        Checks.create(ns, "storefront", "helmrelease");
        status.fetched("1.0.0");
        status.released("1.0.0", FluxStatus.READY);
        Checks.await(ns, "storefront", "Healthy", "has released 1.0.0");

        ns.patchStatus("HealthCheck", "storefront", "{status: Pending, message: reset}");
        String version =
                Checks.await(ns, "storefront", "Healthy", "has released 1.0.0").string("metadata.resourceVersion");
        long before = reads(cluster, ns);
        ns.annotate("HelmRelease", "storefront", "example.com/touched", "once");
        Wait.until("the check has read the HelmRelease again").until(() -> reads(cluster, ns) > before);
        ns.consistently(
                "HealthCheck",
                "storefront",
                Duration.ofSeconds(1),
                check -> assertThat(check.string("metadata.resourceVersion")).isEqualTo(version));

        status.fetched("1.1.0");
        Checks.await(ns, "storefront", "Pending", "has not released 1.1.0");
        status.released("1.1.0", "Ready/False/RollbackSucceeded", "Remediated/True/RollbackSucceeded");
        Checks.await(ns, "storefront", "Unhealthy", "remediated");
    }

    private static void awaitBake(Namespace ns, String tag, String bake) {
        ns.await(
                "Rollout",
                "storefront",
                rollout -> rollout.string("status.history[0].version.tag").equals(tag)
                        && rollout.string("status.history[0].bakeStatus").equals(bake));
    }

    private static long reads(Cluster cluster, Namespace ns) {
        return cluster.audit().ofController().stream()
                .filter(request -> request.namespace().equals(ns.name()))
                .filter(request -> request.resource().equals("helmreleases"))
                .count();
    }

    private static void deploy(Namespace ns, String tag, int deadline) {
        ns.apply("""
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: storefront}
                spec:
                  progressDeadlineSeconds: %d
                  selector: {matchLabels: {app: storefront}}
                  template:
                    metadata: {labels: {app: storefront}}
                    spec: {containers: [{name: app, image: "storefront:%s"}]}
                """.formatted(deadline, tag));
    }
}
