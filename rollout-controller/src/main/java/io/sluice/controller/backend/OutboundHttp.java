package io.sluice.controller.backend;

import io.sluice.api.Internal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import okio.BufferedSource;
import okio.ByteString;

/** HTTP to every server but the API server. Each request has a deadline and a cap on the body, and is not redirected. */
@Internal
public final class OutboundHttp {
    /**
     * A finished exchange.
     *
     * @param head the status and headers; it is already closed
     */
    public record Received(Response head, ByteString body) {}

    public static final class DeadlinePassed extends InterruptedIOException {}

    public static final class BodyTooLarge extends Exception {
        private final int status;

        private BodyTooLarge(int status) {
            this.status = status;
        }

        int status() {
            return status;
        }
    }

    private OutboundHttp() {}

    /**
     * Builds a client that follows no redirect, since one could carry a credential elsewhere.
     *
     * @param silence how long a connection may make no progress; zero leaves that to the deadline
     */
    public static OkHttpClient client(Duration silence) {
        return new OkHttpClient.Builder()
                .followRedirects(false)
                .connectTimeout(silence)
                .readTimeout(silence)
                .writeTimeout(silence)
                .build();
    }

    /**
     * Makes the call and returns the response, whatever its status.
     *
     * @param deadline for the whole exchange, from looking up the host to the body's last byte
     * @param maxBodyBytes counted after decompression
     * @param wantsBody whether to read a response's body; one that is not read is returned as empty
     */
    public static Received send(Call call, Duration deadline, int maxBodyBytes, Predicate<Response> wantsBody)
            throws IOException, BodyTooLarge, InterruptedException {
        if (!deadline.isPositive()) {
            throw new DeadlinePassed();
        }
        // On a thread of its own, since neither a socket nor a DNS lookup heeds an interrupt.
        var exchange = new FutureTask<>(() -> receive(call, maxBodyBytes, wantsBody));
        Thread.ofPlatform().daemon().name("outbound-call").start(exchange);
        try {
            return exchange.get(deadline.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new DeadlinePassed();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof BodyTooLarge failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e.getCause());
        } finally {
            call.cancel();
        }
    }

    private static Received receive(Call call, int maxBodyBytes, Predicate<Response> wantsBody)
            throws IOException, BodyTooLarge {
        try (Response response = call.execute()) {
            if (!wantsBody.test(response)) {
                return new Received(response, ByteString.EMPTY);
            }
            BufferedSource body = response.body().source();
            if (body.request(maxBodyBytes + 1L)) {
                throw new BodyTooLarge(response.code());
            }
            return new Received(response, body.readByteString());
        }
    }
}
