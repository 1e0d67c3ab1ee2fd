package io.sluice.controller.notify;

import io.sluice.kube.work.Backoff;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How much is kept for a channel, and for how long.
 *
 * @param capacity notifications that may wait for one channel
 * @param failures after which a notification gives way to the next; being throttled is none
 * @param maxAge after which a notification is no longer news
 * @param flush how long a stopping controller goes on sending
 */
record QueueLimits(int capacity, int failures, Backoff backoff, Duration maxAge, Duration flush) {
    /** Room for 1,000 Rollouts' holds, deploys and bakes, and time to post them all at one a second. */
    static final QueueLimits SHIPPED = new QueueLimits(
            5000,
            10,
            new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(1)),
            Duration.ofHours(2),
            Duration.ofSeconds(3));

    Duration pauseAfter(int tries, Duration asked) {
        return Collections.max(List.of(backoff.after(tries), Collections.min(List.of(asked, maxAge))));
    }
}
