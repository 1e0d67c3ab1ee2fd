package io.sluice.kube.client;

import com.google.gson.JsonObject;
import io.sluice.api.Internal;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ResourceType;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A list, and every change after it. When the server ends a watch in good order, the next one resumes where that ended.
 * Any failure is final: the caller decides when to list again. One thread reads it; any thread may cancel it.
 */
@Internal
public final class ListWatch implements AutoCloseable {
    private final Api api;
    private final ResourceType<?> type;
    private final Selection selection;
    private final Duration watchDeadline;
    private String version;
    private volatile WatchStream stream;
    private volatile boolean cancelled;

    /** Passes each listed object to {@code listed}, and returns once the watch is open. */
    public ListWatch(
            Api api, ResourceType<?> type, Selection selection, Duration watchDeadline, Consumer<JsonObject> listed)
            throws ApiFailure {
        this.api = api;
        this.type = type;
        this.selection = selection;
        this.watchDeadline = watchDeadline;
        version = api.scan(type, selection, listed);
        stream = api.watch(type, selection, version, watchDeadline);
    }

    /** Passes on each change until the watch breaks or is cancelled. Cancelling may also show as a failure. */
    public void follow(Consumer<JsonObject> stored, Consumer<JsonObject> deleted, Runnable changed) throws ApiFailure {
        while (!cancelled) {
            Optional<WatchStream.Event> next = stream.next();
            if (next.isEmpty()) {
                stream.close();
                stream = api.watch(type, selection, version, watchDeadline);
                continue;
            }
            WatchStream.Event event = next.get();
            version = Json.read(event.object(), MetadataOnly.class).metadata().resourceVersion();
            if (!event.type().equals("BOOKMARK")) {
                (event.type().equals("DELETED") ? deleted : stored).accept(event.object());
                changed.run();
            }
        }
    }

    public void cancel() {
        cancelled = true;
        stream.cancel();
    }

    @Override
    public void close() {
        stream.close();
    }
}
