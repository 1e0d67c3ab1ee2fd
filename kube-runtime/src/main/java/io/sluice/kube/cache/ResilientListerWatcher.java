package io.sluice.kube.cache;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import io.kubernetes.client.common.KubernetesListObject;
import io.kubernetes.client.common.KubernetesObject;
import io.kubernetes.client.informer.ListerWatcher;
import io.kubernetes.client.informer.cache.DeltaFIFO;
import io.kubernetes.client.openapi.models.V1ListMeta;
import io.kubernetes.client.util.CallGeneratorParams;
import io.kubernetes.client.util.Watchable;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists and watches for one informer, adding what the client's own feed lacks: pages, backoff, deadlines, discovery and
 * a record of its own health. Any break leads to a new list, so a cache is live again only once it has truly caught up.
 */
final class ResilientListerWatcher<T extends Resource>
        implements ListerWatcher<KubernetesObject, KubernetesListObject> {
    private static final Logger LOG = LoggerFactory.getLogger(ResilientListerWatcher.class);
    /** Discovery trails a new CRD by a moment, so one look is not enough. */
    private static final int LOOKS_AFTER_A_CHANGE = 5;

    private final Api api;
    private final CacheSpec<T> spec;
    private final Duration watchDeadline;
    private final DeltaFIFO pending;
    private final FreshnessTracker tracker;
    private final Semaphore looks = new Semaphore(0);
    private volatile @Nullable ResourceType<T> served;
    private volatile boolean stopped;
    private volatile long heardAt = System.nanoTime();

    ResilientListerWatcher(
            Api api, CacheSpec<T> spec, Duration watchDeadline, DeltaFIFO pending, Runnable freshnessChanged) {
        this.api = api;
        this.spec = spec;
        this.watchDeadline = watchDeadline;
        this.pending = pending;
        this.tracker = new FreshnessTracker(spec.type().qualifiedName(), freshnessChanged);
    }

    Freshness freshness() {
        return tracker.current();
    }

    Duration age() {
        return freshness() instanceof Freshness.NotServed
                ? Duration.ZERO
                : Duration.ofNanos(System.nanoTime() - heardAt);
    }

    ResourceType<T> servedType() {
        return requireNonNullElse(served, spec.type());
    }

    void definitionChanged() {
        looks.drainPermits();
        looks.release(LOOKS_AFTER_A_CHANGE);
    }

    void stop() {
        stopped = true;
    }

    @Override
    public KubernetesListObject list(CallGeneratorParams params) {
        LockSupport.parkNanos(tracker.pauseBeforeListing().toNanos());
        // The informer looks for deletions among stored objects only, and would miss one that is still queued.
        awaitStored();
        try {
            ResourceType<T> type = spec.optional() ? api.served(spec.type()).orElse(null) : spec.type();
            List<CachedObject> entries = new ArrayList<>();
            String version = type == null
                    ? ""
                    : api.scan(type, Selection.ALL, item -> entries.add(decode(item, CachedObject.Origin.LIST)));
            served = type;
            return new Listing(entries, version);
        } catch (ApiFailure e) {
            throw broke(e);
        } catch (RuntimeException e) {
            throw broke(ApiFailure.unanswered(e.toString()));
        }
    }

    @Override
    public Watchable<KubernetesObject> watch(CallGeneratorParams params) {
        awaitStored();
        ResourceType<T> type = served;
        if (type == null) {
            tracker.become(new Freshness.NotServed());
            awaitDefinition();
            throw new IllegalStateException("list again");
        }
        try {
            var events = new InformerWatch(
                    api.watch(type, Selection.ALL, params.resourceVersion, watchDeadline),
                    item -> decode(item, CachedObject.Origin.WATCH),
                    this::broke);
            heardAt = System.nanoTime();
            tracker.become(new Freshness.Live());
            return events;
        } catch (ApiFailure e) {
            throw broke(e);
        }
    }

    private CachedObject decode(JsonObject json, CachedObject.Origin origin) {
        heardAt = System.nanoTime();
        return CachedObject.decode(json, spec.type().model(), origin);
    }

    private void awaitStored() {
        while (!stopped && !pending.listKeys().isEmpty()) {
            LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
        }
    }

    private void awaitDefinition() {
        try {
            looks.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The informer answers an exception by listing again a second later. */
    private RuntimeException broke(ApiFailure cause) {
        if (freshness() instanceof Freshness.Live && !stopped) {
            LOG.warn(
                    "Lost track of {}; automatic decisions that need them wait: {}",
                    spec.type().qualifiedName(),
                    cause.getMessage());
        }
        tracker.become(new Freshness.Stale(cause));
        return new IllegalStateException(cause.getMessage());
    }

    private record Listing(List<CachedObject> entries, String resourceVersion) implements KubernetesListObject {
        @Override
        public V1ListMeta getMetadata() {
            return new V1ListMeta().resourceVersion(resourceVersion);
        }

        @Override
        public List<CachedObject> getItems() {
            return entries;
        }

        // Without a version and a kind, the informer scans the class path for them.
        @Override
        public String getApiVersion() {
            return "v1";
        }

        @Override
        public String getKind() {
            return "EntryList";
        }
    }
}
