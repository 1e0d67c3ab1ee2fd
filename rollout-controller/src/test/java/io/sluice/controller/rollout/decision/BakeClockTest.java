package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.Fixtures;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only observed health counts as bake time, and a bake that cannot go on calls for a person. */
class BakeClockTest {
    private static final String SPEC = "bakeTime: 10m, " + World.CHECKED;

    private final World world = new World(SPEC);

    private World baking() {
        return world.measure("errors", "Healthy").publish("1.0.0");
    }

    private long passedAfter() {
        assertThat(world.after("5H").current().bake()).isEqualTo(BakeStatus.SUCCEEDED);
        return Duration.between(World.START, world.current().bakeEndTime()).toSeconds();
    }

    private void monitor(String health, String maxAge) {
        world.putCheck(new HealthCheck(
                Fixtures.meta("monitor", 1, Map.of()),
                new HealthCheck.Spec("mine", null, maxAge),
                new HealthCheck.Status(health, "says " + health, null, World.START).withTimes(world.now, null, null)));
        world.settle();
    }

    @Test
    void aPauseMovesTheEndAndNotTheStart() {
        baking().after("4M").measure("errors", "Pending").after("7M");
        assertThat(world.current().bakeClock())
                .extracting(BakeClock::pausedSince, BakeClock::expectedEndTime)
                .containsExactly(World.START.plusSeconds(240), null);
        assertThat(world.condition("Ready").message()).contains("paused", "6m", "shop/errors");

        world.measure("errors", "Healthy");
        assertThat(world.current().bakeClock().expectedEndTime()).isEqualTo(World.START.plusSeconds(1020));
        assertThat(passedAfter()).isEqualTo(1020);
        assertThat(world.current().bakeStartTime()).isEqualTo(World.START);
        assertThat(world.current().bakeClock().pausedSeconds()).isEqualTo(420);
    }

    @Test
    void aRunningClockCostsFewWrites() {
        baking().statusWrites = 0;
        assertThat(passedAfter()).isEqualTo(600);
        assertThat(world.statusWrites).isLessThanOrEqualTo(10);
    }

    @Test
    void aClockWithOnlyOtherWritersChecksCostsNoWrite() {
        world.report("errors", "Healthy").publish("1.0.0").report("errors", "Healthy").statusWrites = 0;
        assertThat(world.after("9M59S").statusWrites).isZero();
    }

    @Test
    void afterACrashOnlyConfirmedTimeCounts() {
        baking().after("4M30S").outage("1H").settle();
        assertThat(passedAfter()).isEqualTo(270 + 3600 + 360);
    }

    @Test
    void theNextLeaderFailsABakeThatBreachedMeanwhile() {
        baking().after("9M").outage("5M").measure("errors", "Unhealthy");
        assertThat(world.current().bake()).isEqualTo(BakeStatus.FAILED);
    }

    @Test
    void aHealthyThatNobodyEvaluatesNeitherPassesNorFails() {
        baking().after("9M30S").evaluating = false;
        assertThat(world.after("1H").verdict("Ready")).isEqualTo("False/Stalled");
        assertThat(world.condition("Ready").message()).contains("shop/errors to be evaluated");

        world.evaluating = true;
        world.evaluatingSince = world.now;
        world.settle();
        assertThat(passedAfter()).isEqualTo(570 + 3600 + 60);
    }

    @Test
    void aSlowConfirmationStillPasses() {
        baking().after("9M59S").evaluating = false;
        world.after("31S").evaluating = true;
        assertThat(world.settle().current().bake()).isEqualTo(BakeStatus.SUCCEEDED);
    }

    @Test
    void aBakeFromBeforeTheClockWasStoredProvesNothing() {
        HealthCheck check = baking().after("9M").checks.get("errors");
        world.putCheck(check.withStatus(check.status().withTimes(null, null, null)));
        world.onlyKuberiksFields().outage("10S").settle();
        assertThat(passedAfter()).isEqualTo(550 + 600);
    }

    @Test
    void aLapseBetweenTwoPassesIsNotCounted() {
        world.report("errors", "Healthy")
                .publish("1.0.0")
                .report("errors", "Healthy")
                .after("1M");
        HealthCheck check = world.checks.get("errors");
        world.putCheck(check.withStatus(new HealthCheck.Status("Pending", null, null, World.START)));
        world.now = world.now.plusSeconds(3600);
        world.putCheck(check);
        assertThat(world.settle().current().bake()).isEqualTo(BakeStatus.IN_PROGRESS);
    }

    @ParameterizedTest
    @CsvSource({"0, SUCCEEDED", "3500, IN_PROGRESS"})
    void anotherWritersHealthyOutlastsACrashUnlessItChangedMeanwhile(int changedAt, BakeStatus expected) {
        world.report("errors", "Healthy")
                .publish("1.0.0")
                .report("errors", "Healthy")
                .after("1M");
        world.checks.put(
                "errors",
                world.checks
                        .get("errors")
                        .withStatus(new HealthCheck.Status("Healthy", null, null, World.START.plusSeconds(changedAt))));
        assertThat(world.outage("1H").settle().current().bake()).isEqualTo(expected);
    }

    @Test
    void aDoubtPausesTheClock() {
        baking().after("1M").doubts = new SnapshotDoubts(List.of(), List.of("the watch broke"));
        world.settle().after("2M").doubts = SnapshotDoubts.NONE;
        world.settle();
        assertThat(passedAfter()).isEqualTo(720);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deleted", "replaced", "edited"})
    void aBreachingCheckThatIsTakenAwayRestartsTheBake(String how) {
        world.measure("latency", "Healthy");
        baking().after("9M").measure("latency", "Pending").after("30S").findings.remove("latency");
        HealthCheck old = world.checks.remove("latency");
        if (!how.equals("deleted")) {
            var meta = new ObjectMeta(
                    "latency",
                    "shop",
                    how.equals("edited") ? old.metadata().uid() : "other",
                    "2",
                    2,
                    Map.of(),
                    Map.of(),
                    List.of(),
                    null);
            world.putCheck(new HealthCheck(meta, old.spec(), old.status()));
            world.findings.put("latency", "Healthy");
        }
        world.settle();
        assertThat(passedAfter()).isEqualTo(570 + 600);
        assertThat(world.current().bakeStatusMessage()).contains("started again", "shop/latency");
    }

    @Test
    void aHealthyOlderThanMaxAgeIsPending() {
        world.publish("1.0.0");
        monitor("Healthy", "2m");
        monitor("Healthy", "2m");
        assertThat(world.after("9M").current().bakeClock().pausedSince()).isEqualTo(World.START.plusSeconds(120));
        assertThat(world.condition("Ready").message()).contains("spec.maxAge");
        while (world.current().bake().isRunning()) {
            monitor("Healthy", "2m");
            world.after("1M");
        }
        assertThat(passedAfter()).isEqualTo(540 + 480);
    }

    @ParameterizedTest
    @CsvSource({"'', 10M", "', deployTimeout: 3m', 3M"})
    void aBlindCheckStallsTheBakeAndBansNothing(String timeout, String patience) {
        world.respec(SPEC + timeout);
        baking().after("1M").measure("errors", "Pending").after(patience + "-1S");
        assertThat(world.verdict("Ready")).isEqualTo("False/Baking");

        assertThat(world.after("1S").verdict("Ready")).isEqualTo("False/Stalled");
        assertThat(world.after("3H").condition("Ready").message()).contains("finds Pending");
        assertThat(world.current().bake()).isEqualTo(BakeStatus.IN_PROGRESS);
        assertThat(world.status.failedTags()).isEmpty();
        assertThat(world.events).containsOnlyOnce("Stalled");
        assertThat(world.measure("errors", "Healthy").verdict("Ready")).isEqualTo("False/Baking");
    }

    @Test
    void aBakeThatNeverStartsAndHasNoTimeoutStalls() {
        assertThat(world.measure("errors", "Pending")
                        .publish("1.0.0")
                        .after("10M")
                        .verdict("Ready"))
                .isEqualTo("False/Stalled");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRecoveryThatDoesNotRecoverStalls(boolean flapping) {
        world.respec(SPEC + ", deployTimeout: 5m");
        baking().measure("errors", "Unhealthy").after("1S").publish("1.1.0").annotate("force-deploy", "1.1.0");
        for (int minute = 0; minute < 8; minute++) {
            world.measure("errors", flapping ? "Healthy" : "Unhealthy")
                    .after("1M")
                    .measure("errors", "Unhealthy");
        }
        assertThat(world.verdict("Ready")).isEqualTo("False/Stalled");
        assertThat(world.events).containsOnlyOnce("Stalled");
        assertThat(world.measure("errors", "Healthy").after("10M").verdict("Ready"))
                .isEqualTo("True/BakeTimePassed");
    }

    @Test
    void aBuiltInCheckHoldsUntilItHasRecovered() {
        baking().after("11M")
                .measure("errors", "Unhealthy")
                .publish("1.1.0")
                .measure("errors", "Pending")
                .after("1H");
        assertThat(world.status.blockers().getFirst().message())
                .contains("finds Unhealthy", "has not been Healthy since");
        assertThat(world.measure("errors", "Healthy").targetTag).isEqualTo("1.1.0");
    }

    @Test
    void anotherWritersSilenceHoldsAndItsPendingDoesNot() {
        world.respec(World.CHECKED).publish("1.0.0");
        monitor("Healthy", "2m");
        monitor("Healthy", "2m");
        monitor("Unhealthy", "2m");
        assertThat(world.publish("1.1.0").after("1H").settle().blockers()).containsExactly("HealthCheck");
        monitor("Pending", "2m");
        assertThat(world.targetTag).isEqualTo("1.1.0");
    }

    @ParameterizedTest
    @CsvSource({"shop/app, false", "shop/other, true"})
    void checksThatDoNotFollowTheTagAreWarnedOf(String followed, boolean warned) {
        baking();
        HealthCheck check = world.checks.get("errors");
        world.putCheck(check.withStatus(check.status().withFindings(null, List.of(followed))));
        assertThat(world.settle().events.contains("NoCheckFollowsRelease")).isEqualTo(warned);
    }

    @Test
    void aReportThatMayHaveRunOutDuringACrashIsNotCounted() {
        world.publish("1.0.0");
        monitor("Healthy", "7m");
        monitor("Healthy", "7m");
        world.after("6M").now = World.START.plusSeconds(720);
        HealthCheck check = world.checks.get("monitor");
        world.checks.put("monitor", check.withStatus(check.status().withTimes(world.now, null, null)));
        assertThat(world.outage("1M").settle().current().bakeClock().expectedEndTime())
                .isEqualTo(World.START.plusSeconds(960));
    }

    @Test
    void aPauseThatAPassSeesLateCountsFromItsStart() {
        baking().after("10S").findings.put("errors", "Pending");
        world.evaluate();
        world.now = world.now.plusSeconds(40);
        HealthCheck check = world.checks.get("errors");
        world.putCheck(check.withStatus(check.status().withTimes(world.now, World.START, null)));
        assertThat(world.settle().current().bakeClock().pausedSince()).isEqualTo(World.START.plusSeconds(10));
    }
}
