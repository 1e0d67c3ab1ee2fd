package io.sluice.controller.experiment.stats;

import io.sluice.controller.experiment.stats.Finding.Decision;

/**
 * Whether the treatment has harmfully more of some bad kind of request.
 *
 * @param difference the treatment's share less the control's
 */
record ShareComparison(Decision decision, Interval difference) {

    /** Harm is a treatment's share above {@code harmThreshold} times the control's, plus the allowance. */
    static ShareComparison of(Share control, Share treatment, double allowance, double z, Criteria criteria) {
        Interval ofControl = control.interval(z);
        Interval ofTreatment = treatment.interval(z);
        Interval difference = ofTreatment.minus(ofControl);
        Interval excess = ofTreatment.minus(ofControl.times(criteria.harmThreshold));
        if (difference.low() > 0 && excess.estimate() > allowance) {
            return new ShareComparison(Decision.FAIL, difference);
        }
        boolean passes = criteria.rule == StoppingRule.FIRST_LOOK || excess.high() < allowance;
        return new ShareComparison(passes ? Decision.PASS : Decision.WAIT, difference);
    }

    String describeDifference() {
        return "a difference of %s points (interval %s to %s)"
                .formatted(
                        SummaryText.number(100 * difference.estimate()),
                        SummaryText.number(100 * difference.low()),
                        SummaryText.number(100 * difference.high()));
    }
}
