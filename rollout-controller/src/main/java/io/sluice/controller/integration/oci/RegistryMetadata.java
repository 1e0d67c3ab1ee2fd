package io.sluice.controller.integration.oci;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.ImageRepository;
import io.sluice.api.rollout.Release;
import io.sluice.controller.integration.oci.client.ImageAccess;
import io.sluice.controller.rollout.MetadataSource;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.Metadata.Artifact;
import io.sluice.kube.work.KeyedExecutor;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps one fetch for each release that some Rollout wants, for as long as one does. It has no timer of its own. */
final class RegistryMetadata implements MetadataSource, AutoCloseable {
    private static final int MAX_RECENT = 1000;
    private static final int THREADS = 32;

    /** A slow registry can take only a few of the threads. */
    private static final int THREADS_PER_REGISTRY = 2;

    /** With the digest, so that a tag that was pushed again is read again. */
    private record Key(
            ImageAccess source, String tag, @Nullable String digest) {
        String registry() {
            return source.image().registry();
        }
    }

    private record Interest(ObjectKey repository, Set<Fetch> fetches) {}

    private final Function<ObjectKey, Optional<ImageRepository>> repositories;
    private final MetadataFetcher fetcher;
    private final InstantSource clock;
    private final KeyedExecutor<String> queues = new KeyedExecutor<>("registry", THREADS_PER_REGISTRY, threadPool());
    private final List<Consumer<ObjectKey>> listeners = new CopyOnWriteArrayList<>();
    private final Map<ObjectKey, Interest> interests = new HashMap<>();
    private final Map<Key, Fetch> fetches = new HashMap<>();

    /** For the Rollouts that learn of a release just after the first has had its answer. */
    private final Cache<Key, FetchResult> recent = Caffeine.newBuilder()
            .maximumSize(MAX_RECENT)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    RegistryMetadata(
            Function<ObjectKey, Optional<ImageRepository>> repositories, MetadataFetcher fetcher, InstantSource clock) {
        this.repositories = repositories;
        this.fetcher = fetcher;
        this.clock = clock;
    }

    @Override
    public synchronized Metadata lookUp(
            ObjectKey rollout, ObjectKey repository, List<Release> wanted, Duration retryInterval) {
        if (wanted.isEmpty()) {
            forget(rollout);
            return Metadata.NONE;
        }
        // A missing ImageRepository is no news: Flux says so on the ImagePolicy.
        Optional<ImageRepository.Spec> spec = repositories.apply(repository).map(ImageRepository::spec);
        Optional<ImageAccess> source = spec.flatMap(found -> ImageAccess.of(repository, found));
        Set<Fetch> needed = new LinkedHashSet<>();
        if (source.isPresent() && fetcher.mayContact(source.get())) {
            for (Release release : wanted) {
                Fetch fetch =
                        fetches.computeIfAbsent(new Key(source.get(), release.tag(), release.digest()), Fetch::new);
                fetch.rollouts.add(rollout);
                needed.add(fetch);
            }
        }
        release(rollout, interests.put(rollout, new Interest(repository, needed)), needed);
        if (spec.isPresent() && source.isEmpty()) {
            String problem = "spec.image of ImageRepository " + repository
                    + " is not an image's name; write it as registry.example.com/team/app, with no scheme or tag";
            return new Metadata(Map.of(), problem, null);
        }
        needed.forEach(fetch -> fetch.startIfDue(retryInterval));
        return summarize(needed, retryInterval);
    }

    @Override
    public void onChange(Consumer<ObjectKey> listener) {
        listeners.add(listener);
    }

    synchronized void forget(ObjectKey rollout) {
        release(rollout, interests.remove(rollout), Set.of());
    }

    void repositoryChanged(ObjectKey repository) {
        announce(readersOf(repository));
    }

    @Override
    public void close() {
        queues.close();
    }

    private static ExecutorService threadPool() {
        var pool = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                Thread.ofPlatform().daemon().factory());
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private synchronized List<ObjectKey> readersOf(ObjectKey repository) {
        return interests.entrySet().stream()
                .filter(entry -> entry.getValue().repository().equals(repository))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void release(ObjectKey rollout, @Nullable Interest before, Set<Fetch> kept) {
        if (before == null) {
            return;
        }
        for (Fetch fetch : before.fetches()) {
            if (!kept.contains(fetch) && fetch.rollouts.remove(rollout) && fetch.rollouts.isEmpty()) {
                fetches.remove(fetch.key);
                queues.withdraw(fetch.key.registry(), fetch);
            }
        }
    }

    private static Metadata summarize(Set<Fetch> needed, Duration retryInterval) {
        Map<String, Artifact> byTag = new HashMap<>();
        // Sorted, so that the problem shown does not depend on the order of the releases.
        var problems = new TreeSet<String>();
        var retries = new TreeSet<Instant>();
        for (Fetch fetch : needed) {
            if (fetch.outcome instanceof FetchResult.Found found) {
                byTag.put(fetch.key.tag(), found.artifact());
            } else if (fetch.outcome instanceof FetchResult.Failed failed) {
                problems.add(failed.problem());
            } else if (fetch.outcome instanceof FetchResult.Throttled throttled) {
                problems.add(throttled.problem());
            }
            fetch.retryAt(retryInterval).ifPresent(retries::add);
        }
        return new Metadata(Map.copyOf(byTag), problems.pollFirst(), retries.pollFirst());
    }

    private void announce(List<ObjectKey> rollouts) {
        listeners.forEach(rollouts::forEach);
    }

    /** Guarded by the enclosing object. The last outcome stands during a retry, so that a problem does not flicker. */
    private final class Fetch implements Runnable {
        final Key key;
        final Set<ObjectKey> rollouts = new HashSet<>();

        @Nullable
        FetchResult outcome;

        boolean underWay;

        Fetch(Key key) {
            this.key = key;
            outcome = recent.getIfPresent(key);
        }

        void startIfDue(Duration retryInterval) {
            boolean retry = retryAt(retryInterval)
                    .filter(time -> !time.isAfter(clock.instant()))
                    .isPresent();
            if (retry || (outcome == null && !underWay)) {
                underWay = true;
                queues.execute(key.registry(), this);
            }
        }

        Optional<Instant> retryAt(Duration retryInterval) {
            if (underWay) {
                return Optional.empty();
            }
            if (outcome instanceof FetchResult.Failed failed) {
                return Optional.of(failed.at().plus(retryInterval));
            }
            return outcome instanceof FetchResult.Throttled throttled
                    ? Optional.of(throttled.until())
                    : Optional.empty();
        }

        @Override
        public void run() {
            announce(settle(fetcher.fetch(key.source(), key.tag())));
        }

        private List<ObjectKey> settle(FetchResult result) {
            synchronized (RegistryMetadata.this) {
                outcome = result;
                underWay = false;
                if (result instanceof FetchResult.Found) {
                    recent.put(key, result);
                }
                return List.copyOf(rollouts);
            }
        }
    }
}
