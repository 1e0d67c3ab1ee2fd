package io.sluice.sandbox.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Ports;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a real Prometheus, and a cluster of its own because the controller has to be told where that is. */
class PromQlCheckIT {
    @Test
    void judgesAnswersAndKeepsItsCountAcrossARestart(@TempDir Path folder) throws IOException {
        String address = "127.0.0.1:" + Ports.free();
        Process prometheus = prometheus(folder, address);
        try (var silent = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
                Cluster cluster = Sandbox.bare()) {
            cluster.installSluice();
            Service controller = Sandbox.controller(cluster)
                    .env("PROMETHEUS_URL", "http://" + address)
                    .env("PROMETHEUS_URL_SILENT", "http://127.0.0.1:" + silent.getLocalPort());
            controller.start();
            Wait.until("Prometheus is ready")
                    .untilAsserted(
                            () -> assertThat(folder.resolve("log")).content().contains("Server is ready"));
            Namespace ns = cluster.createNamespace("shop");

            check(ns, "silent", "query: up, max: 1, server: silent");
            check(ns, "fine", "query: vector(0.01), max: 0.05");
            check(ns, "idle", "query: vector(0) / vector(0), max: 0.05");
            check(ns, "absent", "query: no_such_metric, max: 0.05");
            check(ns, "broken", "query: 'rate(', max: 0.05");
            check(ns, "range", "query: 'vector(0)[1m:10s]', max: 0.05");
            check(ns, "over", "query: vector(0.25), max: 0.05, interval: 1h");
            assertThatThrownBy(() -> check(ns, "unbounded", "query: up")).hasMessageContaining("set min, max or both");

            Checks.await(ns, "fine", "Healthy", "at most 0.05");
            Checks.await(ns, "idle", "Pending", "NaN");
            Checks.await(ns, "absent", "Pending", "no series");
            Checks.await(ns, "broken", "Pending", "parse error");
            Checks.await(ns, "range", "Pending", "gives a range");
            Checks.await(ns, "over", "Pending", "Breach 1 of 2");
            assertThat(ns.get("HealthCheck", "silent").string("status.status")).isNotEqualTo("Healthy");

            Instant firstRun = confirm(ns, "fine", Instant.now().plusSeconds(60));
            controller.stop();
            ns.patchStatus(
                    "HealthCheck",
                    "over",
                    "{lastChangeTime: '%1$s', breaches: {lastTime: '%1$s'}}"
                            .formatted(Instant.now().minus(Duration.ofHours(1))));
            controller.start();
            Checks.await(ns, "over", "Unhealthy", "Breach 2 of 2: the value is 0.25");
            assertThat(confirm(ns, "fine", Instant.now().plusSeconds(120))).isAfter(firstRun);

            ns.patchStatus("HealthCheck", "over", "{status: Pending, message: reset, lastErrorTime: null}");
            assertThat(Checks.await(ns, "over", "Pending", "Breach 1 of 2").has("status.lastErrorTime"))
                    .isFalse();
        } finally {
            prometheus.destroyForcibly().onExit().join();
        }
    }

    /** Asks as a bake would, by a clock that runs ahead, and returns since when the check has been observed. */
    private static Instant confirm(Namespace ns, String name, Instant time) {
        String requested = time.truncatedTo(ChronoUnit.SECONDS).toString();
        ns.patchStatus("HealthCheck", name, "{confirmationRequestTime: '%s'}".formatted(requested));
        return Instant.parse(ns.await(
                        "HealthCheck",
                        name,
                        check -> check.string("status.lastCheckTime").equals(requested))
                .string("status.observedSince"));
    }

    private static void check(Namespace ns, String name, String promql) {
        ns.apply(
                "{apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: %s}, spec: {class: promql, promql: {%s}}}"
                        .formatted(name, promql));
    }

    private static Process prometheus(Path folder, String address) throws IOException {
        Files.writeString(folder.resolve("prometheus.yml"), "{}");
        try {
            return new ProcessBuilder(
                            "prometheus",
                            "--config.file=prometheus.yml",
                            "--storage.tsdb.path=data",
                            "--web.listen-address=" + address)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
        } catch (IOException e) {
            if ("true".equals(System.getenv("CI"))) {
                throw e;
            }
            return abort("Cannot run prometheus: install Debian's prometheus.");
        }
    }
}
