package io.sluice.kube.work;

import io.sluice.api.Internal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs in the background with one queue for each key, so that a slow key holds up no other. A key's jobs start in
 * the order in which they came. An idle key takes no memory, since any tenant can think up keys.
 */
@Internal
public final class KeyedExecutor<K> implements AutoCloseable {
    private static final class KeyQueue {
        final SequencedSet<Runnable> waiting = new LinkedHashSet<>();
        int running;

        @Nullable
        Runnable whenIdle;
    }

    private final String name;
    private final int runningPerKey;
    private final ExecutorService threads;
    private final Map<K, KeyQueue> queues = new HashMap<>();

    /** Runs each job on a virtual thread. */
    public KeyedExecutor(String name, int runningPerKey) {
        this(name, runningPerKey, Executors.newVirtualThreadPerTaskExecutor());
    }

    /** Runs the jobs on {@code threads}, and shuts those down when it is closed. */
    public KeyedExecutor(String name, int runningPerKey, ExecutorService threads) {
        this.name = name;
        this.runningPerKey = runningPerKey;
        this.threads = threads;
    }

    /** Queues the job, unless that very job is already waiting. */
    public synchronized void execute(K key, Runnable job) {
        KeyQueue queue = queues.computeIfAbsent(key, unused -> new KeyQueue());
        queue.waiting.add(job);
        startNext(key, queue);
    }

    /** Queues the job and returns true, unless the key already has {@code capacity} jobs running or waiting. */
    public synchronized boolean offer(K key, Runnable job, int capacity) {
        KeyQueue queue = queues.get(key);
        if (queue != null && queue.running + queue.waiting.size() >= capacity) {
            return false;
        }
        execute(key, job);
        return true;
    }

    /**
     * Starts the job if the key is idle. Otherwise it drops the job, and runs {@code whenIdle} once the key is idle, so
     * that the caller can ask again. Of several such callbacks, only the last runs.
     */
    public synchronized void executeIfIdle(K key, Runnable job, Runnable whenIdle) {
        KeyQueue queue = queues.get(key);
        if (queue == null) {
            execute(key, job);
        } else {
            queue.whenIdle = whenIdle;
        }
    }

    /** Takes a job out of its queue, unless it has started. */
    public synchronized void withdraw(K key, Runnable job) {
        KeyQueue queue = queues.get(key);
        if (queue != null) {
            queue.waiting.remove(job);
        }
    }

    /** Interrupts the running jobs, and starts no more. */
    @Override
    public synchronized void close() {
        threads.shutdownNow();
    }

    private void startNext(K key, KeyQueue queue) {
        if (queue.running < runningPerKey && !queue.waiting.isEmpty() && !threads.isShutdown()) {
            Runnable job = queue.waiting.removeFirst();
            queue.running++;
            threads.execute(() -> run(key, queue, job));
        }
    }

    private void run(K key, KeyQueue queue, Runnable job) {
        Thread.currentThread().setName(name + "-" + key);
        try {
            job.run();
        } finally {
            Runnable whenIdle = finish(key, queue);
            if (whenIdle != null) {
                whenIdle.run();
            }
        }
    }

    /** Returns the callback that is now due, which must run without the lock. */
    private synchronized @Nullable Runnable finish(K key, KeyQueue queue) {
        queue.running--;
        startNext(key, queue);
        if (queue.running > 0) {
            return null;
        }
        queues.remove(key);
        return queue.whenIdle;
    }
}
