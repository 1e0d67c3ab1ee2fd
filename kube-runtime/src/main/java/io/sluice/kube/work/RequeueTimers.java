package io.sluice.kube.work;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** At most one timer for each key, however many keys there are. */
final class RequeueTimers<K> implements AutoCloseable {
    private record Alarm(long due, ScheduledFuture<?> timer) {}

    private final Consumer<K> bell;
    private final Map<K, Alarm> alarms = new HashMap<>();
    private final ScheduledThreadPoolExecutor timers = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("alarms").factory());

    RequeueTimers(Consumer<K> bell) {
        this.bell = bell;
        timers.setRemoveOnCancelPolicy(true);
    }

    synchronized void ringNoLaterThan(K key, Duration delay) {
        long due = System.nanoTime() + delay.toNanos();
        Alarm set = alarms.get(key);
        if (timers.isShutdown() || (set != null && set.due() - due <= 0)) {
            return;
        }
        cancel(key);
        alarms.put(key, new Alarm(due, timers.schedule(() -> ring(key, due), delay.toNanos(), TimeUnit.NANOSECONDS)));
    }

    synchronized void cancel(K key) {
        Alarm set = alarms.remove(key);
        if (set != null) {
            set.timer().cancel(false);
        }
    }

    @Override
    public synchronized void close() {
        timers.shutdownNow();
    }

    private synchronized void ring(K key, long due) {
        alarms.computeIfPresent(key, (same, set) -> set.due() == due ? null : set);
        bell.accept(key);
    }
}
