package io.sluice.controller.integration.prometheus;

import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.prometheus.PromQl;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One arm's requests, as cumulative counts by upper bound. It is empty if the arm has no series. */
record Histogram(NavigableMap<Double, Double> cumulative) {
    private static final double ALL = Double.POSITIVE_INFINITY;

    /** Keeps the bounds that every series has: the sum at any other leaves some requests out. */
    static Histogram of(Map<String, Double> growthByBound, Map<String, Double> seriesByBound) throws LookFailure {
        NavigableMap<Double, Double> cumulative = numeric(growthByBound);
        NavigableMap<Double, Double> series = numeric(seriesByBound);
        if (cumulative.isEmpty()) {
            return new Histogram(cumulative);
        }
        Double histograms = series.get(ALL);
        if (histograms == null || !cumulative.containsKey(ALL)) {
            throw new LookFailure("metric has no bucket with le=\"+Inf\": check that no relabelling drops it");
        }
        cumulative.keySet().removeIf(bound -> !histograms.equals(series.get(bound)));
        return new Histogram(cumulative);
    }

    /** The bounds at which both can be compared, since a new build may bring new buckets. */
    double[] boundsSharedWith(Histogram other) {
        return Stream.of(cumulative.keySet().stream(), other.cumulative.keySet().stream(), Stream.of(ALL))
                .flatMap(bounds -> bounds)
                .filter(bound -> allows(bound) && other.allows(bound))
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The requests in each bucket. A scrape caught halfway can leave a count out of order, so each is clamped. */
    long[] counts(double[] bounds) {
        long[] counts = new long[bounds.length];
        long below = 0;
        for (int i = 0; i < bounds.length; i++) {
            long upTo = Math.clamp(upTo(bounds[i]), below, upTo(ALL));
            counts[i] = upTo - below;
            below = upTo;
        }
        return counts;
    }

    boolean isEmpty() {
        return cumulative.isEmpty();
    }

    private boolean allows(double bound) {
        return isEmpty() || cumulative.containsKey(bound);
    }

    private long upTo(double bound) {
        return cumulative.getOrDefault(bound, 0.0).longValue();
    }

    // Clients spell one bound as "1" or "1.0".
    private static NavigableMap<Double, Double> numeric(Map<String, Double> byBound) throws LookFailure {
        NavigableMap<Double, Double> values = new TreeMap<>();
        try {
            byBound.forEach((bound, value) -> values.merge(PromQl.number(bound), value, Double::sum));
        } catch (NumberFormatException e) {
            throw new LookFailure("metric must be a classic histogram, but it has a series whose le is not a number");
        }
        values.remove(Double.NaN);
        return values;
    }
}
