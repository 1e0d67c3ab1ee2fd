package io.sluice.controller.integration.oci;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sluice.api.Messages;
import io.sluice.controller.integration.oci.client.FetchFailure;
import io.sluice.controller.integration.oci.client.ImageAccess;
import io.sluice.controller.integration.oci.client.RegistryClient;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a fetch into an outcome, and leaves alone a registry that has answered 429. */
final class MetadataFetcher {
    private static final Logger LOG = LoggerFactory.getLogger(MetadataFetcher.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    private static final int MAX_PAUSES = 1000;

    private record Pause(Duration length, Instant until) {}

    private final RegistryClient client;
    private final InstantSource clock;
    private final Cache<String, Pause> pauses = Caffeine.newBuilder()
            .maximumSize(MAX_PAUSES)
            .expireAfterWrite(LONGEST_PAUSE.multipliedBy(2))
            .build();

    MetadataFetcher(RegistryClient client, InstantSource clock) {
        this.client = client;
        this.clock = clock;
    }

    boolean mayContact(ImageAccess source) {
        return client.mayContact(source);
    }

    FetchResult fetch(ImageAccess source, String tag) {
        String registry = source.image().registry();
        Pause last = pauses.getIfPresent(registry);
        if (last != null && last.until().isAfter(clock.instant())) {
            return throttled(source, last);
        }
        try {
            var found = new FetchResult.Found(client.describe(source, tag));
            if (last != null) {
                // Not a pause that another fetch has begun meanwhile.
                pauses.asMap().remove(registry, last);
            }
            return found;
        } catch (FetchFailure.Throttled e) {
            Pause next = pauseAfter(last, e.retryAfter());
            pauses.asMap().merge(registry, next, (one, other) -> one.until().isAfter(other.until()) ? one : other);
            return throttled(source, next);
        } catch (FetchFailure.Excluded e) {
            LOG.debug("No metadata for {}: {}", source.image(), e.getMessage());
            return new FetchResult.Excluded();
        } catch (FetchFailure e) {
            return new FetchResult.Failed(problem(source, String.valueOf(e.getMessage())), clock.instant());
        } catch (RuntimeException e) {
            // Without its message, which could hold a credential.
            LOG.error("Reading {} failed with {} at {}", source.image(), e.getClass(), List.of(e.getStackTrace()));
            return new FetchResult.Failed(
                    problem(source, "an unexpected error; see the controller's log"), clock.instant());
        }
    }

    private Pause pauseAfter(@Nullable Pause last, Duration asked) {
        Duration backoff = last == null ? FIRST_PAUSE : last.length().multipliedBy(2);
        Duration length = Collections.min(List.of(LONGEST_PAUSE, Collections.max(List.of(backoff, asked))));
        return new Pause(length, clock.instant().plus(length));
    }

    private static FetchResult throttled(ImageAccess source, Pause pause) {
        return new FetchResult.Throttled(
                problem(
                        source,
                        "the registry limits requests (HTTP 429), so the controller waits before it asks again"),
                pause.until());
    }

    private static String problem(ImageAccess source, String cause) {
        return Messages.bounded("Cannot read metadata of " + source.image() + ": " + cause);
    }
}
