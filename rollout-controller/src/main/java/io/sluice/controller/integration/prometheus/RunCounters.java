package io.sluice.controller.integration.prometheus;

import static java.util.stream.Collectors.toSet;

import io.sluice.api.Messages;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.prometheus.PrometheusServer;
import io.sluice.controller.prometheus.PrometheusServers;
import io.sluice.controller.prometheus.QueryResult;
import io.sluice.controller.prometheus.QueryResult.Series;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What counters counted during a run. It does without {@code increase()}, which extrapolates to events that never
 * happened and misses the first value of a new series.
 */
final class RunCounters {
    /** A series with no sample for this long before the start is new, so its first value counts in full. */
    private static final String BEFORE_START = "[1h]";

    private final PrometheusServer server;
    private final Instant now;
    private final String elapsed;

    RunCounters(PrometheusServers servers, Look look) throws LookFailure {
        try {
            server = servers.named(look.settings().server());
        } catch (BackendFailure e) {
            throw new LookFailure(e.getMessage());
        }
        now = look.now();
        elapsed = Math.max(1, Duration.between(look.start(), now).toMillis()) + "ms";
    }

    /** Growth for each value of {@code le}, which is "" for a plain counter. Empty if no series matches. */
    Map<String, Double> growthByBound(SeriesSelector counters) throws LookFailure, InterruptedException {
        List<String> restarted =
                query("count by (%s) (resets(%s) > 0)".formatted(counters.podLabel(), during(counters))).stream()
                        .map(pod -> pod.label(counters.podLabel()))
                        .toList();
        Map<String, Double> growth = steadyGrowth(counters.exceptPods(restarted));
        if (!restarted.isEmpty()) {
            growthAcrossResets(counters.onlyPods(restarted))
                    .forEach((bound, count) -> growth.merge(bound, count, Double::sum));
        }
        if (!growth.values().stream().allMatch(count -> Double.isFinite(count) && count >= 0)) {
            throw new LookFailure(
                    counters.metric() + " has values that are NaN, infinite or negative, so it counts nothing");
        }
        return growth;
    }

    /** How many series there were during the run, for each value of {@code le}. */
    Map<String, Double> seriesByBound(SeriesSelector counters) throws LookFailure, InterruptedException {
        return byBound("count by (le) (last_over_time(%s))".formatted(during(counters)));
    }

    boolean seenInLastDay(SeriesSelector counters) throws LookFailure, InterruptedException {
        return !query("count(last_over_time(%s[1d]))".formatted(counters)).isEmpty();
    }

    // Summed by the server, so the reply does not grow with the number of pods. Without a reset, the least value is the
    // first.
    private Map<String, Double> steadyGrowth(SeriesSelector counters) throws LookFailure, InterruptedException {
        return byBound("sum by (le) (last_over_time(%1$s) - (min_over_time(%1$s) and %2$s) or last_over_time(%1$s))"
                .formatted(during(counters), older(counters)));
    }

    private Map<String, Double> growthAcrossResets(SeriesSelector counters) throws LookFailure, InterruptedException {
        Set<Map<String, String>> older =
                query(older(counters)).stream().map(Series::labels).collect(toSet());
        return CounterGrowth.byBound(query(during(counters)), older);
    }

    private String during(SeriesSelector counters) {
        return counters + "[" + elapsed + "]";
    }

    private String older(SeriesSelector counters) {
        return "last_over_time(" + counters + BEFORE_START + " offset " + elapsed + ")";
    }

    private Map<String, Double> byBound(String promQl) throws LookFailure, InterruptedException {
        Map<String, Double> values = new HashMap<>();
        query(promQl).forEach(series -> values.put(series.label("le"), series.value()));
        return values;
    }

    private List<Series> query(String promQl) throws LookFailure, InterruptedException {
        try {
            QueryResult result = server.query(promQl, now);
            if (!result.warnings().isEmpty()) {
                throw new LookFailure(
                        "Prometheus warns that its answer may be partial: " + Messages.listed(result.warnings()));
            }
            return result.series();
        } catch (BackendFailure e) {
            throw new LookFailure(e.getMessage());
        }
    }
}
