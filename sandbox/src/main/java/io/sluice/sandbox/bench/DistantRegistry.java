package io.sluice.sandbox.bench;

import io.sluice.sandbox.LoopbackServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A stand-in for a registry, on loopback, that has every tag and takes 20 ms over each answer. */
final class DistantRegistry implements AutoCloseable {

    static final Duration DELAY = Duration.ofMillis(20);

    private static final String MANIFEST = """
            {"schemaVersion":2,"mediaType":"application/vnd.oci.image.manifest.v1+json",
            "config":{"mediaType":"application/vnd.cncf.flux.config.v1+json"},"annotations":{
            "org.opencontainers.image.version":"%1$s","org.opencontainers.image.revision":"main@sha1:%2$040x",
            "org.opencontainers.image.created":"2026-01-01T00:00:00Z","org.opencontainers.image.title":"An app",
            "org.opencontainers.image.source":"https://git.example.com/team/app",
            "org.opencontainers.image.description":"One of a fleet"}}""";

    private final AtomicLong answers = new AtomicLong();
    private final LoopbackServer server = new LoopbackServer(this::serve);

    String host() {
        return "127.0.0.1:" + server.port();
    }

    long answers() {
        return answers.get();
    }

    @Override
    public void close() {
        server.close();
    }

    // The JDK's server would leave the controller's first try, by TLS, waiting for the end of a line.
    private void serve(Socket client) throws IOException, InterruptedException {
        try (var in = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.ISO_8859_1))) {
            while (in.read() == 'G') {
                List<String> head =
                        in.lines().takeWhile(line -> !line.isEmpty()).toList();
                String tag = head.getFirst().replaceAll(".*/manifests/(\\S+) .*", "$1");
                String body = MANIFEST.formatted(tag, answers.incrementAndGet());
                Thread.sleep(DELAY);
                client.getOutputStream()
                        .write(("HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                                .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
    }
}
