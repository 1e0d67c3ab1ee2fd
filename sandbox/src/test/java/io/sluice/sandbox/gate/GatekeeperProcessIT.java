package io.sluice.sandbox.gate;

import static io.sluice.sandbox.gate.GateClient.expect;
import static io.sluice.sandbox.gate.Manifests.APPLICATION_CRD;
import static io.sluice.sandbox.gate.Manifests.GET_APPLICATIONS;
import static io.sluice.sandbox.gate.Manifests.GET_RELEASES;
import static io.sluice.sandbox.gate.Manifests.application;
import static io.sluice.sandbox.gate.Manifests.deployment;
import static io.sluice.sandbox.gate.Manifests.deploymentCheck;
import static io.sluice.sandbox.gate.Manifests.gate;
import static io.sluice.sandbox.gate.Manifests.lenientGate;
import static io.sluice.sandbox.gate.Manifests.mode;
import static io.sluice.sandbox.gate.Manifests.readyRelease;
import static io.sluice.sandbox.gate.Manifests.releaseCheck;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Answer;
import io.sluice.sandbox.Caller;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The process over its life: what it watches and writes, and what it survives. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GatekeeperProcessIT extends OwnGatekeeper {
    private static final int LAST = Integer.MAX_VALUE;

    @TempDir
    static Path files;

    @Override
    void configure(Gatekeeper unstarted) throws IOException {
        Path token = Files.writeString(files.resolve("token"), newOwnToken());
        String kubeconfig = cluster.credentials()
                .kubeconfig()
                .replaceFirst("token: .*", Matcher.quoteReplacement("tokenFile: " + Json.of(token.toString())));
        unstarted
                .env(
                        "KUBECONFIG",
                        Files.writeString(files.resolve("kubeconfig"), kubeconfig)
                                .toString())
                .env("GATEKEEPER_RECONCILE_INTERVAL", "1s")
                .service()
                .withoutEnv("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void listensOnOnePort() throws IOException {
        Path process = Path.of("/proc", String.valueOf(gatekeeper.service().pid()));
        List<Integer> ports = new ArrayList<>();
        Set<String> descriptors = new HashSet<>();
        try (Stream<Path> links = Files.list(process.resolve("fd"))) {
            links.forEach(link -> descriptors.add(targetOf(link)));
        }
        for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
            (Files.exists(table) ? Files.readAllLines(table) : List.<String>of())
                    .stream()
                            .map(row -> row.strip().split("\\s+"))
                            .filter(row -> row[3].equals("0A") && descriptors.contains("socket:[" + row[9] + "]"))
                            .forEach(row -> ports.add(Integer.parseInt(row[1].split(":")[1], 16)));
        }

        assertThat(ports).containsExactly(gatekeeper.service().port("http"));
    }

    @Test
    void anUnsetAllowlistHasItsDefaultAndAnEmptyOneAllowsNothing() {
        Namespace ns = newNamespace();
        mode(ns, "platform");

        ns.apply(lenientGate(
                "app",
                releaseCheck("listed") + ", namespace: nonprod",
                releaseCheck("prefixed") + ", namespace: glueops-core-dns"));

        ns.eventually(
                "Gate",
                "app",
                gate -> assertThat(gate.strings("status.results", "reason"))
                        .containsExactly("DependenciesNotReady", "PolicyViolation"));
        assertThat(cluster.audit().ofGatekeeper())
                .noneMatch(request -> request.namespace().equals("glueops-core-dns"));
    }

    @Test
    void isSilentWhileNothingChanges() {
        Namespace ns = homeOf(newTenant());
        String version = ns.get("Gate", "open").string("metadata.resourceVersion");

        // Discovery is read again for three seconds after a start or a change of a CRD.
        Wait.until("four fallback intervals pass without a request")
                .untilAsserted(
                        () -> assertThat(Traffic.since(cluster, Instant.now().minusSeconds(4)))
                                .isEmpty());

        Instant start = Instant.now();
        ns.annotate("HelmRelease", "cache", "note", "changes no result");
        double passes = gatekeeper.metric("sluice_reconcile_seconds_count")
                + 2 * cluster.everywhere().list("Gate").size();
        Wait.until("as many passes as two over each Gate")
                .until(() -> gatekeeper.metric("sluice_reconcile_seconds_count") >= passes);
        ns.consistently(
                "Gate",
                "open",
                Duration.ofSeconds(1),
                gate -> assertThat(gate.string("metadata.resourceVersion")).isEqualTo(version));
        assertThat(Traffic.workSince(cluster, start)).isEmpty();
    }

    @Test
    void watchesOnlyWhatGatesNameForAsLongAsTheyDo() {
        Namespace ns = newNamespace();
        ns.apply(deployment("unnamed", 1));
        awaitDeploymentWatches(0);

        ns.apply(gate("one", deploymentCheck("db"), deploymentCheck("api")));
        ns.apply(gate("two", deploymentCheck("db")));
        ns.await("Gate", "two", gate -> gate.condition("Ready").isFalse());
        awaitDeploymentWatches(2);
        double held = gatekeeper.metric("sluice_gate_watches");
        assertThat(cluster.audit().ofGatekeeper())
                .filteredOn(request -> request.resource().equals("deployments"))
                .extracting(request -> request.namespace() + "/" + request.name())
                .containsOnly(ns.name() + "/db", ns.name() + "/api");

        ns.delete("Gate", "one");
        awaitDeploymentWatches(1);
        ns.apply(deployment("db", 1));
        ns.await("Gate", "two", gate -> !gate.condition("Ready").message().contains("not found"));
        ns.delete("Gate", "two");
        awaitDeploymentWatches(0);
        client.awaitMetric("sluice_gate_watches", held - 2);
    }

    @Test
    void takesUpACrdThatIsInstalledLater() {
        Namespace ns = newNamespace();
        Caller hook = Caller.create(ns, "hook", GET_APPLICATIONS);
        ns.apply(gate("app", "id: db, argoApplicationHealthy: {name: db}"));
        client.await(hook, "app", 409, "argoproj.io", "serve");
        CompletableFuture<Answer> waiting = client.checkAsync(hook, "app", "wait=45s");

        ns.apply(APPLICATION_CRD);
        cluster.awaitCrds();
        ns.apply(application("db", "Succeeded", "10:00:06"));

        ns.await("Gate", "app", gate -> gate.condition("Ready").isTrue());
        expect(200, waiting.join());
    }

    @Test
    @Order(LAST - 1)
    void answers503WhileTheApiServerIsDownOrRefusesItsTokenThenRecovers() throws IOException {
        Caller known = newTenant();
        Namespace ns = homeOf(known);
        Caller unknown = Caller.create(ns, "unknown", GET_RELEASES);
        expect(200, client.check(known, "open"));
        // A new account voids the gatekeeper's token, and the restart clears the server's memory of it.
        Namespace system = cluster.namespace(Sandbox.NAMESPACE);
        system.delete("ServiceAccount", Sandbox.GATEKEEPER);
        system.apply("{apiVersion: v1, kind: ServiceAccount, metadata: {name: %s}}".formatted(Sandbox.GATEKEEPER));
        Runnable unavailable = () -> {
            expect(503, client.check(known, "open"));
            expect(503, client.check(known, "absent"));
            expect(503, client.explain(known, "open"));
            expect(503, client.check(unknown, "open"));
            expect(200, client.get("/healthz"));
        };

        cluster.stopApiServer();
        try {
            unavailable.run();
            client.await(known, "shut", 503);
        } finally {
            cluster.startApiServer();
        }
        try {
            unavailable.run();
        } finally {
            Files.writeString(files.resolve("token"), newOwnToken() + "\n");
        }

        client.await(known, "open", 200);
        client.await(unknown, "open", 200);
        readyRelease(ns, "queue");
        ns.await("Gate", "shut", gate -> gate.condition("Ready").isTrue());
    }

    @Test
    @Order(LAST)
    void bothReplicasServeOneWritesAndTheOtherTakesOver() {
        Caller hook = newTenant();
        Namespace ns = homeOf(hook);
        String leader = leader();
        var second = new GateClient(Sandbox.gatekeeper(cluster).start());
        List<CompletableFuture<Answer>> waits = Stream.of(client, second)
                .map(replica -> replica.checkAsync(hook, "shut", "wait=45s"))
                .toList();
        Stream.of(client, second).forEach(replica -> replica.awaitMetric("sluice_gate_open_waits", 1));

        Instant start = Instant.now();
        readyRelease(ns, "queue");
        waits.forEach(waiting -> expect(200, waiting.join()));
        ns.await("Gate", "shut", gate -> gate.condition("Ready").isTrue());
        ns.apply(gate("later", releaseCheck("absent")));
        ns.await("Gate", "later", gate -> gate.condition("Ready").isFalse());
        assertThat(Traffic.since(cluster, start))
                .filteredOn(request ->
                        request.subresource().equals("status") && request.name().equals("later"))
                .hasSize(1);
        assertThat(leader()).isEqualTo(leader);

        CompletableFuture<Answer> interrupted = client.checkAsync(hook, "later", "wait=60s");
        client.awaitMetric("sluice_gate_open_waits", 1);
        gatekeeper.service().stop();
        expect(503, interrupted.join());

        readyRelease(ns, "absent");
        ns.await("Gate", "later", gate -> gate.condition("Ready").isTrue());
        assertThat(leader()).isNotEqualTo(leader);
        second.await(hook, "later", 200);
    }

    private String newOwnToken() {
        return cluster.credentials(Sandbox.NAMESPACE, Sandbox.GATEKEEPER).token();
    }

    private String leader() {
        return cluster.namespace(Sandbox.NAMESPACE)
                .get("Lease", Sandbox.GATEKEEPER)
                .string("spec.holderIdentity");
    }

    /** By the API server's own count. Nothing else in this cluster watches Deployments. */
    private void awaitDeploymentWatches(int count) {
        Wait.until("the open watches on Deployments")
                .untilAsserted(() -> assertThat(cluster.kubectl("get", "--raw", "/metrics")
                                .orThrow()
                                .lines()
                                .filter(line -> line.startsWith("apiserver_longrunning_requests{")
                                        && line.contains("resource=\"deployments\""))
                                .mapToInt(line -> Integer.parseInt(line.substring(line.lastIndexOf(' ') + 1)))
                                .sum())
                        .isEqualTo(count));
    }

    private static String targetOf(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
