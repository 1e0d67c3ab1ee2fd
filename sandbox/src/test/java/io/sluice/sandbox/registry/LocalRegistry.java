package io.sluice.sandbox.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Image;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Ports;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Wait;
import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** A real registry on loopback. Those that share a folder serve the same images. */
public final class LocalRegistry implements AutoCloseable {
    static final String CONFIG = "application/vnd.oci.image.config.v1+json";
    private static final String MANIFEST = "application/vnd.oci.image.manifest.v1+json";
    private static final String LAYER = "application/vnd.oci.image.layer.v1.tar+gzip";
    private static final String INDEX = "application/vnd.oci.image.index.v1+json";
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final int port = Ports.free();
    private final Process process;

    /** The settings are the registry's own environment variables. */
    public LocalRegistry(Path folder, Map<String, String> settings) throws Exception {
        Program.require("docker-registry");
        Path config = Files.writeString(folder.resolve(port + ".yaml"), """
                version: 0.1
                storage: {filesystem: {rootdirectory: %s}}
                http: {addr: "127.0.0.1:%d"}
                """.formatted(
                        Json.of(folder.resolve("images").toString()), port));
        var command = new ProcessBuilder("docker-registry", "serve", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(port + ".log").toFile());
        command.environment().clear();
        command.environment().putAll(settings);
        process = command.start();
        try {
            Wait.until("the registry listens")
                    .ignoreExceptions()
                    .untilAsserted(() -> new Socket("127.0.0.1", port).close());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    /** Pushes to the repository {@code app}, and returns the manifest. */
    String pushImage(String tag, Map<String, String> annotations, Map<String, String> labels) throws Exception {
        String config = Json.of(Map.of("config", Map.of("Labels", labels)));
        upload(config.getBytes(UTF_8));
        String manifest = """
                {"schemaVersion": 2, "mediaType": "%s", "annotations": %s, "layers": [],
                 "config": {"mediaType": "%s", "digest": "%s", "size": %d}}
                """.formatted(MANIFEST, Json.of(annotations), CONFIG, digest(config), config.length());
        send("PUT", uri("manifests/" + tag), MANIFEST, manifest);
        return manifest;
    }

    /** Pushes to the repository {@code app} an image for this machine, whose one layer is that tar archive. Returns its digest. */
    public String pushArchive(String tag, Path archive) throws Exception {
        byte[] tar = Files.readAllBytes(archive);
        var zipped = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(zipped)) {
            gzip.write(tar);
        }
        String config = """
                {"os": "linux", "architecture": "%s", "config": {}, "rootfs": {"type": "layers", "diff_ids": ["%s"]}}
                """.formatted(System.getProperty("os.arch").replace("aarch64", "arm64"), digest(tar));
        String manifest = """
                {"schemaVersion": 2, "mediaType": "%s", "config": {"mediaType": "%s", "digest": "%s", "size": %d},
                 "layers": [{"mediaType": "%s", "digest": "%s", "size": %d}]}
                """.formatted(
                        MANIFEST,
                        CONFIG,
                        upload(config.getBytes(UTF_8)),
                        config.length(),
                        LAYER,
                        upload(zipped.toByteArray()),
                        zipped.size());
        send("PUT", uri("manifests/" + tag), MANIFEST, manifest);
        return digest(manifest);
    }

    /** Downloads an image that Jib has pushed, and unpacks it in that folder. */
    public Image pull(String repository, String reference, Path folder) throws Exception {
        KubeObject manifest =
                KubeObject.parse(Files.readString(download(repository, "manifests/" + reference, folder)));
        List<Path> layers = new ArrayList<>();
        for (String digest : manifest.strings("layers", "digest")) {
            layers.add(download(repository, "blobs/" + digest, folder));
        }
        return Image.unpack(download(repository, "blobs/" + manifest.string("config.digest"), folder), layers, folder);
    }

    /** An index that lists an attestation ahead of the image. */
    void pushIndex(String tag, Map<String, String> annotations, String image) throws Exception {
        String attestation = pushImage("attestation", Map.of(), Map.of());
        String index = """
                {"schemaVersion": 2, "mediaType": "%s", "annotations": %s, "manifests": %s}
                """.formatted(
                        INDEX,
                        Json.of(annotations),
                        List.of(entry(attestation, "unknown", "unknown"), entry(image, "linux", "arm64")));
        send("PUT", uri("manifests/" + tag), INDEX, index);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private URI uri(String path) {
        return uri("app", path);
    }

    private URI uri(String repository, String path) {
        return URI.create("http://127.0.0.1:" + port + "/v2/" + repository + "/" + path);
    }

    /** Returns the blob's digest. */
    private String upload(byte[] blob) throws Exception {
        String upload = send("POST", uri("blobs/uploads/"), "text/plain", "")
                .headers()
                .firstValue("Location")
                .orElseThrow();
        send("PUT", URI.create(upload + "&digest=" + digest(blob)), "application/octet-stream", blob);
        return digest(blob);
    }

    private Path download(String repository, String path, Path folder) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(uri(repository, path))
                .header("Accept", "application/vnd.docker.distribution.manifest.v2+json")
                .build();
        HttpResponse<Path> response =
                HTTP.send(request, HttpResponse.BodyHandlers.ofFile(Files.createTempFile(folder, "download", "")));
        assertThat(response.statusCode()).as(path).isEqualTo(200);
        return response.body();
    }

    private static String entry(String manifest, String os, String architecture) throws Exception {
        return """
                {"mediaType": "%s", "digest": "%s", "size": %d, "platform": {"os": "%s", "architecture": "%s"}}
                """.formatted(MANIFEST, digest(manifest), manifest.length(), os, architecture);
    }

    private static HttpResponse<String> send(String method, URI uri, String type, String body) throws Exception {
        return send(method, uri, type, body.getBytes(UTF_8));
    }

    private static HttpResponse<String> send(String method, URI uri, String type, byte[] body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .timeout(Wait.TIMEOUT)
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
        return response;
    }

    private static String digest(String content) throws Exception {
        return digest(content.getBytes(UTF_8));
    }

    private static String digest(byte[] content) throws Exception {
        return "sha256:"
                + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    }
}
