package io.sluice.controller.integration.oci.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sluice.api.ObjectKey;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.jspecify.annotations.Nullable;

/**
 * Clients that honour a {@code certSecretRef}.
 *
 * @param identified shows the client certificate, if there is one
 * @param anonymous for wherever a redirect leads
 */
record RegistryTls(OkHttpClient identified, OkHttpClient anonymous) {
    private static final char[] NO_PASSWORD = {};

    static RegistryTls of(OkHttpClient base, ObjectKey secret, Map<String, String> data) throws FetchFailure {
        // The second names are those that Flux used at first.
        String authority = data.getOrDefault("ca.crt", data.getOrDefault("caFile", ""));
        String chain = data.getOrDefault("tls.crt", data.getOrDefault("certFile", ""));
        String key = data.getOrDefault("tls.key", data.getOrDefault("keyFile", ""));
        if (authority.isBlank() && chain.isBlank()) {
            throw unusable(secret);
        }
        try {
            X509TrustManager trust = trustAlso(authority);
            OkHttpClient anonymous = client(base, trust, new KeyManager[0]);
            return new RegistryTls(chain.isBlank() ? anonymous : client(base, trust, identity(chain, key)), anonymous);
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw unusable(secret);
        }
    }

    private static OkHttpClient client(OkHttpClient base, X509TrustManager trust, KeyManager[] keys)
            throws GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys, new TrustManager[] {trust}, null);
        return base.newBuilder()
                .sslSocketFactory(context.getSocketFactory(), trust)
                .build();
    }

    /** The public CAs stay, since a private registry may keep its blobs in a public store. */
    private static X509TrustManager trustAlso(String pem) throws GeneralSecurityException, IOException {
        List<Certificate> authorities = new ArrayList<>(List.of(trust(null).getAcceptedIssuers()));
        if (!pem.isBlank()) {
            authorities.addAll(certificates(pem));
        }
        KeyStore store = emptyStore();
        for (Certificate authority : authorities) {
            store.setCertificateEntry("ca-" + store.size(), authority);
        }
        return trust(store);
    }

    private static X509TrustManager trust(@Nullable KeyStore store) throws GeneralSecurityException {
        var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    private static KeyManager[] identity(String chain, String key) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        store.setKeyEntry(
                "client", privateKey(key), NO_PASSWORD, certificates(chain).toArray(Certificate[]::new));
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, NO_PASSWORD);
        return factory.getKeyManagers();
    }

    private static PrivateKey privateKey(String pem) throws GeneralSecurityException, IOException {
        try (var parser = new PEMParser(new StringReader(pem))) {
            for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
                Object content = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
                if (content instanceof PrivateKeyInfo key) {
                    return new JcaPEMKeyConverter().getPrivateKey(key);
                }
            }
        }
        throw new KeyException("no private key");
    }

    private static List<Certificate> certificates(String pem) throws GeneralSecurityException {
        return List.copyOf(CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8))));
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static FetchFailure unusable(ObjectKey secret) {
        return new FetchFailure(
                "Secret " + secret + " must hold ca.crt, or tls.crt and tls.key, or all three, as unencrypted PEM");
    }
}
