package io.sluice.sandbox.deploy;

import static io.sluice.sandbox.deploy.Rights.granted;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Helm;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Installs and uninstalls by each route. The tests share a cluster of their own, each finding what the last one left. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@EnabledIf(value = "io.sluice.sandbox.Helm#isObtainable", disabledReason = "Go builds Helm, and is not installed")
class InstallRoutesIT {
    private static final String PART_OF = "app.kubernetes.io/part-of=sluice";
    private static final String EVERY_PART = ChartIT.FIXTURES + "every-part";
    private static final String BAKE_TIME =
            "spec.versions[0].schema.openAPIV3Schema.properties.spec.properties.bakeTime";
    private static final List<String> INSTALLED_KINDS = List.of(
            "Deployment",
            "Pod",
            "PodDisruptionBudget",
            "Service",
            "ServiceAccount",
            "Role",
            "RoleBinding",
            "ClusterRole",
            "ClusterRoleBinding",
            "NetworkPolicy",
            "ConfigMap",
            "ServiceMonitor",
            "PrometheusRule");

    private static Cluster cluster;

    @BeforeAll
    static void start() throws IOException {
        cluster = Sandbox.bare();
        cluster.everywhere().apply(Files.readString(Project.file(ChartIT.FIXTURES + "operator-crds.yaml")));
        cluster.awaitCrds();
        cluster.startWorkloads();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    @Order(1)
    void helmInstallsUpgradesTheCrdsAndLeavesWhatUsersMade(@TempDir Path folder) throws IOException {
        var helm = new Helm(cluster);
        Namespace home = cluster.createNamespace("delivery");
        home.patch("Namespace", home.name(), "metadata: {labels: {pod-security.kubernetes.io/enforce: restricted}}");
        cluster.createNamespace("api-keys");

        helm.run(
                        "install sluice --namespace=delivery --set=image.registry=registry.example.com --wait",
                        chartWithoutBakeTime(helm, folder).toString())
                .orThrow();
        awaitPods(home, 4);
        assertThat(rolloutCrd().has(BAKE_TIME)).isFalse();

        String upgrade = "upgrade sluice deploy/chart --namespace=delivery --reset-then-reuse-values --wait";
        helm.run(upgrade, "--values=" + ChartIT.FIXTURES + "every-value.yaml").orThrow();
        awaitPods(home, 10);
        assertThat(rolloutCrd().has(BAKE_TIME)).isTrue();
        assertThat(helm.run("get manifest sluice --namespace=delivery").orThrow())
                .doesNotContain(Sandbox.NAMESPACE);
        assertThat(granted(cluster, cluster.as(home.name(), Sandbox.CONTROLLER), "api-keys"))
                .contains("get secrets", "patch rollouts");

        List<KubeObject> made = usersObjects(home);
        helm.run("uninstall sluice --namespace=delivery").orThrow();
        assertOnlySluiceIsGone(made);
    }

    @Test
    @Order(2)
    void kustomizeInstallsAndLeavesWhatUsersMade() {
        Namespace home = cluster.namespace(Sandbox.NAMESPACE);

        assertThat(cluster.kubectl("apply", "-k", EVERY_PART).orThrow()).doesNotContain("PodSecurity");
        awaitPods(home, 8);

        List<KubeObject> made = usersObjects(home);
        cluster.kubectl("delete", "-k", "deploy/services").orThrow();
        // What shards and components add, as docs/operations/running.md has it.
        for (String kinds :
                List.of("deployment,pdb,service,networkpolicy,configmap", "servicemonitor,prometheusrule")) {
            cluster.kubectl("delete", kinds, "-n", home.name(), "-l", PART_OF).orThrow();
        }
        assertOnlySluiceIsGone(made);
    }

    @Test
    @Order(3)
    void helmAdoptsAnotherInstallsCrdsAndKeepsThemOnceItIsToldToInstallNone() {
        var helm = new Helm(cluster);
        String release = "adopter deploy/chart --namespace=" + Sandbox.NAMESPACE;
        List<KubeObject> made = usersObjects(cluster.namespace(Sandbox.NAMESPACE));

        assertThat(helm.run("install " + release).text()).contains("cannot be imported into the current release");
        helm.run("install " + release + " --take-ownership --force-conflicts").orThrow();
        helm.run("upgrade " + release + " --set=crds.install=false").orThrow();
        helm.run("uninstall adopter --namespace=" + Sandbox.NAMESPACE).orThrow();

        assertOnlySluiceIsGone(made);
    }

    /** The packaged chart, as an earlier version whose Rollouts lacked a field. */
    private static Path chartWithoutBakeTime(Helm helm, Path folder) throws IOException {
        helm.run("package deploy/chart --version=0.0.1", "--destination=" + folder)
                .orThrow();
        Program.run(folder, "tar", "-xzf", folder.resolve("sluice-0.0.1.tgz").toString(), "-C", folder.toString());
        Path crd = folder.resolve("sluice/manifests/crds/rollouts.yaml");
        Files.writeString(crd, Files.readString(crd).replace("bakeTime", "soakFor"));
        return folder.resolve("sluice");
    }

    private static KubeObject rolloutCrd() {
        return cluster.everywhere().get("CustomResourceDefinition", "rollouts.kuberik.com");
    }

    /** A pod exists only if the namespace's Pod Security level has admitted it. */
    private static void awaitPods(Namespace home, int count) {
        assertThat(home.get("Namespace", home.name()).map("metadata.labels"))
                .containsEntry("pod-security.kubernetes.io/enforce", "restricted");
        Wait.until("every replica is up to date")
                .untilAsserted(() -> assertThat(home.list("Deployment", PART_OF).stream()
                                .filter(deployment -> deployment.number("status.observedGeneration")
                                        == deployment.number("metadata.generation"))
                                .mapToLong(deployment -> deployment.number("status.updatedReplicas"))
                                .sum())
                        .isEqualTo(count));
    }

    /** Some of Sluice's kinds, a workload, a key in Sluice's own namespace, and all that would take those with it. */
    private static List<KubeObject> usersObjects(Namespace home) {
        cluster.awaitCrds();
        Namespace shop = cluster.namespace("default");
        List<KubeObject> made = new ArrayList<>();
        // The items of a list carry no kind.
        for (KubeObject crd : shop.list("CustomResourceDefinition", PART_OF)) {
            made.add(shop.get("CustomResourceDefinition", crd.name()));
        }
        assertThat(made).hasSize(7);
        made.add(home.get("Namespace", home.name()));
        made.add(home.apply("{apiVersion: v1, kind: Secret, metadata: {name: new-relic}}"));
        made.add(
                shop.apply(
                        "{apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: app}, spec: {releasesImagePolicy: {name: app}}}"));
        made.add(shop.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: ClusterRolloutSchedule
                metadata: {name: freeze}
                spec: {rolloutSelector: {}, rules: [{dateRange: {start: 2099-01-01, end: 2099-01-02}}]}
                """));
        made.add(shop.apply("""
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: app}
                spec:
                  selector: {matchLabels: {app: app}}
                  template:
                    metadata: {labels: {app: app}}
                    spec: {containers: [{name: app, image: app}]}
                """));
        return made;
    }

    private static void assertOnlySluiceIsGone(List<KubeObject> made) {
        Wait.until("Sluice is gone")
                .untilAsserted(() -> assertThat(INSTALLED_KINDS)
                        .flatMap(kind -> cluster.everywhere().list(kind))
                        .map(KubeObject::name)
                        .noneMatch(name -> name.startsWith("sluice")));
        assertThat(made).allSatisfy(before -> {
            KubeObject after = cluster.namespace(before.namespace()).get(before.string("kind"), before.name());
            assertThat(after.string("metadata.uid")).isEqualTo(before.string("metadata.uid"));
            assertThat(after.has("metadata.deletionTimestamp"))
                    .as(before.name())
                    .isFalse();
            assertThat(after.string("spec")).isEqualTo(before.string("spec"));
        });
    }
}
