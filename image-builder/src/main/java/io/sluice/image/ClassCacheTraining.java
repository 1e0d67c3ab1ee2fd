package io.sluice.image;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Makes a service's ahead-of-time class cache: starts it, probes it as a kubelet would, stops it, and keeps what it loaded. */
final class ClassCacheTraining {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final List<String> PATHS = List.of("/readyz", "/actuator/health/liveness", "/metrics");
    private static final List<String> JVM_OPTIONS = List.of(
            // Left to a large machine, the heap would pass 32 GiB, and the cache fit only such heaps.
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockDiagnosticVMOptions",
            // Adapters are machine code for this very processor. JDK 25 runs them unchecked on any other, and crashes.
            "-XX:-AOTAdapterCaching",
            // Profiles of a start say nothing of the work that follows it.
            "-XX:-AOTRecordTraining");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Workspace workspace;
    private final Jre jre;
    private final EmptyApiServer cluster;

    ClassCacheTraining(Workspace workspace, Jre jre, EmptyApiServer cluster) {
        this.workspace = workspace;
        this.jre = jre;
        this.cluster = cluster;
    }

    void makeClassCache(Application application) throws BuildException, IOException, InterruptedException {
        String name = application.component().imageName();
        String recording = "-XX:AOTConfiguration=" + workspace.resolve(name + ".recording");
        rehearse(application.component(), java(application, "-XX:AOTMode=record", recording));
        workspace.run(
                "make the class cache of " + name,
                java(application, "-XX:AOTMode=create", recording, "-XX:AOTCache=" + application.classCache()));
    }

    private void rehearse(Component component, List<String> java)
            throws BuildException, IOException, InterruptedException {
        int port = freePort();
        ProcessBuilder command = workspace.command(java);
        command.environment().put("KUBECONFIG", cluster.kubeconfig().toString());
        command.environment().put("SERVER_ADDRESS", "127.0.0.1");
        component.listenOn(port, command);

        Process service = command.start();
        Instant deadline = Instant.now().plus(PATIENCE);
        for (String path : PATHS) {
            while (!answers(URI.create("http://127.0.0.1:" + port + path))) {
                if (service.waitFor(POLL_INTERVAL) || Instant.now().isAfter(deadline)) {
                    throw Workspace.failure(
                            "get " + path + " from a training run of " + component.imageName(), command);
                }
            }
        }
        // The JVM writes its recording as it exits.
        service.destroy();
        if (!service.waitFor(PATIENCE)) {
            throw Workspace.failure("stop the training run of " + component.imageName(), command);
        }
    }

    private boolean answers(URI uri) throws InterruptedException {
        try {
            HttpRequest request = HttpRequest.newBuilder(uri).timeout(PATIENCE).build();
            return http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    private List<String> java(Application application, String... options) {
        List<String> words = new ArrayList<>(List.of(jre.java().toString()));
        words.addAll(JVM_OPTIONS);
        words.addAll(List.of(options));
        words.addAll(List.of(
                "-Djava.io.tmpdir=" + workspace.resolve(""),
                "-jar",
                application.mainJar().toString()));
        return words;
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
