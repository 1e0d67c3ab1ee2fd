package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.flux.SourceState;
import io.sluice.controller.Fixtures;
import io.sluice.controller.integration.flux.health.decision.UpstreamObjects;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row changes an object that is Ready at generation 2, or its source, which is Ready with tag 2. */
class FluxObjectsTest {
    private static final Instant FAILED_AT = Instant.parse("2026-01-01T10:00:00Z");
    private static final Instant NOW = FAILED_AT.plusSeconds(60);
    private static final String READY = "conditions: [Ready/True/Succeeded/2]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | HEALTHY | has applied 2@sha256:b
            lastAppliedRevision: 1@sha256:a, lastAttemptedRevision: 1@sha256:a | PENDING | has not applied 2@sha256:b
            lastAttemptedRevision: 3@sha256:c | PENDING | has not applied
            observedGeneration: 1 | PENDING | at generation 2
            conditions: [Ready/Unknown/Progressing/2] | PENDING | has not applied
            conditions: [Ready/False/HealthCheckFailed/2] | UNHEALTHY | HealthCheckFailed
            observedGeneration: 1, conditions: [Ready/False/BuildFailed/2] | UNHEALTHY | BuildFailed
            observedGeneration: 1, conditions: [Ready/False/BuildFailed/1] | PENDING | has not applied
            lastAttemptedRevision: 3@sha256:c, conditions: [Ready/False/HealthCheckFailed/2] | PENDING | has not applied
            conditions: [Ready/False/DependencyNotReady/2] | PENDING | DependencyNotReady
            conditions: [Ready/False/ArtifactFailed/2] | PENDING | ArtifactFailed
            conditions: [Stalled/True/AccessDenied/2] | UNHEALTHY | is stalled
            observedGeneration: 1, conditions: [Stalled/True/AccessDenied/1] | PENDING | has not applied
            """)
    void judgesAKustomization(String status, Verdict.State state, String message) {
        assertVerdict(Kustomizations.judge(kustomization("", status), source("", ""), false, NOW), state, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ref: {tag: '3'} | observedGeneration: 1 | has not fetched 3
            ref: {tag: '3'} | `` | has not fetched 3
            ref: {tag: '3'} | observedGeneration: 1, conditions: [Ready/False/OCIArtifactPullFailed/2] | OCIArtifactPullFailed
            `` | observedGeneration: 1 | has not fetched 2
            `` | artifact: null | has not fetched 2
            suspend: true | `` | is suspended
            """)
    void theOldRevisionNeitherPassesNorFailsWhileTheSourceIsBehind(String spec, String status, String message) {
        for (String own : List.of("", "conditions: [Ready/False/HealthCheckFailed/2]")) {
            assertVerdict(
                    Kustomizations.judge(kustomization("", own), source(spec, status), true, NOW),
                    Verdict.State.PENDING,
                    message);
        }
        assertVerdict(HelmReleases.judge(release("", ""), source(spec, status), true), Verdict.State.PENDING, message);
    }

    @Test
    void aFailureThatMayBeLeftFromThePreviousGenerationMustLast() {
        KustomizationState failed =
                kustomization("", "observedGeneration: 1, conditions: [Ready/False/HealthCheckFailed/2]");

        Verdict verdict = Kustomizations.judge(failed, source("", ""), false, FAILED_AT.plusSeconds(1));

        assertThat(verdict.state()).isEqualTo(Verdict.State.PENDING);
        assertThat(verdict.until()).isEqualTo(FAILED_AT.plusSeconds(3));
    }

    @Test
    void aPeriodicRunDoesNotDisturbAHealthyCheck() {
        KustomizationState running = kustomization("", "conditions: [Ready/Unknown/Progressing/2]");

        assertThat(Kustomizations.judge(running, source("", ""), true, NOW).isHealthy())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | inventory: null | PENDING | empty inventory
            kubeConfig: {} | `` | PENDING | set its spec.wait
            kubeConfig: {}, wait: true | `` | HEALTHY | applied
            """)
    void anInventoryCannotAlwaysTell(String spec, String status, Verdict.State state, String message) {
        assertVerdict(
                Kustomizations.withoutInventory(kustomization(spec, status), Verdict.healthy("applied"))
                        .orElseThrow(),
                state,
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | `` | HEALTHY | has released 2@sha256:b
            `` | lastAttemptedRevisionDigest: null, lastAttemptedRevision: '2' | HEALTHY | has released
            `` | lastAttemptedRevisionDigest: null, lastAttemptedRevision: '1' | PENDING | has not released
            `` | lastAttemptedRevisionDigest: 'sha256:a' | PENDING | has not released
            `` | observedGeneration: 1 | PENDING | at generation 2
            suspend: true | `` | PENDING | is suspended
            chart: {spec: {version: '3'}} | `` | PENDING | ask for its chart
            `` | conditions: [Ready/True/Succeeded/2, Reconciling/True/Progressing/2] | PENDING | has not released
            `` | conditions: [Ready/False/UpgradeFailed/2] | PENDING | UpgradeFailed
            `` | conditions: [Ready/False/UpgradeFailed/2, Released/False/UpgradeFailed/2, Reconciling/True/ProgressingWithRetry/2] | UNHEALTHY | failed (UpgradeFailed
            `` | conditions: [Ready/Unknown/Progressing/2, Released/False/UpgradeFailed/2] | PENDING | has not released
            `` | conditions: [Ready/False/UpgradeFailed/2, Released/False/UpgradeFailed/1] | PENDING | has not released
            `` | lastAttemptedRevisionDigest: 'sha256:a', conditions: [Ready/False/UpgradeFailed/2, Released/False/UpgradeFailed/2] | PENDING | has not released
            `` | conditions: [ROLLED_BACK] | UNHEALTHY | remediated (UpgradeFailed
            `` | lastAttemptedGeneration: 1, conditions: [ROLLED_BACK] | PENDING | has not released
            `` | lastAttemptedRevisionDigest: 'sha256:a', conditions: [ROLLED_BACK] | PENDING | has not released
            `` | conditions: [Ready/Unknown/Progressing/2, Remediated/True/RollbackSucceeded/2] | PENDING | has not released
            `` | conditions: [Stalled/True/RetriesExceeded/2] | UNHEALTHY | is stalled
            `` | lastAttemptedRevisionDigest: 'sha256:a', conditions: [Stalled/True/RetriesExceeded/2] | PENDING | has not released
            `` | lastAttemptedGeneration: 1, conditions: [Stalled/True/AccessDenied/2] | UNHEALTHY | AccessDenied
            """)
    void judgesAHelmRelease(String spec, String status, Verdict.State state, String message) {
        String rolledBack =
                "Ready/False/RollbackSucceeded/2, Remediated/True/RollbackSucceeded/2, Released/False/UpgradeFailed/2";

        assertVerdict(
                HelmReleases.judge(release(spec, status.replace("ROLLED_BACK", rolledBack)), source("", ""), false),
                state,
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            interval: 10m, retryInterval: 30s | lastAppliedRevision: 1@sha256:a, conditions: [Ready/False/PruneFailed/2] | 50
            interval: 1m | lastAppliedRevision: 1@sha256:a, conditions: [Ready/False/ReconciliationFailed/2] | 80
            interval: 1h | lastAppliedRevision: 1@sha256:a, conditions: [Ready/False/ReconciliationFailed/2] | 20
            interval: 1m | lastAppliedRevision: 1@sha256:a, conditions: [Ready/False/BuildFailed/2] | 0
            interval: 1m | conditions: [Ready/False/HealthCheckFailed/2] | 0
            """)
    void anErrorThatFluxWillRetryCountsOnceItHasLasted(String spec, String status, int grace) {
        KustomizationState failed = kustomization(spec, status);
        Instant end = FAILED_AT.plusSeconds(grace);

        assertThat(Kustomizations.judge(failed, source("", ""), true, end.minusSeconds(1))
                        .until())
                .isEqualTo(end);
        assertVerdict(Kustomizations.judge(failed, source("", ""), true, end), Verdict.State.UNHEALTHY, "failed at");
    }

    /** The latest failure came so many seconds after the first, and an hour has passed since. */
    @ParameterizedTest
    @CsvSource({
        "ReconciliationFailed, 0, PENDING",
        "BuildFailed, 0, PENDING",
        "ReconciliationFailed, 3, PENDING",
        "ReconciliationFailed, 20, UNHEALTHY",
        "BuildFailed, 600, UNHEALTHY"
    })
    void anAppliedRevisionFailsOnlyOnceARetryHasFailed(String reason, int seconds, Verdict.State state) {
        KustomizationState failed = kustomization("interval: 10m", "conditions: [Ready/False/" + reason + "/2]");

        ApplyProgress stage = Kustomizations.stage(
                failed, source("", ""), true, FAILED_AT.minusSeconds(seconds), FAILED_AT.plusSeconds(3600));

        assertVerdict(stage.verdict(), state, reason);
        assertThat(stage.with(List.of(Verdict.unhealthy("", FAILED_AT))).state())
                .isEqualTo(Verdict.State.UNHEALTHY);
    }

    /** The last column is the verdict when an object has failed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | `` | `` | UNHEALTHY
            `` | `` | conditions: [Ready/False/ArtifactFailed/2, Released/True/UpgradeSucceeded/2] | UNHEALTHY
            `` | `` | observedGeneration: 1 | PENDING
            `` | artifact: {revision: 2@sha256:c} | `` | PENDING
            ref: {tag: '3'} | `` | `` | PENDING
            ref: {digest: 'sha256:c'} | observedGeneration: 1 | `` | PENDING
            """)
    void aSourceThatFailsHidesNoFaultOfTheReleaseThatItHolds(
            String spec, String status, String own, Verdict.State expected) {
        Origin down = source(spec, "conditions: [Ready/False/OCIArtifactPullFailed/2], " + status);

        for (ApplyProgress stage : List.of(
                Kustomizations.stage(kustomization("", own), down, true, null, NOW),
                HelmReleases.stage(release("", own), down, true, NOW),
                UpstreamObjects.PASSED.after(UpstreamObjects.parent(kustomization("", own), down)))) {
            assertThat(stage.with(List.of(Verdict.healthy(""))).state()).isEqualTo(Verdict.State.PENDING);
            assertThat(stage.with(List.of(Verdict.unhealthy("", FAILED_AT))).state())
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"Progressing, 29, PENDING", "Progressing, 30, UNHEALTHY", "ProgressingWithRetry, 0, UNHEALTHY"})
    void aHelmActionThatIsRepeatedAtOnceCountsOnceItHasLasted(String run, int seconds, Verdict.State state) {
        HelmReleaseState failed = release(
                "",
                "conditions: [Ready/False/UpgradeFailed/2, Released/False/UpgradeFailed/2, Reconciling/True/%s/2]"
                        .formatted(run));

        assertThat(HelmReleases.stage(failed, source("", ""), true, FAILED_AT.plusSeconds(seconds))
                        .verdict()
                        .state())
                .isEqualTo(state);
    }

    /** The last column is the time from which the objects are the release's, in seconds after the run began. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | always
            conditions: [Ready/False/ReconciliationFailed/2] | always
            conditions: [Ready/False/ReconciliationFailed/2, Healthy/False/HealthCheckFailed/2] | never
            lastAppliedRevision: 1@sha256:a, conditions: [Ready/Unknown/Progressing/2, WAITING] | always
            observedGeneration: 1, conditions: [Ready/Unknown/Progressing/2, WAITING] | -5
            lastAppliedRevision: 1@sha256:a, conditions: [Ready/Unknown/Progressing/2] | 0
            observedGeneration: 1, conditions: [Ready/Unknown/Progressing/1] | never
            lastAttemptedRevision: 1@sha256:a, conditions: [Ready/Unknown/Progressing/2] | never
            """)
    void theObjectsOfAKustomizationThatIsAtWorkCountIfTheyAreThisReleases(String status, String since) {
        Instant expected = switch (since) {
            case "always" -> ApplyProgress.ALWAYS;
            case "never" -> null;
            default -> FAILED_AT.plusSeconds(Integer.parseInt(since));
        };

        assertThat(Kustomizations.stage(kustomization("", status), source("", ""), false, null, FAILED_AT)
                        .objectsSince())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"HEALTHY, 0, PENDING", "UNHEALTHY, -1, PENDING", "UNHEALTHY, 0, UNHEALTHY"})
    void whileHelmIsAtWorkOnlyANewFailureCounts(Verdict.State object, int failedAfter, Verdict.State whole) {
        ApplyProgress stage =
                HelmReleases.stage(release("", "conditions: [Ready/Unknown/Progressing/2]"), source("", ""), true, NOW);

        assertThat(stage.with(List.of(new Verdict(object, "", FAILED_AT.plusSeconds(failedAfter), null)))
                        .state())
                .isEqualTo(whole);
    }

    /** The last two columns are the verdicts of a child that is Healthy, and of one that is Unhealthy. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            variable | `` | HEALTHY | UNHEALTHY
            variable | lastAppliedRevision: 1@sha256:a, conditions: [Ready/False/BuildFailed/2] | HEALTHY | UNHEALTHY
            variable | observedGeneration: 1, conditions: [Ready/False/BuildFailed/2] | PENDING | PENDING
            variable | conditions: [Stalled/True/InvalidCELExpression/2] | PENDING | PENDING
            variable | observedGeneration: 1, conditions: [WAITING] | PENDING | UNHEALTHY
            source | `` | HEALTHY | UNHEALTHY
            source | conditions: [Ready/Unknown/Progressing/2] | HEALTHY | UNHEALTHY
            source | lastAppliedRevision: 1@sha256:a | PENDING | PENDING
            source | lastAppliedRevision: 1@sha256:a, conditions: [WAITING] | HEALTHY | UNHEALTHY
            """)
    void aChildAnswersOnlyOnceItsParentHasPassedTheReleaseOn(
            String carrier, String status, Verdict.State healthy, Verdict.State unhealthy) {
        ApplyProgress parent =
                UpstreamObjects.parent(kustomization("", status), carrier.equals("source") ? source("", "") : null);

        assertThat(ApplyProgress.of(Verdict.healthy("")).after(parent).verdict().state())
                .isEqualTo(healthy);
        assertThat(ApplyProgress.of(Verdict.unhealthy("", null))
                        .after(parent)
                        .verdict()
                        .state())
                .isEqualTo(unhealthy);
    }

    private static void assertVerdict(Verdict verdict, Verdict.State state, String message) {
        assertThat(verdict.message()).contains(message);
        assertThat(verdict.state()).isEqualTo(state);
        assertThat(verdict.failedAt()).isEqualTo(state == Verdict.State.UNHEALTHY ? FAILED_AT : null);
    }

    private static KustomizationState kustomization(String spec, String status) {
        String applied =
                "lastAppliedRevision: 2@sha256:b, lastAttemptedRevision: 2@sha256:b, inventory: {entries: [{id: x}]}, ";
        return read(KustomizationState.class, spec, applied + status);
    }

    private static HelmReleaseState release(String spec, String status) {
        return read(
                HelmReleaseState.class,
                spec,
                "lastAttemptedGeneration: 2, lastAttemptedRevisionDigest: 'sha256:b', " + status);
    }

    private static Origin source(String spec, String status) {
        SourceState state =
                read(SourceState.class, "ref: {tag: '2'}, " + spec, "artifact: {revision: 2@sha256:b}, " + status);
        return new Origin("OCIRepository", state.key(), state);
    }

    /** A condition is written {@code type/status/reason/generation}. Of two equal keys, the later wins. */
    private static <T> T read(Class<T> model, String spec, String status) {
        return Fixtures.read(
                model,
                "{metadata: {name: app, generation: 2}, spec: {%s}, status: {observedGeneration: 2, %s, %s}}"
                        .formatted(spec, READY, status)
                        .replace(
                                "WAITING",
                                "{type: Healthy, status: Unknown, message: Running health checks for revision 2@sha256:b}")
                        .replaceAll(
                                "(\\w+)/(\\w+)/(\\w+)/(\\d)",
                                "{type: $1, status: '$2', reason: $3, observedGeneration: $4, lastTransitionTime: '"
                                        + FAILED_AT + "'}"));
    }
}
