package io.sluice.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Enough of an API server, on loopback, for a service to become ready: every list is empty and every watch silent. */
final class EmptyApiServer implements AutoCloseable {
    private static final String KEY_ALIAS = "server";
    private static final String KEY_PASSWORD = "training";
    private static final Pattern COLLECTION = Pattern.compile("/(api|apis/[^/]+)/[^/]+(/namespaces/[^/]+)?/[^/]+");

    private final HttpsServer server;
    private final Path kubeconfig;

    private EmptyApiServer(HttpsServer server, Path kubeconfig) {
        this.server = server;
        this.kubeconfig = kubeconfig;
    }

    /** It speaks TLS, whose classes are a good part of what a service loads. */
    static EmptyApiServer start(Workspace workspace)
            throws BuildException, IOException, InterruptedException, GeneralSecurityException {
        KeyStore keys = newKeys(workspace);
        var keyManagers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keyManagers.init(keys, KEY_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keyManagers.getKeyManagers(), null, null);

        HttpsServer server = HttpsServer.create(
                new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0, "/", EmptyApiServer::answer);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.setExecutor(Thread::startVirtualThread);
        String authority = Base64.getEncoder()
                .encodeToString(keys.getCertificate(KEY_ALIAS).getEncoded());
        Path kubeconfig = Files.writeString(workspace.resolve("kubeconfig"), """
                current-context: training
                contexts: [{name: training, context: {cluster: training, user: training}}]
                clusters: [{name: training, cluster: {server: "https://127.0.0.1:%d", certificate-authority-data: "%s"}}]
                users: [{name: training, user: {token: training}}]
                """.formatted(
                        server.getAddress().getPort(), authority));
        server.start();
        return new EmptyApiServer(server, kubeconfig);
    }

    Path kubeconfig() {
        return kubeconfig;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static KeyStore newKeys(Workspace workspace)
            throws BuildException, IOException, InterruptedException, GeneralSecurityException {
        Path store = workspace.resolve("training.p12");
        workspace.runJdkTool(
                "make a certificate for the training run",
                "keytool",
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-alias",
                KEY_ALIAS,
                "-dname",
                "CN=training",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                KEY_PASSWORD);
        return KeyStore.getInstance(store.toFile(), KEY_PASSWORD.toCharArray());
    }

    private static void answer(HttpExchange exchange) throws IOException {
        URI target = exchange.getRequestURI();
        if (!exchange.getRequestMethod().equals("GET")) {
            reply(exchange, 200, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        } else if (String.valueOf(target.getQuery()).contains("watch=true")) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().flush();
        } else if (COLLECTION.matcher(target.getPath()).matches()) {
            reply(exchange, 200, "{\"metadata\": {\"resourceVersion\": \"1\"}, \"items\": []}");
        } else {
            reply(exchange, 404, "{\"message\": \"not found\"}");
        }
    }

    private static void reply(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            byte[] body = json.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
