package io.sluice.kube.cache;

import io.sluice.kube.work.Backoff;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records whether one informer follows the cluster, and how long it should wait before it lists again. */
final class FreshnessTracker {
    private static final Logger LOG = LoggerFactory.getLogger(FreshnessTracker.class);
    private static final Backoff RETRY = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(5));

    private final String kind;
    private final Runnable changed;
    private volatile Freshness freshness = new Freshness.Starting();
    private int failures;

    /** {@code changed} runs when the state changes, but not when one failure follows another. */
    FreshnessTracker(String kind, Runnable changed) {
        this.kind = kind;
        this.changed = changed;
    }

    Freshness current() {
        return freshness;
    }

    Duration pauseBeforeListing() {
        return failures == 0 ? Duration.ZERO : RETRY.after(failures);
    }

    void become(Freshness next) {
        failures = next.isTrusted() ? 0 : failures + 1;
        Freshness previous = freshness;
        freshness = next;
        if (next.isTrusted() && previous instanceof Freshness.Stale) {
            LOG.info("Following {} again", kind);
        }
        if (next.getClass() != previous.getClass()) {
            changed.run();
        }
    }
}
