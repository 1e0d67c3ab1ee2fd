package io.sluice.controller.health.decision;

import static io.sluice.controller.health.decision.Verdict.State.HEALTHY;
import static io.sluice.controller.health.decision.Verdict.State.PENDING;
import static io.sluice.controller.health.decision.Verdict.State.UNHEALTHY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.flux.SourceState;
import io.sluice.controller.Fixtures;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Replays statuses that source-controller and kustomize-controller wrote, at the versions in
 * {@code docs/getting-started.md}.
 * A recording starts with an OCIRepository and its Kustomization; each further line is a later state of one of them.
 * Fields and writes that add nothing are left out.
 */
class RecordedFluxTest {
    /** Later than every recording, so that no grace period hides a failure. */
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

    /** Flux writes conditions first, so each object is Ready at its new generation while it shows the old revision. */
    @Test
    void aReadyThatArrivesBeforeItsRevisionDoesNotPass() throws IOException {
        assertThat(replay("new-tag"))
                .extracting(Verdict::state)
                .containsExactly(HEALTHY, PENDING, PENDING, PENDING, PENDING, HEALTHY);
    }

    /** The source keeps its old artifact, and the Kustomization is never touched. */
    @Test
    void aTagThatTheRegistryLacksDoesNotPassOnTheOldReady() throws IOException {
        List<Verdict> verdicts = replay("missing-tag");

        assertThat(verdicts).extracting(Verdict::state).containsExactly(HEALTHY, PENDING, PENDING);
        assertThat(verdicts.getLast().message()).contains("9.9.9", "MANIFEST_UNKNOWN");
    }

    /** Under {@code spec.wait}, {@code lastAppliedRevision} stays at the good release while the bad one is live. */
    @Test
    void aRollbackNeitherInheritsTheFailureNorPassesBeforeItIsApplied() throws IOException {
        List<Verdict> verdicts = replay("failed-wait");

        assertThat(verdicts)
                .extracting(Verdict::state)
                .containsExactly(PENDING, PENDING, PENDING, UNHEALTHY, PENDING, PENDING, PENDING, PENDING, HEALTHY);
        assertThat(verdicts.get(3).message()).contains("1.2.0", "Deployment/waiting/checkout");
    }

    /** A Rollout quotes only the start of a check's message, and a whole digest would push the culprit out of it. */
    @Test
    void aDigestLeavesRoomForTheCauseOfAFailure() throws IOException {
        Verdict failure = replay("failed-wait").get(3).about("Kustomization", new ObjectKey("waiting", "checkout"));

        assertThat(failure.message()).contains("failed at 1.2.0@sha256:76fbc6a09490 (HealthCheckFailed");
    }

    @Test
    void aRollbackIsPendingWhileFluxStillWaitsForTheBadRelease() throws IOException {
        List<Verdict> verdicts = replay("rollback-behind-wait");

        assertThat(verdicts).extracting(Verdict::state).containsOnly(PENDING);
        assertThat(verdicts.getLast().message())
                .contains("has not applied 1.1.0", "Running health checks for revision 1.3.0", "9m30s");
    }

    /** A run that began before the variable changed stamps its Ready with the new generation. The revision is the same. */
    @Test
    void aRunOfThePreviousGenerationDoesNotPassANewVariable() throws IOException {
        assertThat(replay("variable-changed-mid-run"))
                .extracting(Verdict::state)
                .containsExactly(PENDING, PENDING, PENDING, PENDING, PENDING, HEALTHY);
    }

    /** When the tag leaves Git, the parent deletes it, and Flux applies {@code latest} until it is written again. */
    @Test
    void aDetourThroughLatestDoesNotPassForTheRestoredTag() throws IOException {
        List<Verdict> verdicts = replay("tag-left-git");

        assertThat(verdicts.get(3).message()).startsWith("has applied latest@");
        assertThat(verdicts.subList(4, 8))
                .extracting(Verdict::state)
                .containsExactly(PENDING, PENDING, PENDING, HEALTHY);
        assertThat(verdicts.getLast().message()).startsWith("has applied 1.0.0@");
    }

    /** The verdict on the first pair, and after each later line. */
    private static List<Verdict> replay(String recording) throws IOException {
        List<Verdict> verdicts = new ArrayList<>();
        Origin source = null;
        KustomizationState kustomization = null;
        for (String line : lines(recording)) {
            if (line.contains("\"kind\":\"OCIRepository\"")) {
                SourceState state = Fixtures.read(SourceState.class, line);
                source = new Origin("OCIRepository", state.key(), state);
            } else {
                kustomization = Fixtures.read(KustomizationState.class, line);
            }
            if (kustomization != null) {
                boolean wasHealthy = !verdicts.isEmpty() && verdicts.getLast().isHealthy();
                verdicts.add(Kustomizations.judge(kustomization, source, wasHealthy, NOW));
            }
        }
        return verdicts;
    }

    private static List<String> lines(String recording) throws IOException {
        try (InputStream file = RecordedFluxTest.class.getResourceAsStream("/health/" + recording + ".jsonl")) {
            return new String(file.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
