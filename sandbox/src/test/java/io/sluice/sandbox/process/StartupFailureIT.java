package io.sluice.sandbox.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.runtime.QuietCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever an operator can put right ends the real jar with one line that gives the remedy. */
@ExtendWith(QuietCluster.class)
@ResourceLock(QuietCluster.LOCK)
class StartupFailureIT {
    @Test
    void noCredentials(Cluster cluster, @TempDir Path home) {
        Service controller =
                Sandbox.controller(cluster).withoutEnv("KUBECONFIG").env("HOME", home.toString());
        assertThat(onlyLineOf(controller)).contains("No Kubernetes credentials", "Set KUBECONFIG");
    }

    @Test
    void aMissingTokenFile(Cluster cluster, @TempDir Path folder) throws IOException {
        String text =
                cluster.credentials().withToken("TOKEN").kubeconfig().replace("token: \"TOKEN\"", "tokenFile: absent");
        Service controller = Sandbox.controller(cluster)
                .arguments("--kubeconfig=" + Files.writeString(folder.resolve("config"), text));
        assertThat(onlyLineOf(controller)).contains("--kubeconfig", "absent gives no token");
    }

    @Test
    void aBadFlag(Cluster cluster) {
        assertThat(onlyLineOf(Sandbox.controller(cluster).arguments("--leader-elekt")))
                .contains("--leader-elekt", "--help");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--health-probe-bind-address", "--metrics-bind-address"})
    void aPortInUse(String flag, Cluster cluster) throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Service controller =
                    Sandbox.controller(cluster).withoutArgument(flag).arguments(flag + "=:" + taken.getLocalPort());
            assertThat(onlyLineOf(controller)).contains("Cannot listen on 127.0.0.1:" + taken.getLocalPort(), flag);
        }
    }

    @Test
    void aBadVariable(Cluster cluster) {
        assertThat(onlyLineOf(Sandbox.controller(cluster).env("POLLER_INTERVAL_MILLISECONDS", "5")))
                .isEqualTo("POLLER_INTERVAL_MILLISECONDS is \"5\". Give a whole number of milliseconds, 100 or more.");
        assertThat(onlyLineOf(Sandbox.gatekeeper(cluster).service().env("PORT", "http")))
                .isEqualTo("PORT is \"http\". Give a whole number from 1 to 65535.");
    }

    @Test
    void theGatekeepersPortInUse(Cluster cluster) throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String port = String.valueOf(taken.getLocalPort());
            assertThat(onlyLineOf(Sandbox.gatekeeper(cluster).service().env("PORT", port)))
                    .contains("Cannot listen on port " + port, "change PORT");
        }
    }

    @Test
    void aRefusedList(Cluster cluster, Namespace ns) {
        ns.apply("{apiVersion: v1, kind: ServiceAccount, metadata: {name: nobody}}");
        Path kubeconfig = cluster.kubeconfig(cluster.credentials(ns.name(), "nobody"));
        assertThat(onlyLineOf(Sandbox.controller(cluster).env("KUBECONFIG", kubeconfig.toString())))
                .contains("Cannot list", "forbidden", "kubectl apply -k deploy");
    }

    @Test
    void aMissingCrd(Cluster cluster) {
        cluster.kubectl("delete", "crd", "rollouts.kuberik.com").orThrow();
        try {
            assertThat(onlyLineOf(Sandbox.controller(cluster)))
                    .isEqualTo(
                            "Cannot list rollouts.kuberik.com: the cluster does not serve them. Install the CRDs: kubectl apply -k deploy/crds");
        } finally {
            cluster.installSluice();
        }
    }

    private static String onlyLineOf(Service service) {
        try (service) {
            assertThat(service.launch().awaitExit()).as(service.log()).isEqualTo(1);
            // The JVM itself announces its options.
            List<String> lines = service.log()
                    .lines()
                    .filter(line -> !line.startsWith("Picked up "))
                    .toList();
            assertThat(lines).hasSize(1);
            return lines.getFirst();
        }
    }
}
