package io.sluice.kube.work;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends Kubernetes Events in the background, from a bounded queue. They are best effort: status is the record. */
public final class Events implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);
    private static final ResourceType<Event> TYPE =
            new ResourceType<>("", List.of("v1"), "events", "Event", Event.class);
    private static final int CAPACITY = 20_000;
    private static final int MAX_NAME_PREFIX = 200;
    private static final Duration LONGEST_YIELD = Duration.ofMillis(500);
    private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(2);

    private record Subject(String apiVersion, String kind, String namespace, String name, String uid) {}

    private record Source(String component) {}

    private record Event(
            ObjectMeta metadata,
            Subject involvedObject,
            String type,
            String reason,
            String message,
            Source source,
            Instant firstTimestamp,
            Instant lastTimestamp,
            int count)
            implements Resource {}

    private final Api api;
    private final Source source;
    private final Counter dropped;
    private final AtomicLong lastStamp = new AtomicLong();
    private final ExecutorService sender;
    private volatile BooleanSupplier othersComeFirst = () -> false;

    public Events(Api api, String component, MeterRegistry meters) {
        this.api = api;
        source = new Source(component);
        dropped = Counter.builder("sluice.events.dropped")
                .description("Events that could not be sent")
                .register(meters);
        sender = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(CAPACITY),
                Thread.ofPlatform().daemon().name("events").factory(),
                (event, executor) -> dropped.increment());
    }

    public void yieldTo(WorkLoop loop) {
        othersComeFirst = loop::hasBacklog;
    }

    public void send(ResourceType<?> type, ObjectMeta about, Notice notice) {
        Instant now = Instant.now();
        Instant second = now.truncatedTo(ChronoUnit.SECONDS);
        var event = new Event(
                ObjectMeta.of(eventKey(about, now), Map.of(), Map.of(), List.of()),
                new Subject(type.apiVersion(), type.kind(), about.namespace(), about.name(), about.uid()),
                notice.warning() ? "Warning" : "Normal",
                notice.reason(),
                Messages.bounded(notice.message()),
                source,
                second,
                second,
                1);
        sender.execute(() -> post(event));
    }

    /** Gives the queued events a moment to go out. */
    @Override
    public void close() {
        othersComeFirst = () -> false;
        sender.shutdown();
        try {
            if (!sender.awaitTermination(FLUSH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                dropped.increment(sender.shutdownNow().size());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    // Names rise with time, as client-go's do, so that events of one second list in order.
    private ObjectKey eventKey(ObjectMeta about, Instant now) {
        long stamp = lastStamp.accumulateAndGet(
                ChronoUnit.NANOS.between(Instant.EPOCH, now), (last, next) -> Math.max(last + 1, next));
        String prefix = about.name()
                .substring(0, Math.min(about.name().length(), MAX_NAME_PREFIX))
                .replaceAll("[.-]+$", "");
        return new ObjectKey(
                about.namespace().isEmpty() ? "default" : about.namespace(), prefix + "." + Long.toHexString(stamp));
    }

    private void post(Event event) {
        try {
            BacklogWait.upTo(LONGEST_YIELD, othersComeFirst);
            api.create(TYPE, event);
        } catch (ApiFailure e) {
            dropped.increment();
            LOG.debug("Dropped the event {}: {}", event.key(), e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
