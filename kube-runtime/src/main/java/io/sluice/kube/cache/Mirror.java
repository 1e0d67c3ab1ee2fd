package io.sluice.kube.cache;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.ListWatch;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A watched copy of a few objects, such as one by name. It costs one virtual thread where an informer costs three real
 * ones, so a service can keep thousands, and hold only what it was asked about.
 */
public final class Mirror<T extends Resource> implements AutoCloseable {
    /** After an outage, every mirror lists at once. */
    private static final Semaphore OPENING = new Semaphore(8, true);

    /** How patient a mirror is with a silent watch, and with a server that refuses it. */
    public record Timing(Duration watchDeadline, Duration longestPause) {}

    private final Api api;
    private final ResourceType<T> type;
    private final Selection selection;
    private final Timing timing;
    private final Runnable changed;
    private final Thread thread = Thread.ofVirtual().name("mirror").unstarted(this::follow);
    private volatile Map<ObjectKey, T> objects = Map.of();
    private volatile Freshness freshness = new Freshness.Starting();
    private volatile @Nullable ListWatch watch;
    private volatile boolean closed;

    private Mirror(Api api, ResourceType<T> type, Selection selection, Timing timing, Runnable changed) {
        this.api = api;
        this.type = type;
        this.selection = selection;
        this.timing = timing;
        this.changed = changed;
    }

    /** {@code changed} runs on the mirror's thread, after each change to its objects or its freshness. */
    public static <T extends Resource> Mirror<T> start(
            Api api, ResourceType<T> type, Selection selection, Timing timing, Runnable changed) {
        var mirror = new Mirror<>(api, type, selection, timing, changed);
        mirror.thread.start();
        return mirror;
    }

    public ResourceType<T> type() {
        return type;
    }

    /** Starting also covers the moment between a broken watch and the list that follows it. */
    public Freshness freshness() {
        return freshness;
    }

    public List<T> objects() {
        return List.copyOf(objects.values());
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        Optional.ofNullable(watch).ifPresent(ListWatch::cancel);
    }

    private void follow() {
        var retries = new MirrorRetries(timing.longestPause());
        while (!closed) {
            long began = System.nanoTime();
            ApiFailure cause;
            try {
                followUntilBroken();
                return;
            } catch (InterruptedException e) {
                return;
            } catch (JsonParseException e) {
                cause = ApiFailure.undecodable(type, e);
            } catch (ApiFailure | RuntimeException e) {
                cause = e instanceof ApiFailure failure ? failure : ApiFailure.unanswered(e.toString());
            }
            MirrorRetries.Retry retry = retries.after(cause, freshness, Duration.ofNanos(System.nanoTime() - began));
            become(retry.meanwhile());
            LockSupport.parkNanos(retry.pause().toNanos());
        }
    }

    private void followUntilBroken() throws ApiFailure, InterruptedException {
        Map<ObjectKey, T> listed = new ConcurrentHashMap<>(2);
        try (ListWatch opened = open(listed)) {
            watch = opened;
            objects = listed;
            become(new Freshness.Live());
            if (!closed) {
                opened.follow(
                        item -> store(listed, item),
                        item -> listed.remove(
                                Json.read(item, MetadataOnly.class).key()),
                        changed);
            }
        }
    }

    private ListWatch open(Map<ObjectKey, T> into) throws ApiFailure, InterruptedException {
        OPENING.acquire();
        try {
            return new ListWatch(api, type, selection, timing.watchDeadline(), item -> store(into, item));
        } finally {
            OPENING.release();
        }
    }

    private void store(Map<ObjectKey, T> into, JsonObject json) {
        T object = Json.read(json, type.model());
        into.put(object.key(), object);
    }

    private void become(Freshness next) {
        freshness = next;
        if (!closed) {
            changed.run();
        }
    }
}
