package io.sluice.controller.prometheus;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import io.sluice.api.Absent;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Reply;
import io.sluice.controller.prometheus.QueryResult.Sample;
import io.sluice.controller.prometheus.QueryResult.Series;
import io.sluice.kube.client.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Prometheus's HTTP API wraps every answer in. */
record PrometheusResponse(
        @Nullable String status,
        @Nullable Data data,
        @Nullable String errorType,
        @Nullable String error,
        List<String> warnings,
        boolean isPartial) {
    /** Thanos puts among its warnings the notes that Prometheus lists apart. They do not mean that data is missing. */
    private static final String NOTE = "PromQL info:";

    PrometheusResponse {
        warnings = Absent.asEmpty(warnings);
    }

    record Data(@Nullable String resultType, @Nullable JsonArray result) {}

    private record Row(
            @Nullable Map<String, String> metric,
            @Nullable List<String> value,
            @Nullable List<List<String>> values,
            @Nullable JsonArray histograms) {}

    static QueryResult open(Reply reply) throws BackendFailure {
        PrometheusResponse envelope = reply.json(PrometheusResponse.class)
                .orElseThrow(() -> reply.failure("not a query result: " + reply.body()));
        if (envelope.error != null) {
            throw reply.failure(Absent.ifBlank(envelope.errorType).orElse("error") + ": " + envelope.error);
        }
        Data data = envelope.data;
        if (reply.status() != 200 || !"success".equals(envelope.status) || data == null || data.result == null) {
            throw reply.failure("not a query result: " + reply.body());
        }
        List<String> warnings = envelope.doubts().map(reply::quote).toList();
        try {
            return switch (Absent.asEmpty(data.resultType)) {
                case "scalar" -> new QueryResult(QueryResult.Type.SCALAR, List.of(scalar(data.result)), warnings);
                case "vector" -> new QueryResult(QueryResult.Type.VECTOR, rows(data.result), warnings);
                case "matrix" -> new QueryResult(QueryResult.Type.MATRIX, rows(data.result), warnings);
                default -> throw reply.failure("the result is of type " + data.resultType + ", not numbers");
            };
        } catch (JsonParseException | NumberFormatException e) {
            throw reply.failure("cannot read the result: " + e.getMessage());
        }
    }

    /** VictoriaMetrics gives no warning when it lacks part of its data, only a flag. */
    private Stream<String> doubts() {
        return Stream.concat(
                isPartial ? Stream.of("the server reached only part of its data (isPartial)") : Stream.empty(),
                warnings.stream().filter(warning -> !warning.startsWith(NOTE)));
    }

    private static Series scalar(JsonArray pair) {
        List<String> parts = pair.asList().stream()
                .map(part -> Json.read(part, String.class))
                .toList();
        return new Series(Map.of(), List.of(sample(parts)));
    }

    private static List<Series> rows(JsonArray rows) {
        return rows.asList().stream().map(PrometheusResponse::series).toList();
    }

    private static Series series(JsonElement json) {
        Row row = Json.read(json, Row.class);
        List<List<String>> pairs = row.value == null ? row.values : List.of(row.value);
        if (pairs == null || pairs.isEmpty() || row.histograms != null) {
            throw new JsonParseException("a series holds something other than numbers, such as a native histogram");
        }
        if (row.metric != null && row.metric.containsValue(null)) {
            throw new JsonParseException("a label has no value");
        }
        return new Series(
                Absent.asEmpty(row.metric),
                pairs.stream().map(PrometheusResponse::sample).toList());
    }

    private static Sample sample(@Nullable List<String> pair) {
        if (pair == null || pair.size() != 2 || pair.get(0) == null || pair.get(1) == null) {
            throw new JsonParseException("a sample is not a time and a value");
        }
        long millis = Math.round(Double.parseDouble(pair.get(0)) * 1000);
        return new Sample(Instant.ofEpochMilli(millis), PromQl.number(pair.get(1)));
    }
}
