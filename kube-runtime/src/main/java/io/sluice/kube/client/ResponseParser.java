package io.sluice.kube.client;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses what the API server sends, leaving out {@code managedFields}: Sluice never reads it, and it is much of the bulk. */
final class ResponseParser {

    private ResponseParser() {}

    static JsonObject object(JsonReader in) throws IOException {
        return fields(in, (name, value) -> name.equals("metadata") ? metadata(value) : JsonParser.parseReader(value));
    }

    /** Passes on each item as it arrives, since a whole page of trees takes more memory than the cache that it fills. */
    static JsonObject list(JsonReader in, Consumer<JsonObject> items) throws IOException {
        return fields(in, (name, value) -> {
            if (!name.equals("items") || value.peek() != JsonToken.BEGIN_ARRAY) {
                return JsonParser.parseReader(value);
            }
            value.beginArray();
            while (value.hasNext()) {
                items.accept(object(value));
            }
            value.endArray();
            return null;
        });
    }

    static JsonObject watchEvent(JsonReader in) throws IOException {
        return fields(in, (name, value) -> name.equals("object") ? object(value) : JsonParser.parseReader(value));
    }

    private static JsonObject metadata(JsonReader in) throws IOException {
        return fields(in, (name, value) -> {
            if (name.equals("managedFields")) {
                value.skipValue();
                return null;
            }
            return JsonParser.parseReader(value);
        });
    }

    private static JsonObject fields(JsonReader in, FieldReader reader) throws IOException {
        var object = new JsonObject();
        in.beginObject();
        while (in.hasNext()) {
            String name = in.nextName();
            JsonElement value = reader.read(name, in);
            if (value != null) {
                object.add(name, value);
            }
        }
        in.endObject();
        return object;
    }

    private interface FieldReader {
        /** Consumes the value, and returns what to keep of it. */
        @Nullable
        JsonElement read(String name, JsonReader value) throws IOException;
    }
}
