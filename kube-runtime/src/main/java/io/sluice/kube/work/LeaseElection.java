package io.sluice.kube.work;

import io.kubernetes.client.extended.leaderelection.LeaderElectionConfig;
import io.kubernetes.client.extended.leaderelection.LeaderElector;
import io.sluice.api.ObjectKey;
import io.sluice.kube.client.Api;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leadership by the client's elector. That one gives up for good when it loses a Lease, so each term gets a new one. */
final class LeaseElection implements Leadership {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseElection.class);
    private static final Duration LEASE_DURATION = Duration.ofSeconds(15);
    private static final Duration RENEW_DEADLINE = Duration.ofSeconds(10);
    private static final Duration POLLING_PERIOD = Duration.ofMillis(500);
    private static final Duration RELEASE_PATIENCE = Duration.ofSeconds(3);

    private final LeaseLock lock;
    private final Thread contender =
            Thread.ofPlatform().daemon().name("election").unstarted(this::contend);
    private volatile Runnable onLeading = () -> {};
    private volatile boolean closed;
    private String announcedTerm = "";
    /** Set whenever someone is told "no": work was then dropped, and has to be queued again after the next renewal. */
    private final AtomicBoolean lapsed = new AtomicBoolean(true);

    LeaseElection(Api api, ObjectKey lease, Fitness fitness) {
        String host = System.getenv().getOrDefault("HOSTNAME", "sluice");
        lock = new LeaseLock(api, lease, host + "_" + UUID.randomUUID(), fitness, this::renewed);
    }

    @Override
    public void start(Runnable onLeading) {
        this.onLeading = onLeading;
        contender.start();
    }

    @Override
    public synchronized boolean isHeld() {
        boolean held = !closed && lock.renewedWithin(RENEW_DEADLINE);
        if (!held && !lapsed.getAndSet(true) && !closed) {
            LOG.warn("No longer sure of the Lease {}; writing nothing until it is renewed", lock.describe());
        }
        return held;
    }

    @Override
    public String term() {
        return lock.term();
    }

    @Override
    public void close() {
        closed = true;
        contender.interrupt();
        lock.retire(RELEASE_PATIENCE);
    }

    private void renewed() {
        if (resumed()) {
            LOG.info("Leading, as the holder of the Lease {}", lock.describe());
            onLeading.run();
        }
    }

    private synchronized boolean resumed() {
        if (!isHeld()) {
            return false;
        }
        boolean newTerm = !announcedTerm.equals(lock.term());
        announcedTerm = lock.term();
        return lapsed.getAndSet(false) || newTerm;
    }

    private void contend() {
        var config = new LeaderElectionConfig(lock, LEASE_DURATION, RENEW_DEADLINE, POLLING_PERIOD);
        while (!closed) {
            try (var elector = new LeaderElector(config, reportedByLock -> {})) {
                elector.run(() -> {}, () -> {});
            }
        }
    }
}
