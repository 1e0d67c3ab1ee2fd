package io.sluice.kube.cache;

import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.Backoff;
import java.time.Duration;

/** Decides what a mirror reports after a break, and how long it waits before it lists again. */
final class MirrorRetries {
    private static final Duration SHORTEST_HEALTHY_WATCH = Duration.ofSeconds(1);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final Duration LONGEST_PAUSE_IN_AN_OUTAGE = Duration.ofSeconds(2);

    record Retry(Freshness meanwhile, Duration pause) {}

    private final Duration longestPause;
    private int failures;

    MirrorRetries(Duration longestPause) {
        this.longestPause = longestPause;
    }

    /** For an attempt that ended with {@code cause}, having lasted that long and got as far as {@code reached}. */
    Retry after(ApiFailure cause, Freshness reached, Duration lasted) {
        if (reached instanceof Freshness.Live && lasted.compareTo(SHORTEST_HEALTHY_WATCH) > 0) {
            failures = 0;
            return new Retry(new Freshness.Starting(), Duration.ZERO);
        }
        failures++;
        // An outage is worth a quick retry, and a refusal is not.
        Duration limit = cause.isForbidden() || cause.isNotFound() || cause.isUndecodable()
                ? longestPause
                : LONGEST_PAUSE_IN_AN_OUTAGE;
        return new Retry(new Freshness.Stale(cause), new Backoff(FIRST_PAUSE, limit).after(failures));
    }
}
