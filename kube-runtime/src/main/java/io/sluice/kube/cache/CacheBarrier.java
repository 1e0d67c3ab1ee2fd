package io.sluice.kube.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectMeta;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Proves by a live read that a cache is at least as new as a given moment. One read serves all who wait for it. */
final class CacheBarrier {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final class Proof {
        private @Nullable Long readBegan;
    }

    private final Api api;
    private final WriteThroughStore store;
    private final LoadingCache<Selection, Proof> proofs =
            Caffeine.newBuilder().maximumSize(1000).build(selection -> new Proof());

    CacheBarrier(Api api, WriteThroughStore store) {
        this.api = api;
        this.store = store;
    }

    void ensure(ResourceType<?> type, Selection selection, long since) throws ApiFailure {
        Proof proof = proofs.get(selection);
        synchronized (proof) {
            if (proof.readBegan != null && proof.readBegan - since > 0) {
                return;
            }
            long began = System.nanoTime();
            List<MetadataOnly> live = api.list(type.readAs(MetadataOnly.class), selection);
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            for (MetadataOnly object : live) {
                while (!holds(object.metadata())) {
                    if (System.nanoTime() - deadline > 0) {
                        throw ApiFailure.unanswered("the watch of " + type.qualifiedName() + " is behind the cluster");
                    }
                    LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
                }
            }
            proof.readBegan = began;
        }
    }

    private boolean holds(ObjectMeta live) {
        CachedObject entry = store.find(live.key());
        return entry != null && entry.isAtLeast(live.resourceVersion());
    }
}
