package io.sluice.controller.backend;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Messages;
import java.io.IOException;
import java.time.Duration;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Makes one request with a deadline and a cap on the reply. It follows no redirect, which could carry a key elsewhere. */
public final class BackendClient {
    private static final OkHttpClient HTTP = OutboundHttp.client(Duration.ZERO);

    private final Duration deadline;
    private final int maxReplyBytes;

    /** Ten seconds and 4 MiB. */
    public BackendClient() {
        this(Duration.ofSeconds(10), 4 << 20);
    }

    /**
     * Sets other limits.
     *
     * @param deadline for the whole exchange, from looking up the host to the reply's last byte
     * @param maxReplyBytes counted after decompression
     */
    public BackendClient(Duration deadline, int maxReplyBytes) {
        this.deadline = deadline;
        this.maxReplyBytes = maxReplyBytes;
    }

    /**
     * Returns the reply, whatever its status.
     *
     * @param backend what messages call the server
     */
    public Reply send(String backend, Request request, Credential credential)
            throws BackendFailure, InterruptedException {
        Call call = HTTP.newCall(credential.sign(request));
        try {
            OutboundHttp.Received received = OutboundHttp.send(call, deadline, maxReplyBytes, response -> true);
            Response head = received.head();
            return new Reply(
                    backend, head.code(), head.headers(), received.body().utf8(), credential);
        } catch (OutboundHttp.DeadlinePassed e) {
            throw new BackendFailure(backend + " did not answer within " + deadline.toMillis() + " ms");
        } catch (OutboundHttp.BodyTooLarge e) {
            throw new BackendFailure(
                    backend + " answered HTTP " + e.status() + " with more than " + maxReplyBytes + " bytes");
        } catch (IOException | RuntimeException e) {
            String reason = e.getClass().getSimpleName() + ": " + requireNonNullElse(e.getMessage(), "");
            throw new BackendFailure("no answer from " + backend + ": " + credential.redact(Messages.bounded(reason)));
        }
    }
}
