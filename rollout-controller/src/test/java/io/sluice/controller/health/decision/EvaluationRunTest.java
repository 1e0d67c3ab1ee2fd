package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are seconds after the start. */
class EvaluationRunTest {
    private static final Instant START = Instant.parse("2026-01-01T10:00:00Z");
    private static final HealthCheck.Status HEALTHY = new HealthCheck.Status("Healthy", "ok", null, START);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            early                        | 1  | a | 10   | 11  | 0
            five seconds late            | 1  | a | 35   | 36  | 0
            later than that              | 1  | a | 35.5 | 36  | 35
            right after a slow one       | 50 | a | 51   | 52  | 0
            taking a minute              | 1  | a | 30   | 90  | 0
            taking longer                | 1  | a | 30   | 91  | 91
            of another check of its name | 1  | b | 30   | 31  | 30
            """)
    void aRunGoesOnOrBreaksWithAnEvaluation(
            String what, int firstEnded, String uid, double began, int ended, int since) {
        EvaluationRun first = EvaluationRun.after(null, check("a", HEALTHY), START, at(firstEnded), at(30));

        assertThat(EvaluationRun.after(first, check(uid, HEALTHY), at(began), at(ended), at(120))
                        .since())
                .as(what)
                .isEqualTo(at(since));
    }

    @Test
    void aRunNeverReachesBackOverThatOfAnotherLeader() {
        EvaluationRun first = EvaluationRun.after(null, check("a", HEALTHY), START, START, at(30));
        HealthCheck stored = check("a", HEALTHY.withTimes(at(20), at(20), null));

        assertThat(EvaluationRun.after(first, stored, at(30), at(30), at(60)).since())
                .isEqualTo(at(20));
    }

    @Test
    void aNewProcessWithTheSameVerdictWritesNothing() {
        HealthCheck check = check("a", HEALTHY.withTimes(at(5), START, at(5)));

        assertThat(EvaluationRun.after(null, check, at(60), at(61), at(90)).toStore(check, HEALTHY))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Healthy, 50, 62", "Pending, 50, 60", "Unhealthy, 50, 60", "Healthy, 70, 70"})
    void answersARequestOnce(String state, int requested, int checked) {
        HealthCheck asked = check("a", HEALTHY.withTimes(at(5), START, at(requested)));
        var found = new HealthCheck.Status(state, "ok", null, START);
        EvaluationRun observation = EvaluationRun.after(null, asked, at(60.5), at(62.5), at(90));

        HealthCheck.Status answer = observation.toStore(asked, found).orElseThrow();

        assertThat(answer).isEqualTo(found.withTimes(at(checked), at(60), at(requested)));
        assertThat(observation.toStore(asked.withStatus(answer), found)).isEmpty();
    }

    private static Instant at(double seconds) {
        return START.plusMillis(Math.round(seconds * 1000));
    }

    private static HealthCheck check(String uid, HealthCheck.Status status) {
        return Fixtures.read(HealthCheck.class, "{metadata: {uid: %s}}".formatted(uid))
                .withStatus(status);
    }
}
