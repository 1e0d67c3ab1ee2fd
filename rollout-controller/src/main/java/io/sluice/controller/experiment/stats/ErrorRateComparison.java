package io.sluice.controller.experiment.stats;

import io.sluice.api.experiment.PluginStatus.Effect;
import io.sluice.controller.experiment.stats.Finding.Decision;

/** Judges whether the treatment fails harmfully more of its requests. */
public final class ErrorRateComparison {
    private static final String MEASURE = "treatment's error rate less the control's";

    private ErrorRateComparison() {}

    public static Finding judge(ErrorCounts control, ErrorCounts treatment, Criteria criteria) {
        if (!control.isPossible() || !treatment.isPossible()) {
            ErrorCounts counts = control.isPossible() ? treatment : control;
            String summary = "No usable data: %d errors in %d requests of the %s. Errors must be among the requests."
                    .formatted(counts.errors(), counts.requests(), control.isPossible() ? "treatment" : "control");
            return new Finding(Decision.WAIT, summary, control.samples(), treatment.samples(), null);
        }
        return criteria.shortfall(control.requests(), treatment.requests())
                .orElseGet(() -> compare(control, treatment, criteria));
    }

    private static Finding compare(ErrorCounts control, ErrorCounts treatment, Criteria criteria) {
        Share ofControl = control.share();
        Share ofTreatment = treatment.share();
        double z = criteria.rule.criticalZ(criteria.zScoreThreshold, 1, ofControl.whole(), ofTreatment.whole());
        ShareComparison comparison = ShareComparison.of(ofControl, ofTreatment, criteria.minErrorRate, z, criteria);
        double limit = Math.min(1, criteria.harmThreshold * ofControl.value() + criteria.minErrorRate);
        String summary = "%s The treatment fails %s of requests and the control %s, %s; harm starts above %s. %s"
                .formatted(
                        SummaryText.headline(comparison.decision(), criteria.rule),
                        SummaryText.percent(ofTreatment.value()),
                        SummaryText.percent(ofControl.value()),
                        comparison.describeDifference(),
                        SummaryText.percent(limit),
                        SummaryText.sizes(control.requests(), treatment.requests()));
        Interval difference = comparison.difference();
        var effect = new Effect(
                MEASURE, difference.estimate(), difference.low(), difference.high(), limit - ofControl.value());
        return new Finding(comparison.decision(), summary, control.requests(), treatment.requests(), effect);
    }
}
