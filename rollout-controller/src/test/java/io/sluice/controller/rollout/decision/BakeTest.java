package io.sluice.controller.rollout.decision;

import static io.sluice.controller.rollout.decision.World.CHECKED;
import static io.sluice.controller.rollout.decision.World.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BakeTest {
    private final World world = new World("bakeTime: 10m, deployTimeout: 5m, " + CHECKED).report("errors", "Healthy");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            suspend: false              | SUCCEEDED   | True/RolloutSucceeded
            deployTimeout: 1m           | SUCCEEDED   | True/BakeTimePassed
            healthCheckSelector: {}     | SUCCEEDED   | True/BakeTimePassed
            bakeTime: 500ms             | IN_PROGRESS | False/Baking
            healthCheckSelector: {selector: {}}    | DEPLOYING | False/Deploying
            healthCheckSelector: {matchLabels: {}} | DEPLOYING | False/Deploying
            """)
    void whatANewEntryWaitsFor(String spec, BakeStatus bake, String ready) {
        var fresh = new World(spec).publish("1.0.0");
        assertThat(fresh.current().bake()).isEqualTo(bake);
        assertThat(fresh.verdict("Ready")).isEqualTo(ready);
    }

    @Test
    void passesOnItsTimerAndOnlyThenIsReady() {
        world.publish("1.0.0")
                .after("1M")
                .report("errors", "Healthy")
                .publish("1.1.0")
                .after("9M59S");
        assertThat(world.verdict("Ready")).isEqualTo("False/Baking");
        assertThat(world.status.blockers())
                .extracting(Blocker::kind, Blocker::until)
                .containsExactly(tuple("Bake", START.plusSeconds(660)));
        assertThat(world.after("1S").status.history().get(1).bakeEndTime()).isEqualTo(START.plusSeconds(660));
        assertThat(world.events)
                .containsSubsequence(
                        "BakeTimeDeploying",
                        "DeploymentSucceeded",
                        "BakeTimeStarted",
                        "BakeTimePassed",
                        "BakeTimeDeploying");
    }

    @Test
    void aHealthyFromTheSameSecondDoesNotCount() {
        assertThat(world.publish("1.0.0").current().bake()).isEqualTo(BakeStatus.DEPLOYING);
        assertThat(world.checks.get("errors").status())
                .extracting(HealthCheck.Status::status, HealthCheck.Status::lastChangeTime)
                .containsExactly("Pending", START);
    }

    @Test
    void aHealthyFromBeforeALateTargetWriteDoesNotCount() {
        world.refusal = "denied";
        world.publish("1.0.0").after("2S").report("errors", "Healthy").refusal = null;
        assertThat(world.after("1M").targetTag).isEqualTo("1.0.0");
        assertThat(world.current().bake()).isEqualTo(BakeStatus.DEPLOYING);
    }

    @ParameterizedTest(name = "{0}, changed at {1}, shared {2}")
    @CsvSource({
        "Unhealthy, -5, false, true",
        "Unhealthy, -5, true, false",
        "Pending, -5, true, true",
        "Pending, 0, false, true",
        "Unhealthy, 0, false, false",
        "Healthy, , false, true"
    })
    void resetsOnlyWhatIsStale(String health, Integer changedAt, boolean shared, boolean reset) {
        world.sharingChecks = shared ? List.of(new World("").rollout()) : List.of();
        var stored = new HealthCheck.Status(
                health, "old", START.minusSeconds(5), changedAt == null ? null : START.plusSeconds(changedAt));
        HealthCheck.Status after = world.check("errors", stored)
                .publish("1.0.0")
                .checks
                .get("errors")
                .status();
        assertThat(after).isEqualTo(reset ? new HealthCheck.Status("Pending", after.message(), null, START) : stored);
    }

    @Test
    void aResetKeepsAnErrorThatAnotherBakeHasYetToSee() {
        world.sharingChecks = List.of(new World("bakeTime: 1h").publish("7.0.0").rollout());
        world.after("1M")
                .report("errors", "Unhealthy")
                .after("1S")
                .report("errors", "Healthy")
                .publish("1.0.0");
        assertThat(world.checks.get("errors").status())
                .extracting(HealthCheck.Status::status, HealthCheck.Status::lastErrorTime)
                .containsExactly("Pending", START.plusSeconds(60));
    }

    @ParameterizedTest(name = "started {0}, then {1} with an error at {2}")
    @CsvSource({
        "false, Healthy, 0, FAILED",
        "false, Unhealthy, , DEPLOYING",
        "false, Healthy, -1, IN_PROGRESS",
        "true, Unhealthy, , FAILED",
        "true, Healthy, 3, FAILED",
        "true, Pending, , IN_PROGRESS"
    })
    void whatFailsABake(boolean started, String health, Integer errorAt, BakeStatus expected) {
        world.publish("1.0.0").report("errors", started ? "Healthy" : "Pending").after("5S");
        world.check(
                "errors",
                new HealthCheck.Status(health, "5xx", errorAt == null ? null : START.plusSeconds(errorAt), world.now));
        assertThat(world.current().bake()).isEqualTo(expected);
        assertThat(world.current().failedHealthChecks())
                .isEqualTo(
                        expected == BakeStatus.FAILED
                                ? List.of(new HistoryEntry.FailedHealthCheck("errors", "shop", "5xx"))
                                : null);
    }

    @ParameterizedTest
    @CsvSource({", IN_PROGRESS", "-60, DEPLOYING"})
    void aWriterThatDropsOurStampIsResetOnlyOnce(Integer ownStamp, BakeStatus expected) {
        var report =
                new HealthCheck.Status("Healthy", null, null, ownStamp == null ? null : START.plusSeconds(ownStamp));
        assertThat(world.publish("1.0.0")
                        .check("errors", report)
                        .checks
                        .get("errors")
                        .status())
                .isEqualTo(report);
        assertThat(world.current().bake()).isEqualTo(expected);
    }

    @Test
    void aTargetPutRightMidBakeNeedsAFreshReport() {
        world.publish("1.0.0")
                .report("errors", "Healthy")
                .after("1M")
                .editTarget("by-hand")
                .after("1H");
        assertThat(world.current().bake()).isEqualTo(BakeStatus.IN_PROGRESS);
        assertThat(world.report("errors", "Healthy").after("9M59S").current().succeeded())
                .isFalse();
        assertThat(world.after("1S").current().succeeded()).isTrue();
    }

    @Test
    void aTimeoutListsWhatItWaitedFor() {
        world.report("latency", "Healthy")
                .publish("1.0.0")
                .report("errors", "Healthy")
                .after("5M");
        assertThat(world.verdict("Ready")).isEqualTo("False/BakeTimeFailed");
        assertThat(world.current().failedHealthChecks())
                .extracting(HistoryEntry.FailedHealthCheck::name)
                .containsExactly("latency");
        assertThat(world.publish("1.1.0").blockers()).containsExactly("Bake");
    }

    @Test
    void aSelectorThatMatchesNothingWaitsAndSaysSo() {
        world.checks.clear();
        assertThat(world.publish("1.0.0").condition("Ready").message())
                .contains("app=shop", "spec.healthCheckSelector");
    }

    @Test
    void aPendingCheckDelaysThePass() {
        world.publish("1.0.0")
                .report("errors", "Healthy")
                .report("errors", "Pending")
                .after("1H");
        assertThat(world.current().bakeStatusMessage()).contains("shop/errors");
        assertThat(world.report("errors", "Healthy").after("9M59S").current().succeeded())
                .isFalse();
        assertThat(world.after("1S").current().succeeded()).isTrue();
    }

    @Test
    void doubtNeitherPassesNorTimesOutABake() {
        world.publish("1.0.0").doubts = new SnapshotDoubts(List.of(), List.of("the watch broke"));
        assertThat(world.report("errors", "Healthy").after("20M").current().bake())
                .isEqualTo(BakeStatus.DEPLOYING);
    }

    @Test
    void anUnhealthyCheckHoldsAllButTheFirstDeploy() {
        world.report("errors", "Unhealthy")
                .after("1S")
                .publish("1.0.0")
                .report("errors", "Healthy")
                .after("11M")
                .report("errors", "Unhealthy")
                .publish("1.1.0");
        assertThat(world.deployed()).containsExactly("1.0.0");
        assertThat(world.verdict("DeploymentBlocked")).isEqualTo("True/UnhealthyHealthChecks");
        assertThat(world.events).containsOnlyOnce("HealthCheckBlocking");
    }

    @ParameterizedTest
    @CsvSource({"1M, PreviousBakeFailed", "11M, DeployedWithUnhealthyHealthChecks"})
    void inRecoveryErrorsRestartTheClockAndNothingTimesOut(String sickAfter, String reason) {
        world.publish("1.0.0")
                .report("errors", "Healthy")
                .after(sickAfter)
                .report("errors", "Unhealthy")
                .publish("1.1.0")
                .annotate("force-deploy", "1.1.0");
        assertThat(world.verdict("BakeFailureDisabled")).isEqualTo("True/" + reason);
        assertThat(world.after("1H").current().bake()).isEqualTo(BakeStatus.DEPLOYING);

        world.report("errors", "Healthy").after("9M").report("errors", "Unhealthy");
        assertThat(world.current().bakeStartTime()).isEqualTo(world.now);
        assertThat(world.after("1H").current().bake()).isEqualTo(BakeStatus.IN_PROGRESS);
        assertThat(world.report("errors", "Healthy").after("9M59S").current().succeeded())
                .isFalse();
        assertThat(world.after("1S").current().succeeded()).isTrue();
        assertThat(world.publish("1.2.0").verdict("BakeFailureDisabled")).isEqualTo("False/Normal");
    }

    @Test
    void aRefusedNamespaceSelectorNeverPasses() {
        var refused = new World("healthCheckSelector: {selector: {}, namespaceSelector: {}}, wantedVersion: 1.0.0");
        refused.crossNamespaceRefs = false;
        assertThat(refused.settle().report("errors", "Healthy").current().bake())
                .isEqualTo(BakeStatus.DEPLOYING);
        assertThat(refused.condition("Ready").message()).contains("--no-cross-namespace-refs");
    }
}
