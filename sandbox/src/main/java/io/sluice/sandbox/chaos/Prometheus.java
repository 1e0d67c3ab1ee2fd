package io.sluice.sandbox.chaos;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.SandboxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stands in for Prometheus on loopback. It knows each release's true health, and notes every answer. */
final class Prometheus implements AutoCloseable {
    private static final Pattern QUERY = Pattern.compile("errors\\{namespace=\"([^\"]+)\",app=\"([^\"]+)\"}");

    private final Cluster cluster;
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final HttpServer server;
    private final Map<Release, Duration> onsets = new HashMap<>();
    private final Map<Release, Instant> firstSeen = new HashMap<>();
    private final Map<String, Instant> outageEnds = new HashMap<>();
    private final List<Evidence.Sample> samples = new ArrayList<>();

    Prometheus(Cluster cluster) {
        this.cluster = cluster;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/api/v1/query", this::serve);
        server.start();
    }

    /** Gives 0 while the release in the app's target is healthy, and otherwise 1. */
    static String query(String namespace, String app) {
        return "errors{namespace=\"%s\",app=\"%s\"}".formatted(namespace, app);
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Makes a release bad: it breaches for good once it has run for the onset, which must be well within its bake. */
    synchronized void spoil(Release release, Duration onset) {
        onsets.put(release, onset);
    }

    synchronized Set<Release> badReleases() {
        return Set.copyOf(onsets.keySet());
    }

    /** Answers the queries about one app with 503, from now on and for that long. */
    synchronized void failFor(App app, Duration time) {
        outageEnds.put(app.key(), Instant.now().plus(time));
    }

    /** Oldest first. */
    synchronized List<Evidence.Sample> samples() {
        return List.copyOf(samples);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Matcher query = QUERY.matcher(
                    URLDecoder.decode(new String(exchange.getRequestBody().readAllBytes(), UTF_8), UTF_8));
            if (!query.find()) {
                exchange.sendResponseHeaders(400, -1);
                return;
            }
            String namespace = query.group(1);
            String app = query.group(2);
            Evidence.Sample.Answer answer = sample(new Release(namespace + "/" + app, runningTag(namespace, app)));
            if (answer == Evidence.Sample.Answer.OUTAGE) {
                exchange.sendResponseHeaders(503, -1);
                return;
            }
            byte[] body = """
                    {"status":"success","data":{"resultType":"vector","result":[{"metric":{},"value":[%d,"%d"]}]}}
                    """.formatted(
                            Instant.now().getEpochSecond(), answer == Evidence.Sample.Answer.HEALTHY ? 0 : 1)
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    /** A release runs as soon as its target holds it. Empty if the target, its CRD or the API server is away. */
    private String runningTag(String namespace, String app) {
        try {
            return cluster.namespace(namespace).get("OCIRepository", app).string("spec.ref.tag");
        } catch (SandboxException | UncheckedIOException e) {
            return "";
        }
    }

    private synchronized Evidence.Sample.Answer sample(Release running) {
        Instant now = Instant.now();
        Instant started = firstSeen.computeIfAbsent(running, release -> now);
        Duration onset = onsets.get(running);
        Evidence.Sample.Answer answer;
        if (running.tag().isEmpty() || now.isBefore(outageEnds.getOrDefault(running.app(), now))) {
            answer = Evidence.Sample.Answer.OUTAGE;
        } else if (onset != null && !now.isBefore(started.plus(onset))) {
            answer = Evidence.Sample.Answer.BREACH;
        } else {
            answer = Evidence.Sample.Answer.HEALTHY;
        }
        samples.add(new Evidence.Sample(running, now, answer));
        return answer;
    }
}
