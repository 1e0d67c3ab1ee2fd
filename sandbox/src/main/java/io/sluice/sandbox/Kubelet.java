package io.sluice.sandbox;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands in for the scheduler and the kubelet: it runs nothing, and reports each pod in its {@link PodState}. */
public final class Kubelet {
    private static final String NODE = "sandbox";
    private static final Duration RETRY_DELAY = Duration.ofMillis(500);

    private final ApiConnection api;
    private final Cluster cluster;
    private final Thread thread = Thread.ofPlatform().name("kubelet").daemon().unstarted(this::run);
    private volatile boolean stopped;
    private int addresses;

    private Kubelet(ApiConnection api, Cluster cluster) {
        this.api = api;
        this.cluster = cluster;
    }

    /** Puts the unfinished pods that match a label selector into a state, waiting until there is one. */
    public static void tell(Namespace namespace, String labelSelector, PodState state) {
        Wait.until("a pod matches " + labelSelector)
                .until(
                        () -> namespace.list("Pod", labelSelector).stream()
                                .filter(pod -> !isFinished(pod))
                                .toList(),
                        pods -> !pods.isEmpty())
                .forEach(pod -> namespace.annotate("Pod", pod.name(), PodState.ANNOTATION, state.word()));
    }

    static Kubelet start(ApiConnection api, Cluster cluster) {
        // EndpointSlices leave out a pod whose node does not exist.
        cluster.everywhere().apply("{apiVersion: v1, kind: Node, metadata: {name: %s}}".formatted(NODE));
        var kubelet = new Kubelet(api, cluster);
        kubelet.thread.start();
        return kubelet;
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }

    private void run() {
        while (!stopped) {
            // A watch with no resourceVersion begins with every pod, so starting over loses nothing.
            try (Stream<String> events = api.stream("/api/v1/pods?watch=true")) {
                events.map(line -> new KubeObject(JsonParser.parseString(line)))
                        .filter(event -> Set.of("ADDED", "MODIFIED").contains(event.string("type")))
                        .forEach(event -> handle(event.at("object")));
                pause();
            } catch (UncheckedIOException | SandboxException | JsonParseException e) {
                pause();
            }
        }
    }

    private static void pause() {
        LockSupport.parkNanos(RETRY_DELAY.toNanos());
    }

    private void handle(KubeObject pod) {
        String path = "/api/v1/namespaces/%s/pods/%s".formatted(pod.namespace(), pod.name());
        try {
            if (pod.has("metadata.deletionTimestamp")) {
                remove(pod, path);
            } else if (!pod.has("spec.nodeName")) {
                String binding = "{metadata: {name: %s}, target: {name: %s}}".formatted(Json.of(pod.name()), NODE);
                api.send("POST", path + "/binding", "application/yaml", binding);
            } else if (!isFinished(pod)) {
                report(pod, PodState.wantedBy(pod));
            }
        } catch (ApiError e) {
            if (e.code() >= 500 || e.code() == 429) {
                throw e;
            }
            // A pod that has changed or gone since this event has another event on its way.
            if (e.code() != 404 && e.code() != 409 && e.code() != 403) {
                System.err.println("Kubelet stand-in: " + e.getMessage());
            }
        }
    }

    private void remove(KubeObject pod, String path) {
        if (pod.number("metadata.deletionGracePeriodSeconds") > 0) {
            // The uid spares a StatefulSet's next pod, which has the same name.
            var options = Map.of("gracePeriodSeconds", 0, "preconditions", Map.of("uid", pod.string("metadata.uid")));
            api.send("DELETE", path, "application/json", Json.of(options));
        }
    }

    private void report(KubeObject pod, PodState state) {
        if (pod.string("status.message").equals(message(state))) {
            return;
        }
        boolean ready = state.isReady();
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        String address = pod.has("status.podIP") ? pod.string("status.podIP") : nextAddress();
        String conditions = Stream.of("Ready", "ContainersReady")
                .map(type -> "{type: %s, status: \"%s\", lastTransitionTime: \"%s\"}"
                        .formatted(type, ready ? "True" : "False", now))
                .collect(Collectors.joining(", "));
        String containers = pod.list("spec.containers").stream()
                .map(container -> "{name: %s, image: %s, imageID: \"\", %s, ready: %s, state: {%s}}"
                        .formatted(
                                Json.of(container.string("name")),
                                Json.of(container.string("image")),
                                state.restarts(now),
                                ready,
                                state.containerState))
                .collect(Collectors.joining(", "));
        String status = """
                phase: %s
                message: %s
                startTime: "%s"
                podIP: %s
                podIPs: [{ip: %s}]
                conditions: [%s]
                containerStatuses: [%s]
                """.formatted(
                        state.phase,
                        message(state),
                        pod.string("metadata.creationTimestamp"),
                        address,
                        address,
                        conditions,
                        containers);
        cluster.namespace(pod.namespace()).patchStatus("Pod", pod.name(), status);
    }

    /** Only a label: nothing listens there, and EndpointSlices refuse loopback addresses. */
    private String nextAddress() {
        addresses++;
        return "10.244.%d.%d".formatted(addresses / 250 % 250, addresses % 250 + 1);
    }

    private static String message(PodState state) {
        return "The sandbox reports this pod as " + state.word();
    }

    private static boolean isFinished(KubeObject pod) {
        return Set.of("Succeeded", "Failed").contains(pod.string("status.phase"));
    }
}
