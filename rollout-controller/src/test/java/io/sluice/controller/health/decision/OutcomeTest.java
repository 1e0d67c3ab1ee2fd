package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
    private static final Instant NOW = Instant.parse("2026-01-01T10:00:00Z");
    private static final Instant EARLIER = NOW.minusSeconds(600);
    private static final String REFERENCE = "healthcheck.kuberik.com/kustomization";

    @Test
    void anOldFailureKeepsItsOwnTimeAfterAReset() {
        HealthCheck reset = check(Map.of()).withStatus(new HealthCheck.Status("Pending", "", null, NOW));

        assertThat(Outcome.of(reset, Verdict.unhealthy("failed", EARLIER), NOW)
                        .status()
                        .lastErrorTime())
                .isEqualTo(EARLIER);
    }

    @Test
    void aFailureWithNoTimeIsDatedOnceAndOutlivesRecovery() {
        Verdict missing = Verdict.unhealthy("missing", null);
        HealthCheck failed = check(Map.of())
                .withStatus(Outcome.of(check(Map.of()), missing, EARLIER).status());

        assertThat(Outcome.of(failed, missing, NOW).status()).isEqualTo(failed.status());
        assertThat(Outcome.of(failed, Verdict.healthy("ok"), NOW).status())
                .isEqualTo(new HealthCheck.Status("Healthy", "ok", EARLIER, NOW));
    }

    @ParameterizedTest
    @CsvSource({
        "PENDING,",
        "UNHEALTHY,",
        "UNHEALTHY PENDING, 0",
        "UNHEALTHY PENDING PENDING, 0",
        "UNHEALTHY PENDING UNHEALTHY,",
        "UNHEALTHY PENDING UNHEALTHY PENDING, 2",
        "UNHEALTHY PENDING HEALTHY,",
        "UNHEALTHY HEALTHY PENDING,"
    })
    void anErrorStaysUnresolvedWhileTheCheckIsPending(String states, String unresolved) {
        HealthCheck check = check(Map.of());
        int step = 0;
        for (String state : states.split(" ")) {
            var verdict = new Verdict(Verdict.State.valueOf(state), String.valueOf(step++), null, null);
            check = check.withStatus(Outcome.of(check, verdict, NOW).status());
        }

        assertThat(check.status().unresolvedError()).isEqualTo(unresolved);
    }

    @Test
    void aReportIsNeverStampedBeforeTheResetThatItAnswers() {
        HealthCheck reset = check(Map.of()).withStatus(new HealthCheck.Status("Pending", "", null, NOW));

        assertThat(Outcome.of(reset, Verdict.healthy("ok"), EARLIER).status().lastChangeTime())
                .isEqualTo(NOW);
    }

    @Test
    void theWorstPartsSpeakForTheWholeWithTheLatestFailure() {
        List<Verdict> parts =
                List.of(Verdict.unhealthy("a", EARLIER), Verdict.pending("b"), Verdict.unhealthy("c", NOW));

        assertThat(Verdict.worstOf(parts, Verdict.healthy("ok"))).isEqualTo(Verdict.unhealthy("a, c", NOW));
    }

    @ParameterizedTest
    @CsvSource({"'', 30, false", "2m, 120, false", "1s, 5, false", "often, 30, true"})
    void looksAgainAfterTheInterval(String interval, int seconds, boolean complains) {
        Outcome outcome = Outcome.of(
                check(Map.of("healthcheck.kuberik.com/requeue-interval", interval)), Verdict.healthy("ok"), NOW);

        assertThat(outcome.nextLook()).isEqualTo(NOW.plusSeconds(seconds));
        assertThat(outcome.status().message().contains("requeue-interval")).isEqualTo(complains);
    }

    @ParameterizedTest
    @CsvSource({"app, false, shop/app", "' shop / app ', false, shop/app", "flux-system/app, true, flux-system/app"})
    void readsAReference(String value, boolean crossNamespace, String key) throws InvalidCheck {
        assertThat(Reference.of(check(Map.of(REFERENCE, value)), crossNamespace))
                .hasToString(key);
    }

    @ParameterizedTest
    @CsvSource({
        "'', is missing",
        "a/b/c, must be name",
        "/app, must be name",
        "'..', must be name",
        "other/app, --no-cross-namespace-refs"
    })
    void refusesAReference(String value, String why) {
        assertThatThrownBy(() -> Reference.of(check(Map.of(REFERENCE, value)), false))
                .hasMessageContainingAll(REFERENCE, why);
    }

    private static HealthCheck check(Map<String, String> annotations) {
        return new HealthCheck(
                Fixtures.meta("app", 1, annotations), new HealthCheck.Spec(" Kustomization", null), null);
    }
}
