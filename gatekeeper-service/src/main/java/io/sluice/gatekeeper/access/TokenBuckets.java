package io.sluice.gatekeeper.access;

import io.github.bucket4j.Bucket;
import java.time.Duration;

/** Token buckets that refill smoothly, on the clock that never jumps. */
final class TokenBuckets {
    private TokenBuckets() {}

    static Bucket of(long perSecond, long burst) {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(burst).refillGreedy(perSecond, Duration.ofSeconds(1)))
                .build();
    }
}
