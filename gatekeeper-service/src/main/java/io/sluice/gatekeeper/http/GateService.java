package io.sluice.gatekeeper.http;

import io.sluice.gatekeeper.access.Authenticator;
import io.sluice.gatekeeper.access.Caller;
import io.sluice.gatekeeper.access.Deadline;
import io.sluice.gatekeeper.access.Quotas;
import io.sluice.gatekeeper.access.Refusal;
import io.sluice.gatekeeper.checks.Observation;
import io.sluice.gatekeeper.checks.Read;
import io.sluice.gatekeeper.read.GateSignals;
import io.sluice.gatekeeper.read.LiveReads;
import io.sluice.gatekeeper.read.Watched;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/** Answers a request: from watches where that is a plain "not yet", else from live reads, and again while it waits. */
final class GateService implements ApplicationListener<ContextClosedEvent> {
    private static final Duration EVALUATION_DEADLINE = Duration.ofSeconds(10);
    /** For a waiting request that no watch will wake, and for rights that may have been granted since. */
    private static final Duration UNWATCHED_POLL = Duration.ofSeconds(1);

    private static final Duration WATCHED_POLL = Duration.ofSeconds(30);

    record Request(
            @Nullable String authorization,
            String address,
            Supplier<Map<String, String[]>> parameters,
            boolean explain) {}

    private record Look(GateResponse answer, Duration poll) {}

    private final Authenticator authenticator;
    private final Quotas quotas;
    private final GateEvaluator inquiry;
    private final Watched watched;
    private final LiveReads live;
    private final GateSignals signals;
    private volatile boolean stopping;

    GateService(
            Authenticator authenticator,
            Quotas quotas,
            GateEvaluator inquiry,
            Watched watched,
            LiveReads live,
            GateSignals signals) {
        this.authenticator = authenticator;
        this.quotas = quotas;
        this.inquiry = inquiry;
        this.watched = watched;
        this.live = live;
        this.signals = signals;
    }

    GateResponse answer(Request request) throws Refusal, InterruptedException {
        Deadline deadline = Deadline.after(EVALUATION_DEADLINE);
        Caller caller = authenticator.authenticate(request.authorization(), request.address(), deadline);
        quotas.count(caller);
        GateQuery query = GateQuery.parse(request.parameters().get(), caller.namespace(), request.explain());
        return query.waitFor().isZero()
                ? look(caller, query, query.explain(), deadline).answer()
                : await(request, caller, query);
    }

    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        stopping = true;
        signals.wakeAll();
    }

    private GateResponse await(Request request, Caller first, GateQuery query) throws Refusal, InterruptedException {
        Deadline end = Deadline.after(query.waitFor());
        Quotas.Seat seat = null;
        try {
            while (true) {
                CountDownLatch change = signals.next(query.gate());
                if (stopping) {
                    throw Refusal.unavailable("The gatekeeper is stopping; try again");
                }
                boolean last = !end.left().isPositive();
                Deadline deadline = Deadline.after(EVALUATION_DEADLINE);
                // A token or a right may be withdrawn during the wait.
                Caller caller = authenticator.authenticate(request.authorization(), request.address(), deadline);
                Look look = look(caller, query, last && query.explain(), deadline);
                if (last || look.answer().isFinal()) {
                    return look.answer();
                }
                seat = seat == null ? quotas.seat(first) : seat;
                Duration pause = Collections.min(List.of(look.poll(), end.left()));
                if (change.await(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                    // A dependency that changes all the time must not keep a thousand requests busy.
                    Thread.sleep(Duration.ofMillis(5));
                }
            }
        } finally {
            if (seat != null) {
                seat.close();
            }
        }
    }

    private Look look(Caller caller, GateQuery query, boolean mustBeLive, Deadline deadline) throws Refusal {
        Map<Read, CompletableFuture<Observation>> known = new HashMap<>();
        Optional<GateResponse> fromWatches = fromWatches(caller, query, known, deadline);
        if (fromWatches.isPresent() && !mustBeLive) {
            return new Look(fromWatches.get(), WATCHED_POLL);
        }
        // The first look has shown which reads are needed and allowed, so they all start at once.
        Map<Read, CompletableFuture<Observation>> fresh = new HashMap<>();
        known.keySet().forEach(read -> fresh.put(read, live.read(caller.namespace(), read)));
        GateEvaluator.Source source =
                read -> fresh.computeIfAbsent(read, missing -> live.read(caller.namespace(), missing));
        return new Look(inquiry.run(caller, query, source, deadline), UNWATCHED_POLL);
    }

    private Optional<GateResponse> fromWatches(
            Caller caller, GateQuery query, Map<Read, CompletableFuture<Observation>> known, Deadline deadline) {
        GateEvaluator.Source source = read ->
                known.computeIfAbsent(read, missing -> CompletableFuture.completedFuture(watched.observe(missing)));
        try {
            return Optional.of(inquiry.run(caller, query, source, deadline)).filter(GateResponse::mayComeFromWatches);
        } catch (Refusal unconfirmed) {
            return Optional.empty();
        }
    }
}
