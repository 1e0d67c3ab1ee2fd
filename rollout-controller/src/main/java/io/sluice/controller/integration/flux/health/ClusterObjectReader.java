package io.sluice.controller.integration.flux.health;

import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.workload.ArgoRollout;
import io.sluice.api.workload.Canary;
import io.sluice.controller.health.decision.Applied;
import io.sluice.kube.cache.Mirrors;
import io.sluice.kube.cache.ServedKinds;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Reads from the API server itself, because a cache that lags would show the previous release. Watches serve only to
 * say when a check should look again.
 */
final class ClusterObjectReader {
    private static final Set<String> WORKLOAD_GROUPS = Set.of("apps", "batch");
    private static final Set<String> OTHER_WORKLOADS =
            Set.of(Canary.TYPE.qualifiedName(), ArgoRollout.TYPE.qualifiedName());

    private record Subject(String resource, ObjectKey key) {}

    private final Api api;
    private final ServedKinds kinds;
    private final Mirrors workloads;
    private final List<Consumer<ObjectKey>> listeners = new CopyOnWriteArrayList<>();
    private final Set<String> cached = ConcurrentHashMap.newKeySet();
    private final Map<Subject, Set<ObjectKey>> readers = new ConcurrentHashMap<>();

    /** Changes to the kinds in {@code caches} are taken from those, and need no watch of their own. */
    ClusterObjectReader(Api api, ServedKinds kinds, List<WatchCache<? extends Resource>> caches) {
        this.api = api;
        this.kinds = kinds;
        this.workloads = new Mirrors(api);
        Consumer<ObjectKey> listener = check -> listeners.forEach(each -> each.accept(check));
        workloads.onChange(listener);
        for (WatchCache<? extends Resource> cache : caches) {
            String resource = cache.type().qualifiedName();
            cached.add(resource);
            cache.onEitherSide(changed -> Optional.ofNullable(readers.remove(new Subject(resource, changed.key())))
                    .ifPresent(checks -> checks.forEach(listener)));
        }
    }

    /** Passes on the key of a check when something that it read has changed. */
    void onChange(Consumer<ObjectKey> listener) {
        listeners.add(listener);
    }

    Session open(ObjectKey check) {
        return new Session(check, workloads.open(check));
    }

    void release(ObjectKey check) {
        workloads.release(check);
        for (Subject subject : readers.keySet()) {
            readers.computeIfPresent(
                    subject, (same, checks) -> checks.remove(check) && checks.isEmpty() ? null : checks);
        }
    }

    /** The reads of one look. An object of a kind that the cluster does not serve is absent. */
    final class Session implements AutoCloseable {
        private final ObjectKey check;
        private final Mirrors.Session watches;
        private boolean listed;

        private Session(ObjectKey check, Mirrors.Session watches) {
            this.check = check;
            this.watches = watches;
        }

        <T extends Resource> Optional<T> get(ResourceType<T> type, ObjectKey key) throws UnreadableObject {
            follow(type, key);
            return peek(type, key);
        }

        /** Reads an object whose changes need not bring another look. */
        <T extends Resource> Optional<T> peek(ResourceType<T> type, ObjectKey key) throws UnreadableObject {
            try {
                Optional<ResourceType<T>> served = kinds.resolve(type);
                return served.isEmpty() ? Optional.empty() : api.get(served.get(), key);
            } catch (ApiFailure e) {
                throw refusal(e, "get", type, type.kind() + " " + key);
            }
        }

        /** Nothing is watched or kept for a list, so a look that {@link #hasListed} has to be repeated by the clock. */
        <T extends Resource> List<T> list(ResourceType<T> type, String namespace, String labels)
                throws UnreadableObject {
            listed = true;
            try {
                Optional<ResourceType<T>> served = kinds.resolve(type);
                return served.isEmpty()
                        ? List.of()
                        : api.list(served.get(), Selection.in(namespace).labelled(labels));
            } catch (ApiFailure e) {
                throw refusal(
                        e,
                        "list",
                        type,
                        type.qualifiedName() + " in " + (namespace.isEmpty() ? "all namespaces" : namespace));
            }
        }

        boolean hasListed() {
            return listed;
        }

        <T extends Resource> Optional<T> get(Applied applied, Class<T> model) throws UnreadableObject {
            String subject = "Cannot read " + applied.kind() + " " + applied.key() + ": ";
            try {
                // The object may live on at another version, so this is not the same as its being gone.
                Api.ServedResource served = kinds.ofKind(applied.group(), applied.version(), applied.kind())
                        .orElseThrow(() -> new UnreadableObject(
                                subject + "the cluster does not serve that kind at " + applied.version()));
                return get(
                        new ResourceType<>(
                                applied.group(), List.of(applied.version()), served.name(), applied.kind(), model),
                        served.namespaced()
                                ? applied.key()
                                : ObjectKey.clusterScoped(applied.key().name()));
            } catch (ApiFailure e) {
                throw new UnreadableObject(subject + e.getMessage());
            }
        }

        @Override
        public void close() {
            watches.close();
        }

        private static UnreadableObject refusal(ApiFailure failure, String verb, ResourceType<?> type, String subject) {
            return new UnreadableObject(
                    failure.isForbidden()
                            ? "Sluice may not read %s; grant its ServiceAccount {apiGroups: [\"%s\"], resources: [%s], verbs: [%s]}"
                                    .formatted(subject, type.group(), type.plural(), verb)
                            : "Cannot read " + subject + ": " + failure.getMessage());
        }

        /** Comes before the read, so that no change falls between the two. */
        private void follow(ResourceType<?> type, ObjectKey key) {
            if (cached.contains(type.qualifiedName())) {
                readers.compute(new Subject(type.qualifiedName(), key), (same, known) -> {
                    Set<ObjectKey> checks = known == null ? new HashSet<>() : known;
                    checks.add(check);
                    return checks;
                });
            } else if (WORKLOAD_GROUPS.contains(type.group()) || OTHER_WORKLOADS.contains(type.qualifiedName())) {
                watches.one(type.readAs(MetadataOnly.class), key);
            }
        }
    }
}
