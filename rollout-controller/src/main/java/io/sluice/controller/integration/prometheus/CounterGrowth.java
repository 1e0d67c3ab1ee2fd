package io.sluice.controller.integration.prometheus;

import static java.util.stream.Collectors.groupingBy;

import io.sluice.controller.prometheus.QueryResult.Sample;
import io.sluice.controller.prometheus.QueryResult.Series;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How far counters grew, added up from their raw samples across resets. */
final class CounterGrowth {
    private CounterGrowth() {}

    /**
     * The growth for each value of {@code le}.
     *
     * @param older the labels of the series that predate their samples here; any other started from zero
     */
    static Map<String, Double> byBound(List<Series> counters, Set<Map<String, String>> older) {
        Map<String, Double> growth = new HashMap<>();
        for (List<Series> buckets :
                counters.stream().collect(groupingBy(CounterGrowth::histogram)).values()) {
            Set<Instant> resets = resets(buckets);
            for (Series bucket : buckets) {
                growth.merge(bucket.label("le"), of(bucket, older.contains(bucket.labels()), resets), Double::sum);
            }
        }
        return growth;
    }

    private static Map<String, String> histogram(Series bucket) {
        var labels = new HashMap<>(bucket.labels());
        labels.remove("le");
        return labels;
    }

    // A histogram's buckets reset together, even one that is past its old value by the next scrape.
    private static Set<Instant> resets(List<Series> buckets) {
        Set<Instant> resets = new HashSet<>();
        for (Series bucket : buckets) {
            double previous = 0;
            for (Sample sample : bucket.samples()) {
                if (sample.value() < previous) {
                    resets.add(sample.time());
                }
                previous = sample.value();
            }
        }
        return resets;
    }

    private static double of(Series counter, boolean older, Set<Instant> resets) {
        double previous = counter.samples().getFirst().value();
        double growth = older ? 0 : previous;
        for (Sample sample : counter.samples().subList(1, counter.samples().size())) {
            growth += resets.contains(sample.time()) ? sample.value() : sample.value() - previous;
            previous = sample.value();
        }
        return growth;
    }
}
