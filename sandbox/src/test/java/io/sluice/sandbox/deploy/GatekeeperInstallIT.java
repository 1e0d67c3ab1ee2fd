package io.sluice.sandbox.deploy;

import static io.sluice.sandbox.deploy.Rights.granted;
import static io.sluice.sandbox.deploy.Rights.rights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The gatekeeper as {@code deploy} installs it, on a cluster of its own, where no other test can add to its rights. */
class GatekeeperInstallIT {
    private static Cluster cluster;

    private final Namespace system = cluster.namespace(Sandbox.NAMESPACE);
    private final Namespace gatekeeper = cluster.as(Sandbox.NAMESPACE, Sandbox.GATEKEEPER);

    @BeforeAll
    static void install() {
        cluster = Sandbox.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    /** The rights that it needs, outside its own namespace or, with those to its Lease, inside. */
    static Set<String> neededRights(boolean atHome) {
        Set<String> needed = rights("get list watch", "gates namespaces pods services deployments statefulsets jobs");
        needed.addAll(rights("get list watch", "endpointslices applications helmreleases"));
        needed.addAll(rights("get list watch", "rollouts rolloutschedules clusterrolloutschedules"));
        needed.addAll(rights("get list watch", "ocirepositories helmcharts externalartifacts"));
        needed.addAll(rights("list watch", "customresourcedefinitions"));
        needed.addAll(rights("patch", "gates/status"));
        needed.addAll(rights("create", "tokenreviews subjectaccessreviews"));
        if (atHome) {
            needed.addAll(rights("create", "leases"));
            needed.addAll(rights("get update", "leases[sluice-gatekeeper]"));
        }
        return needed;
    }

    /** The sandbox runs no disruption controller, so this reads the budget and evicts nothing. */
    static void awaitBudgetOverBothPods(Namespace home) {
        KubeObject budget = home.get("PodDisruptionBudget", Sandbox.GATEKEEPER);
        String selector = budget.map("spec.selector.matchLabels").entrySet().stream()
                .map(label -> label.getKey() + "=" + label.getValue())
                .collect(Collectors.joining(","));

        assertThat(budget.number("spec.maxUnavailable")).isEqualTo(1);
        Wait.until("the budget selects both pods")
                .untilAsserted(() -> assertThat(home.list("Pod", selector))
                        .hasSize(2)
                        .allMatch(pod -> pod.name().startsWith(Sandbox.GATEKEEPER)));
    }

    @Test
    void hasTheRightsThatItNeedsAndThoseThatALabelledRoleAdds() {
        assertThat(granted(cluster, gatekeeper, "default")).isEqualTo(neededRights(false));
        assertThat(granted(cluster, gatekeeper, Sandbox.NAMESPACE)).isEqualTo(neededRights(true));

        cluster.namespace("default").apply(GateExample.EXTRA_KIND.text());

        Set<String> widened = neededRights(false);
        widened.addAll(rights("get list watch", "certificates"));
        Wait.until("the role is aggregated")
                .untilAsserted(() ->
                        assertThat(granted(cluster, gatekeeper, "default")).isEqualTo(widened));
    }

    @Test
    void cannotReadSecretsOrConfigMapsEvenInItsOwnNamespace() {
        assertThat(gatekeeper.list("Service")).isNotEmpty();
        for (String kind : List.of("Secret", "ConfigMap")) {
            system.apply("{apiVersion: v1, kind: %s, metadata: {name: settings}}".formatted(kind));

            assertThatThrownBy(() -> gatekeeper.list(kind)).hasMessageContaining("403");
            assertThatThrownBy(() -> gatekeeper.get(kind, "settings")).hasMessageContaining("403");
        }
    }

    @Test
    void theCallersRolesGrantWhatChecksAskForAndNoMore() {
        Namespace shop = cluster.createNamespace("shop");
        shop.apply(GateExample.HELM_HOOK.text());
        cluster.kubectl(
                        "create",
                        "clusterrolebinding",
                        "billing-gate",
                        "--clusterrole=sluice-gate-caller-cluster-schedules",
                        "--serviceaccount=shop:billing-gate")
                .orThrow();
        Namespace hook = cluster.as("shop", "billing-gate");
        Set<String> expected = rights("get", "gates services deployments statefulsets jobs applications helmreleases");
        expected.addAll(rights("get", "rollouts rolloutschedules clusterrolloutschedules"));
        expected.addAll(rights("list", "pods endpointslices"));

        Wait.until("the bindings count")
                .untilAsserted(() -> assertThat(granted(cluster, hook, "shop")).isEqualTo(expected));
        assertThat(granted(cluster, hook, "default")).containsExactly("get clusterrolloutschedules");
    }

    @Test
    void twoRestrictedPodsBackTheServiceUnderADisruptionBudget() {
        assertThat(system.get("Namespace", Sandbox.NAMESPACE).map("metadata.labels"))
                .containsEntry("pod-security.kubernetes.io/enforce", "restricted");
        awaitBudgetOverBothPods(system);
        Wait.until("the Service has both pods")
                .untilAsserted(() -> assertThat(
                                system.list("EndpointSlice", "kubernetes.io/service-name=" + Sandbox.GATEKEEPER))
                        .singleElement()
                        .satisfies(slice -> {
                            assertThat(slice.strings("endpoints", "conditions.ready"))
                                    .containsExactly("true", "true");
                            assertThat(slice.number("ports[0].port")).isEqualTo(8080);
                        }));
    }

    @Test
    void theContainerIsReadOnlyAndLimitedAndAllowsNoOtherNamespace() {
        KubeObject container = system.get("Deployment", Sandbox.GATEKEEPER).at("spec.template.spec.containers[0]");

        assertThat(container.string("securityContext.readOnlyRootFilesystem")).isEqualTo("true");
        assertThat(container.map("resources.limits")).containsKeys("cpu", "memory");
        assertThat(Manifests.environment(container))
                .containsEntry("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES", "")
                .containsEntry("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACE_PREFIXES", "");
    }
}
