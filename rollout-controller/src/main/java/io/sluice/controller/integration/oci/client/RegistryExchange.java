package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.controller.backend.OutboundHttp;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.kube.client.RetryAfter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import okhttp3.Call;
import okhttp3.Challenge;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** The requests of one fetch, under one deadline. It follows redirects itself, so as to vet every hop. */
@Internal
public final class RegistryExchange {
    public static final int MAX_BYTES = 1 << 20;
    private static final int MAX_REDIRECTS = 5;

    /** The challenges are those of the server that was asked, never of one that it redirected to. */
    public record Reply(int code, ByteString body, List<Challenge> challenges) {}

    private final RegistryTls clients;
    private final AllowedHosts hosts;
    private final long endNanos;

    public RegistryExchange(RegistryTls clients, AllowedHosts hosts, Duration deadline) {
        this.clients = clients;
        this.hosts = hosts;
        endNanos = System.nanoTime() + deadline.toNanos();
    }

    /** The authorization and the client certificate go to the first URL's scheme, host and port alone. */
    public Reply get(HttpUrl first, String accept, @Nullable String authorization) throws IOException, FetchFailure {
        HttpUrl url = first;
        for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
            boolean home = url.scheme().equals(first.scheme())
                    && url.host().equals(first.host())
                    && url.port() == first.port();
            var request =
                    new Request.Builder().url(url).header("Accept", accept).header("User-Agent", "sluice");
            if (home && authorization != null) {
                request.header("Authorization", authorization);
            }
            OutboundHttp.Received received = send(request.build(), home);
            Response response = received.head();
            if (response.code() == 429) {
                throw new FetchFailure.Throttled(retryAfter(response));
            }
            if (!response.isRedirect()) {
                return new Reply(response.code(), received.body(), home ? response.challenges() : List.of());
            }
            url = follow(url, response.header("Location"));
        }
        throw new FetchFailure("the registry redirects more than " + MAX_REDIRECTS + " times");
    }

    /** Where a server's redirect or realm points, provided that it does not leave HTTPS. */
    public static HttpUrl follow(HttpUrl from, @Nullable String link) throws FetchFailure {
        HttpUrl to = link == null ? null : from.resolve(link);
        if (to == null) {
            throw new FetchFailure("the registry gives a redirect or token realm that is not a URL");
        }
        if (from.isHttps() && !to.isHttps()) {
            throw new FetchFailure("the registry leads from HTTPS to plain HTTP; correct its external URL");
        }
        return to;
    }

    private OutboundHttp.Received send(Request request, boolean home) throws IOException, FetchFailure {
        if (!hosts.allow(request.url())) {
            throw new FetchFailure.Excluded();
        }
        Call call = (home ? clients.identified() : clients.anonymous()).newCall(request);
        Duration left = Duration.ofNanos(endNanos - System.nanoTime());
        try {
            return OutboundHttp.send(call, left, MAX_BYTES, Response::isSuccessful);
        } catch (OutboundHttp.BodyTooLarge e) {
            throw new FetchFailure("the registry's answer is larger than 1 MiB");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private static Duration retryAfter(Response response) {
        return RetryAfter.delay(
                response.header(RetryAfter.HEADER), Instant.ofEpochMilli(response.receivedResponseAtMillis()));
    }
}
