package io.sluice.controller.experiment.stats;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.experiment.PluginSettings;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** What counts as harm, and how sure a verdict must be: a plugin's settings, checked and with their defaults. */
public final class Criteria {
    final StoppingRule rule;
    final int minSamples;
    final double harmThreshold;
    final double zScoreThreshold;
    final double minEffect;
    final OptionalDouble tailQuantile;
    final double minErrorRate;

    private Criteria(PluginSettings settings) throws InvalidCriteria {
        rule = rule(settings.rule());
        minSamples = requireNonNullElse(settings.minSamples(), 50);
        if (minSamples < 0) {
            throw new InvalidCriteria("minSamples", minSamples, "0 or more");
        }
        harmThreshold = number("harmThreshold", settings.harmThreshold(), x -> x > 0, "above 0, such as 1.5")
                .orElse(1.5);
        zScoreThreshold = number(
                        "zScoreThreshold",
                        settings.zScoreThreshold(),
                        x -> x > 0 && x <= PluginSettings.MAX_Z_SCORE,
                        "above 0 and at most " + PluginSettings.MAX_Z_SCORE + ", such as 1.96")
                .orElse(1.96);
        minEffect = number("minEffect", settings.minEffect(), x -> x >= 0, "0 or more, such as 0.1 for 10% slower")
                .orElse(0);
        tailQuantile =
                number("tailQuantile", settings.tailQuantile(), x -> x > 0 && x < 1, "between 0 and 1, such as 0.95");
        minErrorRate = number(
                        "minErrorRate",
                        settings.minErrorRate(),
                        x -> x >= 0 && x < 1,
                        "0 or more and below 1, such as 0.001 for 0.1%")
                .orElse(0.001);
    }

    public static Criteria of(PluginSettings settings) throws InvalidCriteria {
        return new Criteria(settings);
    }

    /** A WAIT, if either arm has too little to judge by. */
    Optional<Finding> shortfall(long control, long treatment) {
        if (Math.min(control, treatment) >= Math.max(minSamples, 1)) {
            return Optional.empty();
        }
        String reason;
        if (control == 0 && treatment == 0) {
            reason = "No samples for either arm";
        } else if (control == 0 || treatment == 0) {
            reason = "No samples for the " + (control == 0 ? "control" : "treatment");
        } else {
            reason = "Too few samples: each arm needs " + minSamples;
        }
        String summary = reason + ". " + SummaryText.sizes(control, treatment);
        return Optional.of(new Finding(Finding.Decision.WAIT, summary, control, treatment, null));
    }

    private static StoppingRule rule(@Nullable String text) throws InvalidCriteria {
        String name = Absent.ifBlank(text).orElse("Sequential");
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "sequential" -> StoppingRule.SEQUENTIAL;
            case "firstlook" -> StoppingRule.FIRST_LOOK;
            default -> throw new InvalidCriteria("rule", name, "Sequential or FirstLook");
        };
    }

    private static OptionalDouble number(String field, @Nullable Double value, DoublePredicate valid, String allowed)
            throws InvalidCriteria {
        if (value == null) {
            return OptionalDouble.empty();
        }
        if (!Double.isFinite(value) || !valid.test(value)) {
            throw new InvalidCriteria(field, value, allowed);
        }
        return OptionalDouble.of(value);
    }
}
