package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.GateSummary;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatesTest {
    private static final String FREEZE = "rules: [{timeRange: {start: '09:00', end: '11:00'}}]";

    private final World world = new World("").publish("1.0.0");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            passing: true                   | passing: true                     | 1.2.0 | True/AllGatesPassing    |
            passing: false                  | passing: true                     | 1.0.0 | False/SomeGatesBlocking | a
            allowedVersions: []             | passing: true                     | 1.0.0 | False/NoAllowedVersions | a
            allowedVersions: [1.1.0, 1.2.0] | allowedVersions: [1.1.0]          | 1.1.0 | False/NoAllowedVersions | b
            allowedVersions: [1.1.0]        | allowedVersions: [1.2.0]          | 1.0.0 | False/NoAllowedVersions | a
            allowedVersions: [v1.2.0]       | passing: true                     | 1.0.0 | False/NoAllowedVersions | a
            allowedVersions: [1.2.0]        | passing: false                    | 1.0.0 | False/SomeGatesBlocking | b
            """)
    void gatesHoldAndNarrow(String first, String second, String deployed, String condition, String blocking) {
        world.respec("suspend: true")
                .publish("1.1.0", "1.2.0")
                .gate("b", second)
                .gate("a", first)
                .respec("");
        assertThat(world.targetTag).isEqualTo(deployed);
        assertThat(world.verdict("GatesPassing")).isEqualTo(condition);
        assertThat(world.status.blockers())
                .extracting(Blocker::name)
                .isEqualTo(blocking == null ? List.of() : List.of(blocking));
        assertThat(world.status.gates()).extracting(GateSummary::name).containsExactly("a", "b");
    }

    @Test
    void beingUpToDateIsNoLackOfAllowedVersions() {
        world.gate("g", "allowedVersions: []");
        assertThat(world.verdict("GatesPassing")).isEqualTo("True/AllGatesPassing");
        assertThat(world.status.gates().getFirst().allowedVersions()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"RespectGates, 0", "IgnoreGates, 1"})
    void theFirstDeployRespectsGatesUnlessTold(String firstDeploy, int deploys) {
        var fresh = new World("firstDeploy: " + firstDeploy)
                .gate("g", "passing: false")
                .schedule("freeze", FREEZE)
                .publish("1.0.0", "1.1.0");
        assertThat(fresh.deployed()).hasSize(deploys);
        assertThat(fresh.blockers()).containsExactly("Schedule", "Gate");
    }

    @Test
    void aFreezeSaysUntilWhenAndLiftsOnItsTimer() {
        world.schedule("freeze", FREEZE).publish("1.1.0");
        assertThat(world.status.blockers())
                .extracting(Blocker::name, Blocker::until)
                .containsExactly(tuple("freeze", Instant.parse("2026-03-03T11:00:00Z")));
        assertThat(world.after("59M59S").targetTag).isEqualTo("1.0.0");
        assertThat(world.after("1S").targetTag).isEqualTo("1.1.0");
        assertThat(world.blockers()).isEmpty();
    }

    @Test
    void severalSchedulesShowTheirJointOpening() {
        world.schedule("freeze", FREEZE)
                .schedule("lunch", "rules: [{timeRange: {start: '10:30', end: '13:00'}}]")
                .publish("1.1.0");
        assertThat(world.condition("GatesPassing").message()).contains("together at 2026-03-03T13:00:00Z");
        assertThat(world.after("3H").current().timestamp()).isEqualTo("2026-03-03T13:00:00Z");
    }

    @Test
    void aScheduleThatCannotBeUnderstoodIsClosed() {
        world.schedule("typo", "timezone: Europe/Berln, rules: [{daysOfWeek: [Sunday]}]")
                .publish("1.1.0");
        assertThat(world.status.blockers())
                .singleElement()
                .extracting(Blocker::message)
                .asString()
                .contains("Europe/Berln", "Europe/Berlin");
    }

    @Test
    void doubtHoldsAutomaticDeploysButNotAPerson() {
        world.doubts = new SnapshotDoubts(List.of("the watch broke"), List.of());
        assertThat(world.publish("1.1.0").blockers()).containsExactly("StaleData");
        assertThat(world.annotate("force-deploy", "1.1.0").targetTag).isEqualTo("1.1.0");
        world.publish("1.2.0").doubts = SnapshotDoubts.NONE;
        assertThat(world.after("2S").targetTag).isEqualTo("1.2.0");
    }

    @Test
    void everythingThatHoldsTheBestCandidateIsListed() {
        world.respec("suspend: true, wantedVersion: 1.0.0, bakeTime: soon, " + World.CHECKED)
                .report("errors", "Unhealthy")
                .gate("g", "passing: false")
                .schedule("freeze", FREEZE)
                .publish("1.1.0");
        assertThat(world.blockers())
                .containsExactly("Suspended", "Pin", "InvalidSpec", "HealthCheck", "Schedule", "Gate");
    }

    @Test
    void aBlockerKeepsItsDateWhileNewerReleasesQueueBehindIt() {
        world.gate("a", "passing: false").after("1M").publish("1.1.0");
        world.after("1M").gate("b", "passing: false").after("1M").publish("1.2.0");

        assertThat(world.status.blockers())
                .extracting(Blocker::since)
                .containsExactly(World.START.plusSeconds(60), World.START.plusSeconds(120));
    }

    @Test
    void aConditionsTimeMovesOnlyWithItsStatus() {
        world.after("1M").gate("a", "passing: false").after("1M").gate("b", "passing: false");
        assertThat(world.condition("GatesPassing").lastTransitionTime()).isEqualTo(World.START.plusSeconds(60));
        assertThat(world.condition("Ready").lastTransitionTime()).isEqualTo(World.START);
        assertThat(world.gate("a", "").gate("b", "").events)
                .containsExactly("DeploymentSucceeded", "SomeGatesBlocking", "AllGatesPassing");
    }
}
