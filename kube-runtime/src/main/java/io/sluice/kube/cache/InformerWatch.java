package io.sluice.kube.cache;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.kubernetes.client.common.KubernetesObject;
import io.kubernetes.client.util.Watch;
import io.kubernetes.client.util.Watchable;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.WatchStream;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A watch in the shape that the client's informer reads. */
final class InformerWatch implements Watchable<KubernetesObject> {
    private final WatchStream stream;
    private final Function<JsonObject, CachedObject> decoder;
    private final Function<ApiFailure, RuntimeException> onBreak;
    private Watch.@Nullable Response<KubernetesObject> ahead;

    InformerWatch(
            WatchStream stream,
            Function<JsonObject, CachedObject> decoder,
            Function<ApiFailure, RuntimeException> onBreak) {
        this.stream = stream;
        this.decoder = decoder;
        this.onBreak = onBreak;
    }

    @Override
    public boolean hasNext() {
        if (ahead == null) {
            ahead = read();
        }
        return ahead != null;
    }

    @Override
    public Watch.Response<KubernetesObject> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Watch.Response<KubernetesObject> event = requireNonNull(ahead);
        ahead = null;
        return event;
    }

    @Override
    public Iterator<Watch.Response<KubernetesObject>> iterator() {
        return this;
    }

    /** The informer also calls this from other threads, where only cancelling is safe; the reader then closes. */
    @Override
    public void close() {
        stream.cancel();
    }

    private Watch.@Nullable Response<KubernetesObject> read() {
        try {
            Optional<WatchStream.Event> event = stream.next();
            if (event.isEmpty()) {
                stream.close();
                return null;
            }
            return new Watch.Response<KubernetesObject>(
                    event.get().type(), decoder.apply(event.get().object()));
        } catch (ApiFailure | RuntimeException e) {
            stream.close();
            throw onBreak.apply(e instanceof ApiFailure failure ? failure : ApiFailure.unanswered(e.toString()));
        }
    }
}
