package io.sluice.cli.dashboard;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonPrimitive;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that the page shows, as JSON, by its place in the page's store. */
record DashboardState(Map<Place, String> values) {
    static final DashboardState EMPTY = new DashboardState(Map.of());

    record Place(String topic, String key) {}

    /** The message that brings a page from the earlier snapshot to this one; a page with none starts afresh. */
    String messageSince(@Nullable DashboardState earlier) {
        Map<Place, String> before = earlier == null ? Map.of() : earlier.values;
        Stream<String> changed = values.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(before.get(entry.getKey())))
                .map(entry -> change(entry.getKey(), entry.getValue()));
        Stream<String> removed = before.keySet().stream()
                .filter(place -> !values.containsKey(place))
                .map(place -> change(place, "null"));
        return Stream.concat(changed, removed)
                .collect(joining(",", "{\"whole\":" + (earlier == null) + ",\"changes\":[", "]}"));
    }

    private static String change(Place place, String json) {
        return "{\"topic\":" + new JsonPrimitive(place.topic()) + ",\"key\":" + new JsonPrimitive(place.key())
                + ",\"value\":" + json + "}";
    }
}
