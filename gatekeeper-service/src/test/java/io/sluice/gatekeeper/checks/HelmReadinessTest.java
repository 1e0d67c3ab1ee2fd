package io.sluice.gatekeeper.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.SourceState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelmReadinessTest {
    private static final String BY_REF = "chartRef: {kind: OCIRepository, name: chart, namespace: charts}";
    private static final String RELEASED = "lastAttemptedRevision: 1.0.0+aa, lastAttemptedRevisionDigest: 'sha256:aa'";
    private static final Observation NONE = new Observation.Found(List.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ref: {tag: 1.0.0}                | 2 | True  | 1.0.0@sha256:aa | true  | Ready=True
            ref: {semver: 1.x, tag: unused}  | 2 | True  | 1.0.0@sha256:aa | true  | Ready=True
            ref: {tag: 2.0.0}                | 1 | True  | 1.0.0@sha256:aa | false | ocirepository charts/chart, which has not fetched
            ref: {tag: 2.0.0}                | 2 | False | 1.0.0@sha256:aa | false | has not fetched
            ref: {tag: 2.0.0}                | 2 | True  | 1.0.0@sha256:aa | false | has not fetched
            ref: {tag: 2.0.0}                | 2 | True  | 2.0.0@sha256:bb | false | has not released
            ref: {tag: 1.0.0}                | 2 | True  | 1.0.0@sha256:bb | false | has not released
            ref: {tag: 1.0.0}, suspend: true | 2 | True  | 1.0.0@sha256:aa | false | which is suspended
            """)
    void aReadyReleaseHasToHaveItsSourcesChart(
            String spec, int observed, String condition, String revision, boolean ready, String message) {
        Outcome outcome = judge("", BY_REF, RELEASED, source(spec, observed, condition, revision));

        assertThat(outcome.reason()).isEqualTo(ready ? Reason.Ready : Reason.DependenciesNotReady);
        assertThat(outcome.message()).contains(message).doesNotContain("2.0.0", "sha256");
    }

    @ParameterizedTest
    @CsvSource({"1.0.0, Ready", "1.1.0, DependenciesNotReady"})
    void theHelmChartThatFluxMadeIsASourceToo(String revision, Reason reason) {
        assertThat(judge(
                                "",
                                "chart: {spec: {version: 1.x}}",
                                "helmChart: charts/shop-x, lastAttemptedRevision: 1.0.0",
                                source("version: 1.x", 2, "True", revision))
                        .reason())
                .isEqualTo(reason);
    }

    @Test
    void aSourceThatCannotBeSeenPassesNothing() {
        assertThat(judge("", BY_REF, RELEASED, NONE).message()).contains("charts/chart, which does not exist");
        assertThat(judge("", BY_REF, RELEASED, new Observation.Unwatched()).reason())
                .isEqualTo(Reason.EvaluationFailed);
        assertThat(judge("", BY_REF, RELEASED, new Observation.Forbidden()).message())
                .contains("grant its ServiceAccount", "ocirepositories");
    }

    @Test
    void aSuspendedReleaseIsCalledThat() {
        Outcome outcome = judge("", BY_REF + ", suspend: true", RELEASED, NONE);

        assertThat(outcome.reason()).isEqualTo(Reason.DependenciesNotReady);
        assertThat(outcome.message()).contains("is suspended", "resume it");
    }

    @Test
    void aCheckThatAcceptsAnEarlierGenerationAcceptsAnEarlierChart() {
        assertThat(judge("requireCurrentGeneration: false", BY_REF + ", suspend: true", RELEASED, NONE)
                        .reason())
                .isEqualTo(Reason.Ready);
    }

    private static Observation source(String spec, int observed, String ready, String revision) {
        return new Observation.Found(List.of(Gates.read(
                SourceState.class,
                "{metadata: {name: chart, generation: 2}, spec: {%s}, status: {observedGeneration: %d, conditions: [{type: Ready, status: '%s'}], artifact: {revision: '%s'}}}"
                        .formatted(spec, observed, ready, revision))));
    }

    private static Outcome judge(String option, String spec, String status, Observation source) {
        HelmReleaseState release = Gates.read(
                HelmReleaseState.class,
                "{metadata: {name: x, namespace: shop, generation: 1}, spec: {%s}, status: {observedGeneration: 1, conditions: [{type: Ready, status: 'True'}], %s}}"
                        .formatted(spec, status));
        List<Step> steps = Planner.plan(
                Gates.gate("{id: c, fluxHelmReleaseReady: {name: x, " + option + "}}"), Gates.CUSTOMER, Gates.KINDS);
        return Evaluation.of(
                        steps,
                        read -> read.namespace().equals("charts") ? source : new Observation.Found(List.of(release)),
                        Gates.NOW)
                .outcomes()
                .getFirst();
    }
}
