package io.sluice.gatekeeper.read;

import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.KeyedExecutor;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Bounds the requests in flight to the API server, in all and for each tenant, so that a flood queues behind itself. */
public final class Lanes {
    private static final int IN_FLIGHT_PER_LANE = 16;
    private static final int IN_FLIGHT = 64;
    private static final int QUEUED_PER_LANE = 5000;

    public interface Request<T> {
        T send() throws ApiFailure;
    }

    private final Semaphore turns = new Semaphore(IN_FLIGHT, true);
    private final KeyedExecutor<String> lanes = new KeyedExecutor<>("read", IN_FLIGHT_PER_LANE);
    private final Duration patience;

    public Lanes() {
        this(Duration.ofSeconds(10));
    }

    /** A request waits for {@code patience} in its lane, and as long again for its turn among all lanes. */
    Lanes(Duration patience) {
        this.patience = patience;
    }

    /** Runs the request on its own thread. A failure completes the future with its {@link ApiFailure}. */
    @SuppressWarnings("FutureReturnValueIgnored") // The timeout reports through the result.
    public <T> CompletableFuture<T> submit(String laneName, Request<T> request) {
        var result = new CompletableFuture<T>();
        // Either the request starts or its patience runs out, never both.
        var started = new CompletableFuture<Boolean>();
        Runnable job = () -> {
            if (started.complete(true)) {
                send(request, result);
            }
        };
        if (!lanes.offer(laneName, job, QUEUED_PER_LANE)) {
            return CompletableFuture.failedFuture(busy());
        }
        started.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenAccept(inTime -> {
                    if (!inTime) {
                        lanes.withdraw(laneName, job);
                        // What depends on the result must not run on the JDK's one timer thread.
                        Thread.startVirtualThread(() -> result.completeExceptionally(busy()));
                    }
                });
        return result;
    }

    <T> T run(String laneName, Request<T> request) throws ApiFailure {
        try {
            return submit(laneName, request).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof ApiFailure failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException bug ? bug : e;
        }
    }

    private <T> void send(Request<T> request, CompletableFuture<T> result) {
        try {
            result.complete(inTurn(request));
        } catch (ApiFailure | RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    private <T> T inTurn(Request<T> request) throws ApiFailure {
        try {
            if (!turns.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
        try {
            return request.send();
        } finally {
            turns.release();
        }
    }

    private static ApiFailure busy() {
        return ApiFailure.unanswered("too many requests are waiting for the API server");
    }
}
