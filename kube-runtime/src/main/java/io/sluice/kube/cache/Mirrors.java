package io.sluice.kube.cache;

import static java.util.Objects.requireNonNull;

import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps, for each object that is reconciled, a {@link Mirror} of just what its latest pass looked at. */
public final class Mirrors {
    private static final Mirror.Timing TIMING = new Mirror.Timing(Duration.ofMinutes(5), Duration.ofSeconds(30));

    private record Subject(ResourceType<?> type, Selection selection) {}

    private final Api api;
    private final Map<ObjectKey, Map<Subject, Mirror<?>>> byOwner = new ConcurrentHashMap<>();
    private volatile Consumer<ObjectKey> listener = owner -> {};

    public Mirrors(Api api) {
        this.api = api;
    }

    public void onChange(Consumer<ObjectKey> ownerListener) {
        listener = ownerListener;
    }

    /** Begins a pass. There may be only one at a time for an owner, as a work loop ensures. */
    public Session open(ObjectKey owner) {
        return new Session(owner, byOwner.computeIfAbsent(owner, absent -> new HashMap<>()));
    }

    public void release(ObjectKey owner) {
        Optional.ofNullable(byOwner.remove(owner))
                .ifPresent(mirrors -> mirrors.values().forEach(Mirror::close));
    }

    /** Results are invalid while {@link #isCatchingUp} or after a {@link #failure}. Closing stops the unused watches. */
    public final class Session implements AutoCloseable {
        private final ObjectKey owner;
        private final Map<Subject, Mirror<?>> mirrors;
        private final Set<Subject> read = new HashSet<>();
        private boolean catchingUp;
        private @Nullable String failure;

        private Session(ObjectKey owner, Map<Subject, Mirror<?>> mirrors) {
            this.owner = owner;
            this.mirrors = mirrors;
        }

        public <T extends Resource> Optional<T> one(ResourceType<T> type, ObjectKey key) {
            return all(type, Selection.only(key)).stream().findFirst();
        }

        public <T extends Resource> List<T> all(ResourceType<T> type, Selection selection) {
            var subject = new Subject(type, selection);
            read.add(subject);
            Mirror<?> mirror = mirrors.computeIfAbsent(
                    subject, absent -> Mirror.start(api, type, selection, TIMING, () -> listener.accept(owner)));
            Freshness freshness = mirror.freshness();
            catchingUp |= freshness instanceof Freshness.Starting;
            if (freshness instanceof Freshness.Stale stale) {
                failure = type.qualifiedName() + ": "
                        + (stale.cause().isUnanswered()
                                ? "the API server gave no usable answer"
                                : stale.cause().getMessage());
            }
            return mirror.objects().stream().map(type.model()::cast).toList();
        }

        public boolean isCatchingUp() {
            return catchingUp;
        }

        /** The kind that cannot be watched, and why. */
        public Optional<String> failure() {
            return Optional.ofNullable(failure);
        }

        @Override
        public void close() {
            for (Subject subject : List.copyOf(mirrors.keySet())) {
                if (!read.contains(subject)) {
                    requireNonNull(mirrors.remove(subject)).close();
                }
            }
        }
    }
}
