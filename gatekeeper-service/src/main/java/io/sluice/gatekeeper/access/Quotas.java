package io.sluice.gatekeeper.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** How often a caller may ask, and how many requests may wait at once. */
public final class Quotas {
    private static final int BURST_SECONDS = 5;

    /** A place among the waiting requests. */
    public interface Seat extends AutoCloseable {
        @Override
        void close();
    }

    private final int requestsPerSecond;
    private final int maxWaits;
    private final LoadingCache<String, Bucket> rates;
    private final Map<String, Integer> waitsByNamespace = new HashMap<>();
    private int waits;

    public Quotas(int requestsPerSecond, int maxWaits) {
        this.requestsPerSecond = requestsPerSecond;
        this.maxWaits = maxWaits;
        rates = Caffeine.newBuilder()
                .maximumSize(Authenticator.MAX_CACHED_TOKENS)
                .expireAfterAccess(Duration.ofMinutes(1))
                .build(account -> TokenBuckets.of(requestsPerSecond, (long) requestsPerSecond * BURST_SECONDS));
    }

    public void count(Caller caller) throws Refusal {
        if (!rates.get(caller.name()).tryConsume(1)) {
            throw Refusal.tooMany(caller.name() + " is over its limit of " + requestsPerSecond
                    + " requests a second; use wait= in place of polling");
        }
    }

    /** No namespace gets more than half of the seats, since a tenant can make any number of ServiceAccounts. */
    public synchronized Seat seat(Caller caller) throws Refusal {
        String namespace = caller.namespace();
        int share = Math.max(1, maxWaits / 2);
        if (waits >= maxWaits || waitsByNamespace.getOrDefault(namespace, 0) >= share) {
            throw Refusal.tooMany("Too many requests are waiting; the limit is " + maxWaits + ", and " + share
                    + " from one namespace. Ask without wait=, or later");
        }
        waits++;
        waitsByNamespace.merge(namespace, 1, Integer::sum);
        return () -> leave(namespace);
    }

    public synchronized int openWaits() {
        return waits;
    }

    private synchronized void leave(String namespace) {
        waits--;
        waitsByNamespace.computeIfPresent(namespace, (same, count) -> count == 1 ? null : count - 1);
    }
}
