package io.sluice.kube.work;

import io.sluice.kube.cache.Caches;
import io.sluice.kube.client.StartupException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Starts and stops a service's moving parts in the one safe order. */
public final class Engine implements AutoCloseable {
    private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(5);

    private final Caches caches;
    private final Leadership leadership;
    private final List<WorkLoop> loops;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean started;

    public Engine(Caches caches, Leadership leadership, List<WorkLoop> loops) {
        this.caches = caches;
        this.leadership = leadership;
        this.loops = List.copyOf(loops);
    }

    /** Caches fill first, so that a replica which cannot read never takes the Lease, and a standby is warm. */
    public void start() throws StartupException, InterruptedException {
        caches.start();
        loops.forEach(loop -> loop.start(leadership::isHeld));
        leadership.start(() -> loops.forEach(WorkLoop::enqueueAll));
        started = true;
    }

    public boolean isReady() {
        return started && caches.areTrusted();
    }

    public boolean isStuck() {
        return loops.stream().anyMatch(WorkLoop::isStuck);
    }

    /** The Lease goes only after the last write. A second call does nothing. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try {
            for (WorkLoop loop : loops) {
                loop.stop(DRAIN_PATIENCE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        leadership.close();
        caches.close();
    }
}
