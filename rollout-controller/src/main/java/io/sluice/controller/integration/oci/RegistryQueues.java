package io.sluice.controller.integration.oci;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs fetches in one queue for each registry, so that a slow one can take only a few of the threads. */
final class RegistryQueues implements AutoCloseable {
    static final int PER_REGISTRY = 2;
    private static final int THREADS = 32;

    private static final class Lane {
        final SequencedSet<Runnable> waiting = new LinkedHashSet<>();
        int running;
    }

    private final Map<String, Lane> lanes = new HashMap<>();
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform().daemon().name("registry-", 1).factory(),
            new ThreadPoolExecutor.DiscardPolicy());

    RegistryQueues() {
        threads.allowCoreThreadTimeOut(true);
    }

    synchronized void add(String registry, Runnable job) {
        Lane lane = lanes.computeIfAbsent(registry, unused -> new Lane());
        lane.waiting.add(job);
        advance(registry, lane);
    }

    /** Takes a job out, unless it has started. */
    synchronized void withdraw(String registry, Runnable job) {
        Lane lane = lanes.get(registry);
        if (lane != null) {
            lane.waiting.remove(job);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void advance(String registry, Lane lane) {
        if (lane.running < PER_REGISTRY && !lane.waiting.isEmpty()) {
            Runnable job = lane.waiting.removeFirst();
            lane.running++;
            threads.execute(() -> {
                try {
                    job.run();
                } finally {
                    finish(registry, lane);
                }
            });
        }
    }

    private synchronized void finish(String registry, Lane lane) {
        lane.running--;
        advance(registry, lane);
        if (lane.running == 0) {
            lanes.remove(registry);
        }
    }
}
