package io.sluice.controller.experiment.stats;

import io.sluice.api.experiment.PluginStatus.Effect;
import io.sluice.controller.experiment.stats.Finding.Decision;
import java.util.List;

/** Judges whether the treatment is harmfully slower: over all requests and, if asked, in the tail. */
public final class LatencyComparison {
    private static final String MEASURE = "share of pairs in which the treatment is slower";

    private final Distribution control;
    private final Distribution treatment;
    private final Criteria criteria;
    private final double criticalZ;

    /** {@code harmThreshold}, as a share of pairs. */
    private final double harmfulShare;

    private final List<TieGroup> groups;
    private final MannWhitney ranks;

    /** With the slowdown that {@code minEffect} allows taken off the treatment. */
    private final List<TieGroup> discountedGroups;

    private LatencyComparison(Distribution control, Distribution treatment, Criteria criteria) {
        this.control = control;
        this.treatment = treatment;
        this.criteria = criteria;
        int tests = criteria.tailQuantile.isPresent() ? 2 : 1;
        criticalZ = criteria.rule.criticalZ(
                criteria.zScoreThreshold, tests, (double) control.size(), (double) treatment.size());
        harmfulShare = criteria.harmThreshold / (1 + criteria.harmThreshold);
        groups = TieGroup.of(control, treatment);
        ranks = MannWhitney.of(groups);
        discountedGroups =
                criteria.minEffect > 0 ? TieGroup.of(control, treatment.spedUp(1 + criteria.minEffect)) : groups;
    }

    public static Finding judge(Distribution control, Distribution treatment, Criteria criteria) {
        if (control.size() > 0 && treatment.size() > 0 && !control.isComparableTo(treatment)) {
            return new Finding(Decision.WAIT, "No usable data: the arms have different buckets.", 0, 0, null);
        }
        return criteria.shortfall(control.size(), treatment.size())
                .orElseGet(() -> new LatencyComparison(control, treatment, criteria).compare());
    }

    private Finding compare() {
        if (groups.size() == 1) {
            String text = "Every request has the same latency or bucket: too coarse to compare. Use finer buckets.";
            return new Finding(Decision.WAIT, text + " " + sizes(), control.size(), treatment.size(), null);
        }
        Interval share = ranks.interval(criticalZ);
        Part result = judgeRanks(share);
        if (criteria.tailQuantile.isPresent() && discountedGroups.size() > 1) {
            result = result.and(judgeTail(criteria.tailQuantile.getAsDouble()));
        }
        String summary =
                String.join(" ", SummaryText.headline(result.decision(), criteria.rule), result.text(), sizes());
        var effect = new Effect(MEASURE, share.estimate(), share.low(), share.high(), harmfulShare);
        return new Finding(result.decision(), summary, control.size(), treatment.size(), effect);
    }

    private Part judgeRanks(Interval share) {
        String text = describe(share);
        boolean shown = ranks.z() > criticalZ && ranks.ratioExceeds(criteria.harmThreshold);
        boolean excluded = share.high() < harmfulShare;
        if (criteria.minEffect > 0) {
            Interval discounted = MannWhitney.of(discountedGroups).interval(criticalZ);
            shown &= discounted.estimate() > 0.5;
            excluded |= discounted.high() < 0.5;
            text += " Allowing for a minEffect of %s, it is the slower in %s; harm starts above 50%%."
                    .formatted(SummaryText.percent(criteria.minEffect), describePairs(discounted));
        }
        if (shown) {
            return new Part(Decision.FAIL, text);
        }
        if (criteria.rule == StoppingRule.FIRST_LOOK) {
            return new Part(Decision.PASS, text);
        }
        // Ties count as half. With so many that losing every other pair is not harm, a PASS would say nothing.
        double tied = ranks.tiedPairs() / ranks.pairs();
        if (1 - tied / 2 < harmfulShare) {
            String advice = " %s of pairs are tied: too coarse to exclude harm. Use finer buckets.";
            return new Part(Decision.WAIT, text + advice.formatted(SummaryText.percent(tied)));
        }
        return new Part(excluded ? Decision.PASS : Decision.WAIT, text);
    }

    private Part judgeTail(double quantile) {
        Tail tail = Tail.above(quantile, discountedGroups);
        ShareComparison comparison = ShareComparison.of(tail.control(), tail.treatment(), 0, criticalZ, criteria);
        String text = "In the tail%s, %s of the treatment's requests take over %s and %s of the control's, %s."
                .formatted(
                        criteria.minEffect > 0 ? ", with that allowance" : "",
                        SummaryText.percent(tail.treatment().value()),
                        SummaryText.number(tail.cut()),
                        SummaryText.percent(tail.control().value()),
                        comparison.describeDifference());
        return new Part(comparison.decision(), text);
    }

    private String describe(Interval share) {
        String slower =
                share.estimate() > 0.5 ? "The treatment" : share.estimate() < 0.5 ? "The control" : "Neither arm";
        return "%s measures slower: the treatment's median is %s and the control's %s. "
                        .formatted(slower, treatment.describeMedian(), control.describeMedian())
                + "The treatment is the slower in %s; harm starts above %s."
                        .formatted(describePairs(share), SummaryText.percent(harmfulShare));
    }

    private static String describePairs(Interval share) {
        return "%s of pairs (interval %s to %s)"
                .formatted(
                        SummaryText.percent(share.estimate()),
                        SummaryText.percent(share.low()),
                        SummaryText.percent(share.high()));
    }

    private String sizes() {
        return SummaryText.sizes(control.size(), treatment.size());
    }

    /** One test's verdict, and the figures behind it. */
    private record Part(Decision decision, String text) {

        /** Either may fail, and both must pass. */
        Part and(Part other) {
            boolean otherPrevails = other.decision == Decision.FAIL || decision == Decision.PASS;
            return new Part(otherPrevails ? other.decision : decision, text + " " + other.text);
        }
    }
}
