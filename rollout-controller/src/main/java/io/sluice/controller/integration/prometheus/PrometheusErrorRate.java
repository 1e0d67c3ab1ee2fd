package io.sluice.controller.integration.prometheus;

import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.experiment.plugin.Findings;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.experiment.plugin.Settings;
import io.sluice.controller.experiment.stats.Criteria;
import io.sluice.controller.experiment.stats.ErrorCounts;
import io.sluice.controller.experiment.stats.ErrorRateComparison;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.prometheus.PrometheusServers;
import java.util.Map;

/** Compares the share of each arm's requests that failed. */
final class PrometheusErrorRate implements DecisionPlugin {
    private final PrometheusServers servers;

    PrometheusErrorRate(PrometheusServers servers) {
        this.servers = servers;
    }

    @Override
    public String name() {
        return "prometheusErrorRate";
    }

    @Override
    public Finding look(Look look) throws LookFailure, InterruptedException {
        Criteria criteria = Settings.criteria(look.settings());
        SeriesSelector requests = SeriesSelector.of(
                "metric", Settings.required("metric", look.settings().metric()), look);
        ErrorSeries errors = ErrorSeries.of(requests, look);
        var counters = new RunCounters(servers, look);
        ErrorCounts control = count(counters, requests, errors, look.control());
        ErrorCounts treatment = count(counters, requests, errors, look.treatment());

        Finding finding = ErrorRateComparison.judge(control, treatment, criteria);
        if (control.requests() == 0 || treatment.requests() == 0) {
            Look.Arm silent = treatment.requests() == 0 ? look.treatment() : look.control();
            return Findings.withNote(finding, "Nothing was counted by " + requests.in(silent) + ".");
        }
        return finding;
    }

    private static ErrorCounts count(RunCounters counters, SeriesSelector requests, ErrorSeries errors, Look.Arm arm)
            throws LookFailure, InterruptedException {
        long total = total(counters.growthByBound(requests.in(arm)));
        if (total == 0) {
            return new ErrorCounts(0, 0);
        }
        Map<String, Double> failed = counters.growthByBound(errors.errors().in(arm));
        if (failed.isEmpty()) {
            errors.requireAbsenceMeansNone(arm, counters);
        }
        // Two counters are not read at quite the same moment, and one request may count as several errors.
        return new ErrorCounts(Math.min(total(failed), total), total);
    }

    private static long total(Map<String, Double> growthByBound) throws LookFailure {
        if (!growthByBound.keySet().stream().allMatch(String::isEmpty)) {
            throw new LookFailure(
                    "metric and errorMetric must be counters: for a histogram, name its _count, not its _bucket");
        }
        return growthByBound.getOrDefault("", 0.0).longValue();
    }
}
