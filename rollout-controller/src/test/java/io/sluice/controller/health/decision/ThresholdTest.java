package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThresholdTest {
    private static final Instant START = Instant.parse("2026-01-01T10:00:00Z");

    private HealthCheck check = check(1, "{query: up, min: 0, max: 0.05}");
    private Instant now = START;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0.05        | Healthy | at least 0 and at most 0.05
            0.01 0.25     | Pending | Breach 1 of 2: {pod="1"} is 0.25
            -1            | Pending | Breach 1 of 2
            NaN           | Pending | no traffic: {pod="0"} is NaN
            0.01 NaN      | Pending | is NaN
            Infinity      | Pending | No usable number
            -Infinity     | Pending | No usable number
            NaN 0.25      | Pending | Breach 1 of 2
            ''            | Pending | no series
            """)
    void judgesAnAnswer(String values, String state, String message) throws InvalidCheck {
        answer(values);

        assertThat(check.status().status()).isEqualTo(state);
        assertThat(check.status().message()).contains(message);
        assertThat(check.status().lastErrorTime()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "1;1, Unhealthy",
        "0;1, Pending",
        "1;0;1, Pending",
        "1;NaN;1, Unhealthy",
        "1;;NaN;1, Unhealthy",
        "1;NaN;0;1, Pending",
        "1;1;NaN;1, Unhealthy",
        "1;1;NaN;;1, Unhealthy",
        "1;1;NaN;0;1, Pending",
        "1;1;0, Healthy",
        "1;1;NaN, Pending"
    })
    void onlyAHealthyAnswerEndsARunOfBreaches(String answers, String state) throws InvalidCheck {
        for (String values : answers.split(";")) {
            answer(values);
        }

        assertThat(check.status().status()).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.02", "1, 2", "NaN, NaN"})
    void aSteadyVerdictIsNotRewritten(String before, String after) throws InvalidCheck {
        answer(before);
        answer(before);
        HealthCheck.Status steady = check.status();

        answer(after);

        assertThat(check.status()).isEqualTo(steady);
    }

    @Test
    void aBreachIsCountedOnceAnInterval() throws InvalidCheck {
        answer("1");

        assertThat(Threshold.of(check).tooSoon(START.plusSeconds(29)))
                .contains(new Outcome(check.status(), START.plusSeconds(30)));
        assertThat(Threshold.of(check).tooSoon(START.plusSeconds(30))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"our reset", "a reset that leaves the count", "a new spec"})
    void theCountStartsAgainAfter(String event) throws InvalidCheck {
        answer("1");
        var reset = new HealthCheck.Status("Pending", "Waiting", null, START.plusSeconds(1));
        check = switch (event) {
            case "our reset" -> check.withStatus(reset);
            case "a new spec" -> check(2, "{query: up, max: 0.5}").withStatus(check.status());
            default -> check.withStatus(reset.withBreaches(check.status().breaches()));
        };

        assertThat(Threshold.of(check).tooSoon(START.plusSeconds(2))).isEmpty();
        answer("1");
        assertThat(check.status().message()).startsWith("Breach 1 of 2");
    }

    @Test
    void aResetEndsARunThatAnErrorInterrupted() throws InvalidCheck {
        answer("1");
        answer("1");
        answer("NaN");
        HealthCheck.Status blind = check.status();
        check = check.withStatus(new HealthCheck.Status("Pending", "Waiting", null, now, blind.breaches())
                .withFindings(blind.unresolvedError(), null));

        answer("NaN");
        answer("1");

        assertThat(check.status().message()).startsWith("Breach 1 of 2");
        assertThat(check.openError())
                .hasValueSatisfying(error -> assertThat(error).startsWith("Breach 2 of 2"));
    }

    @Test
    void aPartialAnswerIsNotHealthy() throws InvalidCheck {
        Outcome outcome =
                Threshold.of(check).answered(List.of(new Reading(Map.of(), 0)), List.of("a store is down"), now);

        assertThat(outcome.status().status()).isEqualTo("Pending");
        assertThat(outcome.status().message()).contains("a store is down");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{query: ' ', max: 1}", "{query: up}", "{query: up, max: 1, interval: soon}"})
    void anUnusableSpecNamesItsField(String promql) {
        assertThatThrownBy(() -> Threshold.of(check(1, promql)))
                .isInstanceOf(InvalidCheck.class)
                .hasMessageContaining("spec.promql");
    }

    private void answer(String values) throws InvalidCheck {
        List<Reading> readings = new ArrayList<>();
        for (String value : values.isEmpty() ? new String[0] : values.split(" ")) {
            readings.add(new Reading(Map.of("pod", "" + readings.size()), Double.parseDouble(value)));
        }
        Outcome outcome = Threshold.of(check).answered(readings, List.of(), now);
        check = check.withStatus(outcome.status());
        now = outcome.nextLook();
    }

    private static HealthCheck check(int generation, String promql) {
        return Fixtures.read(
                HealthCheck.class,
                "{metadata: {generation: %d}, spec: {class: promql, promql: %s}}".formatted(generation, promql));
    }
}
