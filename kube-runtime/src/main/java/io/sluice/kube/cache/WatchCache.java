package io.sluice.kube.cache;

import static java.util.Comparator.comparing;

import io.kubernetes.client.common.KubernetesObject;
import io.kubernetes.client.informer.SharedIndexInformer;
import io.kubernetes.client.informer.cache.DeltaFIFO;
import io.kubernetes.client.informer.impl.DefaultSharedIndexInformer;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every object of one kind, kept current by a watch. Add indexes and listeners before the caches start. */
public final class WatchCache<T extends Resource> {
    private static final Logger LOG = LoggerFactory.getLogger(WatchCache.class);

    /** Told of each change, with no {@code before} for a new object and no {@code after} for a deleted one. */
    public interface Listener<T> {
        void changed(@Nullable T before, @Nullable T after);
    }

    /** Finds objects by a value derived from them. */
    public interface Index<T> {
        List<T> get(String value);
    }

    private final ResourceType<T> type;
    private final WriteThroughStore store = new WriteThroughStore(this::announce);
    private final List<Listener<T>> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> freshnessListeners = new CopyOnWriteArrayList<>();
    private final ResilientListerWatcher<T> listerWatcher;
    private final CacheBarrier catchUp;
    private final CrdDeletionGuard deletionGuard;
    private final SharedIndexInformer<KubernetesObject> informer;

    WatchCache(Api api, CacheSpec<T> spec, Duration watchDeadline) {
        type = spec.type();
        var pending = new DeltaFIFO(store.getKeyFunc(), store);
        listerWatcher = new ResilientListerWatcher<>(
                api, spec, watchDeadline, pending, () -> freshnessListeners.forEach(Runnable::run));
        catchUp = new CacheBarrier(api, store);
        deletionGuard = new CrdDeletionGuard(api, store);
        informer = new DefaultSharedIndexInformer<>(
                KubernetesObject.class, listerWatcher, 0, pending, store, (kind, reportedByFeed) -> {});
    }

    /** The kind at the version that the cluster serves. */
    public ResourceType<T> type() {
        return listerWatcher.servedType();
    }

    public Freshness freshness() {
        return listerWatcher.freshness();
    }

    /** The time since the server last sent anything of this kind, a bookmark included, or accepted a watch. */
    public Duration age() {
        return listerWatcher.age();
    }

    public Optional<T> get(ObjectKey key) {
        return Optional.ofNullable(value(store.find(key)));
    }

    public List<T> all() {
        return values(store.list());
    }

    public List<T> inNamespace(String namespace) {
        return values(store.byIndex(WriteThroughStore.BY_NAMESPACE, namespace));
    }

    public Index<T> index(Function<T, List<String>> valuesOf) {
        String name = "index-" + store.getIndexers().size();
        store.addIndexFunc(name, object -> {
            T value = value(WriteThroughStore.entry(object));
            return value == null ? List.of() : valuesOf.apply(value);
        });
        return value -> values(store.byIndex(name, value));
    }

    /** Listeners run on the thread that made the change, so they should only queue work. */
    public void onChange(Listener<T> listener) {
        listeners.add(listener);
    }

    /** Passes on the object as it was and as it is, whichever exist. */
    public void onEitherSide(Consumer<T> listener) {
        onChange((before, after) ->
                Stream.of(before, after).filter(Objects::nonNull).forEach(listener));
    }

    public void onFreshnessChange(Runnable listener) {
        freshnessListeners.add(listener);
    }

    /** Takes the result of our own write, ahead of the watch. */
    public T remember(T written) {
        store.remember(written);
        return written;
    }

    /** Why this cache may be wrong about the objects in question, if it may be. */
    public Optional<String> doubt(Predicate<ObjectMeta> inQuestion) {
        if (!freshness().isTrusted()) {
            return Optional.of("the controller has lost track of " + type.qualifiedName() + " (its log says why)");
        }
        return store.byIndex(WriteThroughStore.UNREADABLE, WriteThroughStore.UNREADABLE).stream()
                .map(WriteThroughStore::entry)
                .filter(entry -> inQuestion.test(entry.meta()))
                .min(comparing(entry -> entry.meta().key()))
                .map(entry -> type.kind() + " " + entry.meta().key() + " cannot be read (" + entry.problem()
                        + "); correct or delete it");
    }

    /** When another writer's change to the object last arrived, on the scale of {@link System#nanoTime}. */
    public long seenAt(ObjectKey key) {
        CachedObject entry = store.find(key);
        return entry == null ? System.nanoTime() : entry.seenAt();
    }

    /** Returns once the cache holds every selected object that existed at the given {@link #seenAt} time. */
    public void catchUp(Selection selection, long since) throws ApiFailure {
        catchUp.ensure(type(), selection, since);
    }

    /** Why the absence of an object may not be anyone's decision. It may cost a request. */
    public Optional<String> doubtAboutRemovals() throws ApiFailure {
        return deletionGuard.doubt(type);
    }

    ResilientListerWatcher<T> listerWatcher() {
        return listerWatcher;
    }

    SharedIndexInformer<KubernetesObject> informer() {
        return informer;
    }

    private void announce(@Nullable CachedObject before, @Nullable CachedObject after) {
        if (after != null && after.value() == null) {
            LOG.warn(
                    "Cannot read {} {}: {}",
                    type.kind(),
                    after.meta().key(),
                    Messages.bounded(String.valueOf(after.problem())));
        }
        for (Listener<T> listener : listeners) {
            try {
                listener.changed(value(before), value(after));
            } catch (RuntimeException e) {
                // The informer would drop the changes queued behind this one.
                LOG.error("A listener of {} failed", type.qualifiedName(), e);
            }
        }
    }

    private @Nullable T value(@Nullable CachedObject entry) {
        return entry == null ? null : type.model().cast(entry.value());
    }

    private List<T> values(List<KubernetesObject> objects) {
        List<T> values = new ArrayList<>(objects.size());
        for (KubernetesObject object : objects) {
            T value = value(WriteThroughStore.entry(object));
            if (value != null) {
                values.add(value);
            }
        }
        return values;
    }
}
