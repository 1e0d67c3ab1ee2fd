package io.sluice.sandbox.deploy;

import static io.sluice.sandbox.deploy.Rights.granted;
import static io.sluice.sandbox.deploy.Rights.reviewed;
import static io.sluice.sandbox.deploy.Rights.rights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shipped roles allow, as the API server works it out. */
@SystemTest(controller = false)
class AccessIT {
    private static final String NAMESPACED_KINDS = "rollouts rolloutgates healthchecks rolloutschedules";
    private static final String OUR_KINDS = NAMESPACED_KINDS + " clusterrolloutschedules";

    private final Cluster cluster;
    private final Namespace ns;

    AccessIT(Cluster cluster, Namespace ns) {
        this.cluster = cluster;
        this.ns = ns;
    }

    @Test
    void theControllerCannotListSecretsOrReadATenants() {
        ns.apply("{apiVersion: v1, kind: Secret, metadata: {name: registry}}");
        Namespace controller = cluster.as(Sandbox.NAMESPACE, Sandbox.CONTROLLER);

        assertThat(controller.list("Namespace")).isNotEmpty();
        assertThatThrownBy(() -> controller.list("Secret")).hasMessageContaining("403");
        assertThat(cluster.kubectl("get", "secret", "registry", "-n", ns.name(), "--as", controllerUser())
                        .text())
                .contains("Forbidden");
    }

    @Test
    void theControllerHasTheRightsThatItNeedsAndNoOthers() {
        Set<String> expected = new TreeSet<>();
        expected.addAll(rights("list watch", OUR_KINDS));
        expected.addAll(rights("list watch", "namespaces customresourcedefinitions"));
        expected.addAll(rights("list watch", "gates"));
        expected.addAll(rights("get list watch", "imagepolicies imagerepositories"));
        expected.addAll(rights("get list watch", "ocirepositories kustomizations helmreleases"));
        expected.addAll(rights("get", "gitrepositories buckets helmcharts helmrepositories externalartifacts"));
        expected.addAll(rights("get", "customresourcedefinitions artifactgenerators"));
        // These rollouts are Argo's.
        expected.addAll(rights("get list watch", "canaries rollouts"));
        expected.addAll(rights("patch", "rollouts ocirepositories kustomizations helmreleases"));
        expected.addAll(rights("patch", "rollouts/status healthchecks/status"));
        expected.addAll(rights("patch", "rolloutschedules/status clusterrolloutschedules/status"));
        expected.addAll(rights("create patch delete", "rolloutgates"));
        expected.addAll(rights("list watch", "gateddeployments deployments replicasets"));
        expected.addAll(rights("patch", "gateddeployments/status"));
        expected.addAll(rights("get patch", "deployments"));
        expected.addAll(rights("create", "events"));
        expected.addAll(granted(cluster, holderOf("view"), ns.name()));
        Namespace controller = cluster.as(Sandbox.NAMESPACE, Sandbox.CONTROLLER);

        assertThat(granted(cluster, controller, ns.name())).containsExactlyInAnyOrderElementsOf(expected);

        expected.addAll(rights("get", "secrets"));
        expected.addAll(rights("get create update", "leases"));
        expected.addAll(rights("list watch", "leases[sluice-gatekeeper]"));
        assertThat(granted(cluster, controller, Sandbox.NAMESPACE)).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aViewerMayOnlyRead() {
        assertRightsToOurKinds("view", rights("get list watch", OUR_KINDS + " gates gateddeployments"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"edit", "admin"})
    void anEditorMayChangeAllButClusterSchedulesAndStatuses(String role) {
        Set<String> expected = rights("get list watch", OUR_KINDS + " gates gateddeployments");
        expected.addAll(
                rights("create update patch delete deletecollection", NAMESPACED_KINDS + " gates gateddeployments"));

        assertRightsToOurKinds(role, expected);
    }

    private Namespace holderOf(String role) {
        ns.apply("""
                {apiVersion: v1, kind: ServiceAccount, metadata: {name: person}}
                ---
                apiVersion: rbac.authorization.k8s.io/v1
                kind: RoleBinding
                metadata: {name: person}
                roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: %s}
                subjects: [{kind: ServiceAccount, name: person, namespace: %s}]
                """.formatted(role, ns.name()));
        Namespace person = cluster.as(ns.name(), "person");
        Wait.until(role + " is granted")
                .untilAsserted(() -> assertThat(reviewed(person, ns.name())).contains("get pods", "get rollouts"));
        return person;
    }

    private void assertRightsToOurKinds(String role, Set<String> expected) {
        Namespace person = holderOf(role);

        Wait.until(role + " includes our kinds")
                .untilAsserted(() -> assertThat(reviewed(person, ns.name()))
                        .filteredOn(right -> right.matches(".*(rollout|healthcheck| gate).*"))
                        .containsExactlyInAnyOrderElementsOf(expected));
    }

    private static String controllerUser() {
        return "system:serviceaccount:" + Sandbox.NAMESPACE + ":" + Sandbox.CONTROLLER;
    }
}
