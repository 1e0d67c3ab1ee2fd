package io.sluice.controller.experiment.stats;

import static io.sluice.controller.experiment.stats.Fixtures.criteria;
import static io.sluice.controller.experiment.stats.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CriteriaTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rule: Bayesian", "minSamples: -1", "harmThreshold: 0", "harmThreshold: Infinity", "zScoreThreshold: 0",
                "zScoreThreshold: 196", "zScoreThreshold: NaN", "minEffect: -0.1", "tailQuantile: 95",
                        "tailQuantile: 1",
                "minErrorRate: 1", "minErrorRate: -0.1"
            })
    void aBadSettingIsNamedWithItsRemedy(String field) {
        assertThatThrownBy(() -> Criteria.of(settings(field)))
                .isInstanceOf(InvalidCriteria.class)
                .hasMessageStartingWith(field.replace(": ", " is "))
                .hasMessageContaining("it must be");
    }

    @ParameterizedTest
    @CsvSource({"' firstlook ', FIRST_LOOK", "SEQUENTIAL, SEQUENTIAL", "'', SEQUENTIAL"})
    void theRuleIsReadAsPeopleTypeIt(String text, StoppingRule rule) {
        assertThat(criteria("rule: '" + text + "'").rule).isEqualTo(rule);
    }

    @ParameterizedTest
    @CsvSource({
        "FIRST_LOOK, 1, 50, 1.96",
        "FIRST_LOOK, 2, 50, 2.241",
        "SEQUENTIAL, 1, 50, 3.261",
        "SEQUENTIAL, 1, 200, 3.035",
        "SEQUENTIAL, 1, 1000, 3.154",
        "SEQUENTIAL, 2, 50, 3.566"
    })
    void significanceAllowsForEveryLookAndTest(StoppingRule rule, int tests, int size, double z) {
        assertThat(rule.criticalZ(1.96, tests, size, size)).isCloseTo(z, within(0.001));
    }
}
