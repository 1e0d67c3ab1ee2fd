package io.sluice.kube.cache;

import io.kubernetes.client.common.KubernetesObject;
import io.kubernetes.client.informer.cache.Cache;
import io.kubernetes.client.informer.cache.DeltaFIFO;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The informer's store, which also takes the results of our own writes. Without them, a pass that follows a write would
 * decide on the object as it was before, until the watch caught up.
 */
final class WriteThroughStore extends Cache<KubernetesObject> {
    static final String BY_NAMESPACE = "namespace";
    static final String UNREADABLE = "unreadable";

    interface Observer {
        void changed(@Nullable CachedObject before, @Nullable CachedObject after);
    }

    private final Observer observer;
    private final AtomicLong removals = new AtomicLong();

    WriteThroughStore(Observer observer) {
        super(
                BY_NAMESPACE,
                object -> List.of(entry(object).meta().namespace()),
                object -> entry(object).meta().key().toString());
        this.observer = observer;
        addIndexFunc(UNREADABLE, object -> entry(object).value() == null ? List.of(UNREADABLE) : List.of());
    }

    /** A deletion that only a relist revealed arrives wrapped. */
    static CachedObject entry(KubernetesObject object) {
        return (CachedObject)
                (object instanceof DeltaFIFO.DeletedFinalStateUnknown<?> missed ? missed.getObj() : object);
    }

    @Nullable
    CachedObject find(ObjectKey key) {
        return (CachedObject) getByKey(key.toString());
    }

    @Override
    public void add(KubernetesObject object) {
        update(object);
    }

    @Override
    public void update(KubernetesObject object) {
        CachedObject arrived = entry(object);
        CachedObject before;
        synchronized (this) {
            before = find(arrived.meta().key());
            if (before != null && isOldNews(arrived, before)) {
                return;
            }
            super.update(arrived);
        }
        observer.changed(before, arrived);
    }

    @Override
    public void delete(KubernetesObject object) {
        CachedObject before = find(entry(object).meta().key());
        removals.incrementAndGet();
        super.delete(object);
        observer.changed(before, null);
    }

    /** How many objects have gone. Each is counted before its absence can be seen. */
    long removals() {
        return removals.get();
    }

    void remember(Resource written) {
        ObjectMeta meta = written.metadata();
        CachedObject before;
        CachedObject after;
        synchronized (this) {
            before = find(meta.key());
            // The watch may have been quicker, even with a deletion.
            if (before == null || before.isAtLeast(meta.resourceVersion())) {
                return;
            }
            after = new CachedObject(meta, written, null, CachedObject.Origin.OWN_WRITE, before.seenAt());
            super.update(after);
        }
        observer.changed(before, after);
    }

    // A list is believed even when it goes back in time, as it does after etcd is restored.
    private static boolean isOldNews(CachedObject arrived, CachedObject stored) {
        return arrived.origin() == CachedObject.Origin.WATCH
                && stored.origin() == CachedObject.Origin.OWN_WRITE
                && stored.isAtLeast(arrived.meta().resourceVersion());
    }
}
