package io.sluice.controller.integration.prometheus;

import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.health.decision.Reading;
import io.sluice.controller.port.MetricProvider;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.prometheus.PrometheusServers;
import io.sluice.controller.prometheus.QueryResult;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the operator's Prometheus servers. */
record PrometheusProvider(PrometheusServers servers) implements MetricProvider {
    @Override
    public String name() {
        return PROMETHEUS;
    }

    @Override
    public Observed<List<Reading>> query(@Nullable String server, String query, Instant at)
            throws BackendFailure, InterruptedException {
        QueryResult result = servers.named(server).query(query, at);
        if (result.type() == QueryResult.Type.MATRIX) {
            throw new BackendFailure(
                    "spec.promql.query gives a range; reduce it with a function such as max_over_time");
        }
        return new Observed<>(
                result.series().stream()
                        .map(series -> new Reading(series.labels(), series.value()))
                        .toList(),
                result.warnings());
    }
}
