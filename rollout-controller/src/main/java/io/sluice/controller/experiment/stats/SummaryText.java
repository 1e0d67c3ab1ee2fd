package io.sluice.controller.experiment.stats;

import io.sluice.controller.experiment.stats.Finding.Decision;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** The parts that summaries share, the same in every locale. */
final class SummaryText {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private SummaryText() {}

    static String headline(Decision decision, StoppingRule rule) {
        return switch (decision) {
            case FAIL -> "Harm is shown.";
            case PASS -> rule == StoppingRule.FIRST_LOOK ? "The first evaluation shows no harm." : "Harm is excluded.";
            case WAIT -> "Harm is neither shown nor excluded.";
        };
    }

    static String number(double value) {
        return number(BigDecimal.valueOf(value));
    }

    private static String number(BigDecimal value) {
        BigDecimal rounded = value.round(THREE_DIGITS).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
    }

    static String percent(double share) {
        return number(BigDecimal.valueOf(share).scaleByPowerOfTen(2)) + "%";
    }

    static String sizes(long control, long treatment) {
        return String.format(Locale.ROOT, "Samples: %,d control, %,d treatment.", control, treatment);
    }
}
