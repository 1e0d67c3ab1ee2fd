package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.controller.backend.OutboundHttp;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.controller.rollout.decision.Metadata.Artifact;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import okhttp3.OkHttpClient;

/** Fetches one tag's metadata, and blocks while it does. */
@Internal
public final class RegistryClient {
    private final PullSecrets secrets;
    private final AllowedHosts hosts;
    private final Duration deadline;
    private final OkHttpClient http;

    public RegistryClient(PullSecrets secrets, AllowedHosts hosts, Duration deadline) {
        this.secrets = secrets;
        this.hosts = hosts;
        this.deadline = deadline;
        // A silent HTTPS port must leave time to try plain HTTP.
        http = OutboundHttp.client(deadline.dividedBy(3));
    }

    public boolean mayContact(ImageAccess source) {
        return hosts.allow(source.secureUrl());
    }

    public Artifact describe(ImageAccess source, String tag) throws FetchFailure {
        ObjectKey loginSecret = source.loginSecret();
        ObjectKey certSecret = source.certSecret();
        String login = loginSecret == null
                ? null
                : DockerConfig.header(loginSecret, secrets.read(loginSecret), source.image());
        RegistryTls clients = certSecret == null
                ? new RegistryTls(http, http)
                : RegistryTls.of(http, certSecret, secrets.read(certSecret));
        try {
            return ArtifactDescription.read(
                    new RepositorySession(source, new RegistryExchange(clients, hosts, deadline), login), tag);
        } catch (IOException e) {
            throw new FetchFailure(explain(e));
        }
    }

    /** An exception's own text may quote the server, and may differ from one attempt to the next. */
    private static String explain(IOException failure) {
        if (RepositorySession.isAboutCertificate(failure)) {
            return "the registry's certificate is not trusted, or is for another name; "
                    + "for a private CA, set certSecretRef on the ImageRepository";
        }
        return switch (failure) {
            case InterruptedIOException e -> "the registry does not answer in time";
            case UnknownHostException e -> "the registry's host is not known to DNS; check spec.image";
            case ConnectException e -> "the registry takes no connection; check spec.image and network policies";
            case SSLException e ->
                "TLS with the registry fails; on the ImageRepository, set insecure for plain HTTP, "
                        + "or certSecretRef for a client certificate";
            default -> "the connection to the registry breaks off";
        };
    }
}
