package io.sluice.controller.integration.newrelic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the durations of one application's requests to one path. */
record Transactions(NrqlApi api, String appName, String testPath) {
    static final int PAGE_ROWS = 5000;
    static final int MAX_PAGES = 4;

    private static final int MAX_QUERY_BYTES = 4000;
    private static final Pattern POD_SUFFIX = Pattern.compile("[a-z0-9]{5}");

    /** An arm's durations, and whether the cap left later ones unread. */
    record Durations(List<Double> seconds, boolean capped) {}

    private record Row(long timestamp, String host, double duration) {}

    /** Oldest first, so that each look's samples include the last one's, as the sequential rule assumes. */
    Durations of(Look.Arm arm, Instant start, Instant now) throws LookFailure, BackendFailure, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        long since = start.toEpochMilli();
        long until = now.toEpochMilli();
        for (int page = 0; since < until && !arm.podNamePrefixes().isEmpty(); page++) {
            if (page == MAX_PAGES) {
                return new Durations(seconds, true);
            }
            List<JsonElement> reply = api.query(nrql(arm, since, until));
            List<Row> rows = reply.stream().flatMap(row -> row(row).stream()).toList();
            // A full page may end within a millisecond, so that one is left to the next page, unless it is the only
            // one.
            long last = rows.stream().mapToLong(Row::timestamp).max().orElse(until);
            long next = reply.size() < PAGE_ROWS ? until : Math.max(last, since + 1);
            for (Row row : rows) {
                if (row.timestamp >= since && row.timestamp < next && row.duration >= 0 && owns(arm, row.host)) {
                    seconds.add(row.duration);
                }
            }
            since = next;
        }
        return new Durations(seconds, false);
    }

    private String nrql(Look.Arm arm, long since, long until) throws LookFailure {
        String hosts = arm.podNamePrefixes().stream()
                .map(prefix -> "host LIKE " + string(prefix + "%"))
                .collect(joining(" OR "));
        String nrql = "SELECT timestamp, host, duration FROM Transaction WHERE appName = " + string(appName)
                + " AND `request.uri` LIKE " + string(testPath) + " AND (" + hosts + ") SINCE " + since
                + " UNTIL " + until + " ORDER BY timestamp ASC LIMIT " + PAGE_ROWS;
        // Measured as it is sent, where a space takes three bytes.
        if (URLEncoder.encode(nrql, UTF_8).replace("+", "%20").length() >= MAX_QUERY_BYTES) {
            throw new LookFailure("the query would pass New Relic's limit of " + MAX_QUERY_BYTES
                    + " bytes: shorten appName or testPath, or lower the Deployment's revisionHistoryLimit");
        }
        return nrql;
    }

    private static String string(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    // LIKE also finds the pods of a Deployment whose name merely begins with the prefix.
    private static boolean owns(Look.Arm arm, String host) {
        return arm.podNamePrefixes().stream()
                .anyMatch(prefix -> host.startsWith(prefix)
                        && POD_SUFFIX.matcher(host.substring(prefix.length())).matches());
    }

    private static Optional<Row> row(JsonElement json) {
        if (json instanceof JsonObject row && row.get("host") instanceof JsonPrimitive host) {
            double timestamp = number(row.get("timestamp"));
            if (Double.isFinite(timestamp)) {
                return Optional.of(new Row((long) timestamp, host.getAsString(), number(row.get("duration"))));
            }
        }
        return Optional.empty();
    }

    private static double number(@Nullable JsonElement json) {
        return json instanceof JsonPrimitive value && value.isNumber() ? value.getAsDouble() : Double.NaN;
    }
}
