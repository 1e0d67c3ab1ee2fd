package io.sluice.controller.experiment.stats;

import java.util.Arrays;

/** One arm's latencies, as raw samples or as a histogram. */
public final class Distribution {
    /** Ascending: each sample, or each bucket's upper bound. */
    private final double[] values;

    /** Doubles, because products of counts overflow a long and interpolation splits requests. */
    private final double[] counts;

    private final boolean bucketed;
    private final double total;

    private Distribution(double[] values, double[] counts, boolean bucketed) {
        this.values = values;
        this.counts = counts;
        this.bucketed = bucketed;
        this.total = Arrays.stream(counts).sum();
    }

    /** NaN and infinite values are dropped. */
    public static Distribution ofSamples(double[] samples) {
        double[] values =
                Arrays.stream(samples).filter(Double::isFinite).sorted().toArray();
        double[] counts = new double[values.length];
        Arrays.fill(counts, 1);
        return new Distribution(values, counts, false);
    }

    /**
     * A histogram with a negative count is no data.
     *
     * @param upperBounds ascending, and the same for both arms; the last may be +Inf
     * @param counts per bucket, not cumulative
     */
    public static Distribution ofBuckets(double[] upperBounds, long[] counts) {
        if (upperBounds.length != counts.length) {
            throw new IllegalArgumentException("%d bounds for %d counts".formatted(upperBounds.length, counts.length));
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (double bound : upperBounds) {
            if (Double.isNaN(bound) || bound <= previous) {
                throw new IllegalArgumentException("Bounds must ascend: " + Arrays.toString(upperBounds));
            }
            previous = bound;
        }
        double[] usable = Arrays.stream(counts).anyMatch(count -> count < 0)
                ? new double[counts.length]
                : Arrays.stream(counts).asDoubleStream().toArray();
        return new Distribution(upperBounds.clone(), usable, true);
    }

    /** The number of requests. */
    public long size() {
        return Math.round(total);
    }

    int entries() {
        return values.length;
    }

    double value(int entry) {
        return values[entry];
    }

    double count(int entry) {
        return counts[entry];
    }

    boolean isComparableTo(Distribution other) {
        return bucketed == other.bucketed && (!bucketed || Arrays.equals(values, other.values));
    }

    /** What would have been measured had every request been quicker by this factor, which is at least 1. */
    Distribution spedUp(double factor) {
        if (!bucketed) {
            return new Distribution(Arrays.stream(values).map(x -> x / factor).toArray(), counts, false);
        }
        double[] moved = new double[counts.length];
        double placed = 0;
        for (int i = 0; i < moved.length; i++) {
            double upToHere = Math.max(placed, countUpTo(Math.max(values[i], values[i] * factor)));
            moved[i] = upToHere - placed;
            placed = upToHere;
        }
        return new Distribution(values, moved, true);
    }

    /** Requests are taken to be spread evenly over a bucket, but those in the +Inf bucket may be any distance away. */
    private double countUpTo(double limit) {
        double count = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] <= limit) {
                count += counts[i];
            } else if (Double.isFinite(values[i]) && limit > lowerBound(i)) {
                count += counts[i] * (limit - lowerBound(i)) / (values[i] - lowerBound(i));
            }
        }
        return count;
    }

    /** The median, in words that claim no more than a histogram knows. There must be a request. */
    String describeMedian() {
        if (!bucketed) {
            return SummaryText.number(values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2);
        }
        int bucket = 0;
        double wanted = total / 2;
        while (bucket < counts.length - 1 && counts[bucket] < wanted) {
            wanted -= counts[bucket];
            bucket++;
        }
        double low = lowerBound(bucket);
        double share = wanted / counts[bucket];
        return Double.isFinite(values[bucket])
                ? "about " + SummaryText.number(low * (1 - share) + values[bucket] * share)
                : "over " + SummaryText.number(low);
    }

    private double lowerBound(int bucket) {
        return bucket == 0 ? Math.min(0, values[0]) : values[bucket - 1];
    }
}
