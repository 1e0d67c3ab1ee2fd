package io.sluice.controller.integration.prometheus;

import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.experiment.plugin.Findings;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.experiment.plugin.Settings;
import io.sluice.controller.experiment.stats.Criteria;
import io.sluice.controller.experiment.stats.Distribution;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.LatencyComparison;
import io.sluice.controller.prometheus.PrometheusServers;
import java.util.Arrays;

/** Compares the arms' latency, as a classic histogram counted it. */
final class PrometheusPerformance implements DecisionPlugin {
    private final PrometheusServers servers;

    PrometheusPerformance(PrometheusServers servers) {
        this.servers = servers;
    }

    @Override
    public String name() {
        return "prometheusPerformance";
    }

    @Override
    public Finding look(Look look) throws LookFailure, InterruptedException {
        Criteria criteria = Settings.criteria(look.settings());
        String metric = Settings.required("metric", look.settings().metric());
        SeriesSelector buckets =
                SeriesSelector.of("metric", metric.endsWith("_bucket") ? metric : metric + "_bucket", look);
        var counters = new RunCounters(servers, look);
        Histogram control = read(counters, buckets.in(look.control()));
        Histogram treatment = read(counters, buckets.in(look.treatment()));

        double[] bounds = control.boundsSharedWith(treatment);
        long[] controlCounts = control.counts(bounds);
        Finding finding = LatencyComparison.judge(
                Distribution.ofBuckets(bounds, controlCounts),
                Distribution.ofBuckets(bounds, treatment.counts(bounds)),
                criteria);
        if (control.isEmpty() || treatment.isEmpty()) {
            Look.Arm silent = treatment.isEmpty() ? look.treatment() : look.control();
            return Findings.withNote(finding, "No series matches " + buckets.in(silent) + ".");
        }
        if (finding.decision() != Finding.Decision.FAIL && isMostlyOffTheScale(controlCounts)) {
            throw new LookFailure("most of the control's requests are above every bucket of " + metric
                    + " that both arms have, where a slower treatment would look the same: give both higher buckets");
        }
        return finding;
    }

    private static Histogram read(RunCounters counters, SeriesSelector buckets)
            throws LookFailure, InterruptedException {
        return Histogram.of(counters.growthByBound(buckets), counters.seriesByBound(buckets));
    }

    private static boolean isMostlyOffTheScale(long[] counts) {
        return counts[counts.length - 1] > Arrays.stream(counts).sum() / 2;
    }
}
