package io.sluice.controller.experiment.stats;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** When the evidence is enough. */
enum StoppingRule {
    /** Decides as soon as both arms have {@code minSamples}, and takes no proof of harm for proof of none. */
    FIRST_LOOK,
    /** Looks again until harm is shown or excluded. */
    SEQUENTIAL;

    /** The mixture's rho. It puts the boundary at its lowest near 200 requests an arm. */
    private static final double TUNING = 12.5;

    /**
     * How many standard errors count as significant, for one of several tests that share the error budget.
     *
     * <p>{@link #SEQUENTIAL} gives the boundary of a normal-mixture confidence sequence. It holds at all sample sizes
     * at once, so there is no count of looks for a restart to lose.
     */
    double criticalZ(double zScoreThreshold, int tests, double controlSize, double treatmentSize) {
        double alpha = Erfc.value(zScoreThreshold / Math.sqrt(2)) / tests;
        if (this == FIRST_LOOK) {
            return tests == 1 ? zScoreThreshold : Math.sqrt(2) * InverseErfc.value(alpha);
        }
        double n = controlSize * treatmentSize / (controlSize + treatmentSize);
        return Math.sqrt((1 + TUNING / n) * (Math.log1p(n / TUNING) - 2 * Math.log(alpha)));
    }
}
