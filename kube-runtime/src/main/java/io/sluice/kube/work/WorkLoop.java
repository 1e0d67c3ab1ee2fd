package io.sluice.kube.work;

import io.kubernetes.client.extended.workqueue.DefaultWorkQueue;
import io.kubernetes.client.extended.workqueue.WorkQueue;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.sluice.api.ObjectKey;
import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a reconciler over queued keys, never twice at once for one key. It has its own timers and backoff, because the
 * client's delaying queue drops items in a burst and its rate limiter makes every key pay for the others' failures.
 */
public final class WorkLoop {
    private static final Logger LOG = LoggerFactory.getLogger(WorkLoop.class);
    private static final Backoff RETRY = new Backoff(Duration.ofMillis(20), Duration.ofMinutes(1));
    /** Timers count elapsed time. Looking at the wall clock again now and then catches a clock that was set. */
    private static final Duration LONGEST_SLEEP = Duration.ofMinutes(5);

    private static final Duration LONGEST_YIELD = Duration.ofMillis(500);
    private static final Duration STUCK_AFTER = Duration.ofMinutes(5);

    private final String name;
    private final int workerCount;
    private final Reconciler reconciler;
    private final WorkQueue<ObjectKey> queue = new DefaultWorkQueue<>();
    private final RequeueTimers<ObjectKey> timers = new RequeueTimers<>(queue::add);
    private final Map<ObjectKey, Integer> failures = new ConcurrentHashMap<>();
    private final Map<ObjectKey, Long> running = new ConcurrentHashMap<>();
    private final List<Thread> workers = new CopyOnWriteArrayList<>();
    private final Timer passes;
    private final Counter errors;
    private volatile boolean everyReplica;
    private volatile BooleanSupplier othersComeFirst = () -> false;

    public WorkLoop(String name, int workerCount, Reconciler reconciler, MeterRegistry meters) {
        this.name = name;
        this.workerCount = workerCount;
        this.reconciler = reconciler;
        passes = Timer.builder("sluice.reconcile")
                .description("Passes over one object")
                .tag("loop", name)
                .register(meters);
        errors = Counter.builder("sluice.reconcile.errors")
                .description("Passes that failed and will be tried again")
                .tag("loop", name)
                .register(meters);
        Gauge.builder("sluice.queue.depth", queue::length)
                .description("Objects waiting for a pass")
                .tag("loop", name)
                .register(meters);
    }

    public void enqueue(ObjectKey key) {
        queue.add(key);
    }

    /** Queues the key after the delay, unless it is already due sooner. */
    public void enqueueAfter(ObjectKey key, Duration delay) {
        timers.ringNoLaterThan(key, delay);
    }

    public void enqueueAll() {
        reconciler.allKeys().forEach(queue::add);
    }

    /** Makes each pass wait, for a bounded time, while the other loop has a backlog. */
    public void yieldTo(WorkLoop other) {
        othersComeFirst = other::hasBacklog;
    }

    /** For a reconciler that has work on a standby too, and that checks for itself whether it may write. */
    public void runOnEveryReplica() {
        everyReplica = true;
    }

    public boolean hasBacklog() {
        return queue.length() > workerCount;
    }

    /** Whether a pass has hung, or an error has ended a worker. Only a restart cures either. */
    public boolean isStuck() {
        return isStuckAt(System.nanoTime());
    }

    boolean isStuckAt(long now) {
        if (!workers.stream().allMatch(Thread::isAlive) && !queue.isShuttingDown()) {
            return true;
        }
        return running.values().stream().anyMatch(began -> now - began > STUCK_AFTER.toNanos());
    }

    /** Keys that come up while {@code leading} is false are dropped: a new leader calls {@link #enqueueAll}. */
    public void start(BooleanSupplier leading) {
        for (int i = 0; i < workerCount; i++) {
            workers.add(Thread.ofPlatform().daemon().name(name + "-" + i).start(() -> work(leading)));
        }
    }

    /** Lets the passes under way finish, and starts no more. */
    public void stop(Duration patience) throws InterruptedException {
        queue.shutDown();
        timers.close();
        long deadline = System.nanoTime() + patience.toNanos();
        for (Thread worker : workers) {
            worker.join(Duration.ofNanos(deadline - System.nanoTime()));
        }
    }

    private void work(BooleanSupplier leading) {
        try {
            for (ObjectKey key = queue.get(); key != null && !queue.isShuttingDown(); key = queue.get()) {
                try {
                    if (everyReplica || leading.getAsBoolean()) {
                        BacklogWait.upTo(LONGEST_YIELD, othersComeFirst);
                        ObjectKey taken = key;
                        LogContext.about(name, taken, () -> pass(taken));
                    }
                } finally {
                    queue.done(key);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void pass(ObjectKey key) {
        long began = System.nanoTime();
        running.put(key, began);
        timers.cancel(key);
        try {
            reconciler.reconcile(key).ifPresent(due -> enqueueAfter(key, sleepUntil(due)));
            failures.remove(key);
        } catch (ApiFailure e) {
            // A conflict only means that the object changed meanwhile, which is routine.
            if (!e.isConflict()) {
                errors.increment();
                LOG.warn("{} {}: {}", name, key, e.getMessage());
            }
            retry(key, e.retryAfter());
        } catch (RuntimeException | StackOverflowError e) {
            errors.increment();
            LOG.error("{} {}: unexpected failure", name, key, e);
            retry(key, Duration.ZERO);
        } finally {
            running.remove(key);
            passes.record(System.nanoTime() - began, TimeUnit.NANOSECONDS);
        }
    }

    private void retry(ObjectKey key, Duration atLeast) {
        enqueueAfter(key, RETRY.after(failures.merge(key, 1, Integer::sum)).plus(atLeast));
    }

    private static Duration sleepUntil(Instant due) {
        Duration left = Duration.between(Instant.now(), due);
        return left.compareTo(LONGEST_SLEEP) < 0 ? left : LONGEST_SLEEP;
    }
}
