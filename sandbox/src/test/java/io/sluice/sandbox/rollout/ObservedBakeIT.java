package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Bakes on a promql check, against a stand-in for Prometheus. The controller has to be told where that is. */
class ObservedBakeIT {
    private static final Pattern NAME = Pattern.compile("outage|crash|removal");

    /** By query: the value to answer with, or none for a 503. */
    private final Map<String, String> values =
            new ConcurrentHashMap<>(Map.of("outage", "0", "crash", "0", "removal", "0"));

    @Test
    void onlyObservedHealthCounts() throws IOException {
        HttpServer prometheus = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        prometheus.createContext("/", this::answer);
        prometheus.start();
        try (Cluster cluster = Sandbox.start()) {
            Service controller = Sandbox.controller(cluster)
                    .withoutArgument("--leader-elect")
                    .env(
                            "PROMETHEUS_URL",
                            "http://127.0.0.1:" + prometheus.getAddress().getPort())
                    .start();
            anOutagePausesTheBake(baking(cluster, "outage"));
            aRemovedCheckRestartsIt(baking(cluster, "removal"));
            theNextLeaderFailsABakeThatBreachedMeanwhile(baking(cluster, "crash"), controller);
        } finally {
            prometheus.stop(0);
        }
    }

    private void anOutagePausesTheBake(Namespace ns) {
        Instant start = time(ns, "bakeStartTime");
        values.remove("outage");
        Wait.until("the bake time is over").until(() -> Instant.now().isAfter(start.plusSeconds(7)));
        await(ns, entry -> entry.has("stalledSince"));
        assertThat(ns.get("Rollout", "app").condition("Ready").message()).contains("stalled", "503");

        values.put("outage", "0");
        KubeObject passed = await(ns, entry -> entry.string("bakeStatus").equals("Succeeded"));
        long paused = passed.number("bakeClock.pausedSeconds");
        assertThat(paused).isGreaterThanOrEqualTo(4);
        assertThat(passed.instant("bakeStartTime")).contains(start);
        assertThat(time(ns, "bakeEndTime")).isAfterOrEqualTo(start.plusSeconds(6 + paused));
    }

    private void aRemovedCheckRestartsIt(Namespace ns) {
        values.put("removal", "1");
        await(ns, entry -> entry.has("bakeClock.pausedSince"));
        ns.patch("HealthCheck", "errors", "metadata: {labels: {app: other}}");
        assertThat(await(ns, entry -> entry.has("bakeClock.restartReason")).string("bakeStatusMessage"))
                .contains("started again", "removal/errors");
    }

    private void theNextLeaderFailsABakeThatBreachedMeanwhile(Namespace ns, Service controller) {
        controller.kill();
        values.put("crash", "1");
        Instant end = time(ns, "bakeStartTime").plusSeconds(6);
        Wait.until("the bake time is over").until(() -> Instant.now().isAfter(end));
        controller.start();
        assertThat(await(ns, entry -> entry.has("bakeEndTime")).string("bakeStatus"))
                .isEqualTo("Failed");
    }

    /** The timeout is set once the bake has started, so that it only says when the bake stalls. */
    private static Namespace baking(Cluster cluster, String name) {
        Namespace ns = cluster.createNamespace(name);
        var flux = new Flux(ns);
        flux.imagePolicy("app");
        flux.publish("app", "1.0.0");
        flux.ociRepository("app", "app");
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: HealthCheck
                metadata: {name: errors, labels: {app: shop}}
                spec: {class: promql, promql: {query: %s, max: 0.5, interval: 1s, failureLimit: %d}}
                ---
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: app}
                spec: {releasesImagePolicy: {name: app}, bakeTime: 6s, healthCheckSelector: {matchLabels: {app: shop}}}
                """.formatted(name, name.equals("removal") ? 1000 : 2));
        await(ns, entry -> entry.has("bakeStartTime"));
        ns.patch("Rollout", "app", "spec: {deployTimeout: 4s}");
        return ns;
    }

    private static KubeObject await(Namespace ns, Predicate<KubeObject> test) {
        return ns.await("Rollout", "app", r -> test.test(r.at("status.history[0]")))
                .at("status.history[0]");
    }

    private static Instant time(Namespace ns, String field) {
        return ns.get("Rollout", "app").instant("status.history[0]." + field).orElseThrow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        Matcher query = NAME.matcher(exchange.getRequestURI()
                + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        String value = query.find() ? values.get(query.group()) : null;
        byte[] body = (value == null
                        ? "down"
                        : "{\"status\":\"success\",\"data\":{\"resultType\":\"scalar\",\"result\":[1,\"" + value
                                + "\"]}}")
                .getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(value == null ? 503 : 200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
