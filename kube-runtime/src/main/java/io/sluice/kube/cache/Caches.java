package io.sluice.kube.cache;

import io.kubernetes.client.informer.SharedInformerFactory;
import io.kubernetes.client.openapi.ApiClient;
import io.sluice.api.MetadataOnly;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.StartupException;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a service's caches, and starts and stops them together. */
public final class Caches extends SharedInformerFactory implements AutoCloseable {
    /** The factory keeps one informer for each Java type; this stand-in gives every cache its own. */
    private record Slot(int number) implements Type {}

    private final Api api;
    private final Duration watchDeadline;
    private final List<WatchCache<?>> caches = new CopyOnWriteArrayList<>();
    private final Semaphore freshnessChanges = new Semaphore(0);
    private @Nullable WatchCache<MetadataOnly> definitions;

    /** A watch that is still open after {@code watchDeadline} counts as stalled. */
    public Caches(ApiClient client, Api api, Duration watchDeadline) {
        super(client);
        this.api = api;
        this.watchDeadline = watchDeadline;
    }

    /** A cache of a kind that the service cannot start without. */
    public <T extends Resource> WatchCache<T> required(ResourceType<T> type) {
        return register(new CacheSpec<>(type, false));
    }

    /** A cache of a kind whose CRD may come, go or change its versions. A watch on CRDs notices; nothing polls. */
    public <T extends Resource> WatchCache<T> optional(ResourceType<T> type) {
        WatchCache<T> cache = register(new CacheSpec<>(type, true));
        onDefinitionChange(name -> {
            if (name.equals(type.qualifiedName())) {
                cache.listerWatcher().definitionChanged();
            }
        });
        return cache;
    }

    /** Passes on the name of each CRD that comes, goes or changes. */
    public synchronized void onDefinitionChange(Consumer<String> listener) {
        if (definitions == null) {
            definitions = required(MetadataOnly.CUSTOM_RESOURCE_DEFINITION);
        }
        definitions.onEitherSide(
                definition -> listener.accept(definition.metadata().name()));
    }

    public List<WatchCache<?>> all() {
        return List.copyOf(caches);
    }

    public boolean areTrusted() {
        return caches.stream().allMatch(cache -> cache.freshness().isTrusted());
    }

    /** Starts every cache and waits until all are filled, or until one meets a failure that waiting will not cure. */
    public void start() throws StartupException, InterruptedException {
        startAllRegisteredInformers();
        while (!areTrusted()) {
            for (WatchCache<?> cache : caches) {
                if (cache.freshness() instanceof Freshness.Stale stale) {
                    giveUpIfHopeless(cache.type(), stale.cause());
                }
            }
            if (freshnessChanges.tryAcquire(1, TimeUnit.SECONDS)) {
                freshnessChanges.drainPermits();
            }
        }
    }

    @Override
    public void close() {
        caches.forEach(cache -> cache.listerWatcher().stop());
        stopAllRegisteredInformers();
    }

    private synchronized <T extends Resource> WatchCache<T> register(CacheSpec<T> spec) {
        var cache = new WatchCache<>(api, spec, watchDeadline);
        cache.onFreshnessChange(freshnessChanges::release);
        informers.put(new Slot(caches.size()), cache.informer());
        caches.add(cache);
        return cache;
    }

    private static void giveUpIfHopeless(ResourceType<?> type, ApiFailure cause) throws StartupException {
        String problem = cause.isNotFound() ? "the cluster does not serve them" : cause.getMessage();
        String remedy;
        if (cause.isForbidden()) {
            remedy = "Grant list and watch on it, as `kubectl apply -k deploy` does.";
        } else if (cause.isNotFound()) {
            remedy = "Install the CRDs: kubectl apply -k deploy/crds";
        } else if (cause.isUnauthorized()) {
            remedy = "Renew the credentials in the kubeconfig.";
        } else if (cause.isUnanswered()) {
            remedy = "Check that the cluster is up and that the kubeconfig names it.";
        } else {
            return;
        }
        throw new StartupException("Cannot list " + type.qualifiedName() + ": " + problem + ". " + remedy);
    }
}
