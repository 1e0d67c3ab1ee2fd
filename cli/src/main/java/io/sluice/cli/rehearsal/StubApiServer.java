package io.sluice.cli.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** An HTTPS server on loopback that gives every request about Rollouts one canned object, so that a real command's classes load. */
final class StubApiServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String ALIAS = "rehearsal";

    private final KeyPair keys;
    private final X509Certificate certificate;
    private final String rollout;
    private final HttpsServer server;

    StubApiServer() throws IOException, GeneralSecurityException, OperatorCreationException {
        try (InputStream canned = requireNonNull(StubApiServer.class.getResourceAsStream("rollout.json"))) {
            rollout = new String(canned.readAllBytes(), UTF_8);
        }
        keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        certificate = selfSigned(keys);
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(ALIAS, keys.getPrivate(), ALIAS.toCharArray(), new X509Certificate[] {certificate});
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(store, ALIAS.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", this::answer);
        server.start();
    }

    /** Its key was made for this run, and opens nothing. */
    String kubeconfig() throws IOException {
        return """
                current-context: rehearsal
                contexts: [{name: rehearsal, context: {cluster: rehearsal, user: rehearsal}}]
                clusters: [{name: rehearsal, cluster: {server: "https://%s:%d", certificate-authority-data: %s}}]
                users: [{name: rehearsal, user: {client-certificate-data: %3$s, client-key-data: %s}}]
                """.formatted(LOOPBACK, server.getAddress().getPort(), encoded(certificate), encoded(keys.getPrivate()));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            String list = "{\"metadata\":{\"resourceVersion\":\"1\"},\"resources\":[],\"items\":["
                    + (path.endsWith("/rollouts") ? rollout : "") + "]}";
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write((path.contains("/rollouts/") ? rollout : list).getBytes(UTF_8));
        }
    }

    private static X509Certificate selfSigned(KeyPair keys)
            throws IOException, GeneralSecurityException, OperatorCreationException {
        var name = new X500Name("CN=" + ALIAS);
        Instant now = Instant.now();
        return new JcaX509CertificateConverter()
                .getCertificate(new JcaX509v3CertificateBuilder(
                                name,
                                BigInteger.ONE,
                                Date.from(now.minusSeconds(60)),
                                Date.from(now.plusSeconds(3600)),
                                name,
                                keys.getPublic())
                        .addExtension(
                                Extension.subjectAlternativeName,
                                false,
                                new GeneralNames(new GeneralName(GeneralName.iPAddress, LOOPBACK)))
                        .build(new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate())));
    }

    private static String encoded(Object item) throws IOException {
        var text = new StringWriter();
        try (var pem = new JcaPEMWriter(text)) {
            pem.writeObject(item);
        }
        return Base64.getEncoder().encodeToString(text.toString().getBytes(UTF_8));
    }
}
