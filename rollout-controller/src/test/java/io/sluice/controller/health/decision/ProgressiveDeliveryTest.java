package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.workload.ArgoRollout;
import io.sluice.api.workload.Canary;
import io.sluice.api.workload.Containers;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressiveDeliveryTest {
    private static final Instant ENDED = Instant.parse("2026-01-01T10:00:00Z");

    /** The target changed so many seconds after the analysis ended. The promoted spec is {@code one}. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            Succeeded,   one, true,  -60, false, false, HEALTHY
            Initialized, one, true,  -60, false, false, HEALTHY
            Succeeded,   one, false, -60, false, false, PENDING
            Succeeded,   one, true,  60,  false, false, PENDING
            Succeeded,   one,      , 60,  false, false, PENDING
            Progressing, two, false, -60, true,  false, PENDING
            Finalising,  two, true,  -60, true,  false, PENDING
            Failed,      two, false, -60, false, false, UNHEALTHY
            Failed,      two, false, 60,  false, false, PENDING
            Failed,      one, true,  -60, false, true,  HEALTHY
            Failed,      one, true,  -60, false, false, PENDING
            Failed,      one, true,  -60, true,  false, UNHEALTHY
            """)
    void judgesACanary(
            String phase,
            String applied,
            Boolean promoted,
            int changed,
            boolean analysed,
            boolean failedOnAnother,
            Verdict.State expected) {
        Canary canary = Fixtures.read(Canary.class, """
                {metadata: {}, status: {phase: %s, lastAppliedSpec: %s, lastPromotedSpec: one, lastTransitionTime: '2027-01-01T00:00:00Z',
                 conditions: [{type: Promoted, lastTransitionTime: '%s'}]}}
                """.formatted(phase, applied, ENDED));

        Verdict verdict = Canaries.judge(
                canary, new Canaries.Target(promoted, ENDED.plusSeconds(changed), analysed, failedOnAnother));

        assertThat(verdict.state()).isEqualTo(expected);
        assertThat(verdict.failedAt()).isEqualTo(expected == Verdict.State.UNHEALTHY ? ENDED : null);
    }

    @ParameterizedTest
    @CsvSource({"app:1, settings-primary, true", "app:2, settings-primary, false", "app:1, other-primary, false"})
    void aPrimaryHasCopiesOfItsTargetsConfiguration(String image, String config, boolean promoted) {
        assertThat(Canaries.isPromoted(containers("app:1", "settings"), containers(image, config)))
                .isEqualTo(promoted);
    }

    /** The Rollout is at generation 2, and the workload that it refers to at generation 7. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            phase: Healthy | false | HEALTHY
            phase: Healthy, observedGeneration: '1' | true | PENDING
            phase: Healthy, workloadObservedGeneration: '6' | true | PENDING
            phase: Degraded | true | UNHEALTHY
            phase: Degraded, observedGeneration: '1' | false | PENDING
            phase: Paused | true | PENDING
            phase: Progressing | false | PENDING
            phase: Progressing | true | HEALTHY
            phase: Progressing, stableRS: a | true | PENDING
            phase: Progressing, conditions: [] | true | PENDING
            """)
    void judgesAnArgoRollout(String status, boolean rolledOut, Verdict.State expected) {
        ArgoRollout rollout = Fixtures.read(ArgoRollout.class, """
                {metadata: {generation: 2}, status: {observedGeneration: '2', workloadObservedGeneration: '7', stableRS: b,
                 currentPodHash: b, conditions: [{type: Available, status: 'True'}], %s}}
                """.formatted(status));

        assertThat(ArgoRollouts.judge(rollout, Fixtures.meta("app", 7, Map.of()), rolledOut)
                        .state())
                .isEqualTo(expected);
    }

    private static Containers containers(String image, String config) {
        return Fixtures.read(
                Containers.class,
                "spec: {template: {spec: {containers: [{image: '%s', envFrom: [{configMapRef: {name: %s}}]}]}}}"
                        .formatted(image, config));
    }
}
