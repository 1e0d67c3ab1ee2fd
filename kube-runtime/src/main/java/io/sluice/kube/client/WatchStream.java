package io.sluice.kube.client;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.Optional;
import okhttp3.Call;
import okhttp3.Response;

/** An open watch. One thread reads it; any thread may cancel it. */
public final class WatchStream implements AutoCloseable {
    /** {@code type} is ADDED, MODIFIED, DELETED or BOOKMARK. */
    public record Event(String type, JsonObject object) {}

    private final Call call;
    private final Response response;

    WatchStream(Call call, Response response) {
        this.call = call;
        this.response = response;
    }

    /** Blocks for the next event. Empty means that the server ended the watch in good order. */
    public Optional<Event> next() throws ApiFailure {
        try {
            String line = response.body().source().readUtf8Line();
            if (line == null) {
                return Optional.empty();
            }
            JsonObject json = ResponseParser.watchEvent(new JsonReader(new StringReader(line)));
            var event = new Event(json.get("type").getAsString(), json.getAsJsonObject("object"));
            if (event.type().equals("ERROR")) {
                throw new ApiFailure(
                        event.object().get("code").getAsInt(),
                        "the watch ended: " + event.object().get("message"),
                        Duration.ZERO);
            }
            return Optional.of(event);
        } catch (IOException | RuntimeException e) {
            throw ApiFailure.unanswered("the watch broke: " + e.getMessage());
        }
    }

    public void cancel() {
        call.cancel();
    }

    @Override
    public void close() {
        call.cancel();
        response.close();
    }
}
