package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.Fixtures;
import io.sluice.controller.rollout.decision.target.TargetRecords;
import io.sluice.kube.client.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a Rollout has learnt outlives its status. */
class RestoreTest {
    private static final String SPEC = "onBakeFailure: Rollback, bakeTime: 1m, " + World.CHECKED;

    private final World world = new World(SPEC).measure("errors", "Healthy");

    private World rolledBack() {
        return world.publish("0.1.0")
                .after("2M")
                .publish("0.2.0")
                .after("1S")
                .measure("errors", "Unhealthy")
                .measure("errors", "Healthy")
                .after("2M");
    }

    private static TargetRecord recordOf(String rollout, String tag, String... failed) {
        return new TargetRecord(rollout, tag, null, null, List.of(failed), null, null, null, null);
    }

    @Test
    void aRecreatedRolloutResumesAndKeepsAFailedTagOut() {
        rolledBack().targetWrites = 0;
        assertThat(world.recreate().status.lastGoodRelease()).isNull();
        assertThat(world.after("1H").deployed()).containsExactly("0.1.0");
        assertThat(world.status.failedTags()).containsExactly("0.2.0");
        assertThat(world.status.lastGoodRelease().tag()).isEqualTo("0.1.0");
        assertThat(world.targetWrites).isZero();
    }

    @Test
    void itWaitsForItsFreezeToBeRestoredToo() {
        World plain = new World("firstDeploy: IgnoreGates")
                .publish("0.1.0")
                .gate("g", "passing: false")
                .publish("0.2.0");
        plain.gates.clear();
        assertThat(plain.recreate().status.blockers())
                .extracting(Blocker::kind, Blocker::until)
                .containsExactly(tuple("Restore", World.START.plusSeconds(30)));
        assertThat(plain.after("29S").targetTag).isEqualTo("0.1.0");
        assertThat(plain.after("1S").targetTag).isEqualTo("0.2.0");
    }

    @Test
    void aTargetThatIsRestoredAfterItsRolloutIsResumedFromToo() {
        rolledBack().hasTarget = false;
        world.recreate().hasTarget = true;
        assertThat(world.settle().after("1H").targetTag).isEqualTo("0.1.0");
        assertThat(world.current().isResumed()).isTrue();
    }

    @Test
    void aResumedRolloutDoesNotGoDownToThePolicysLatest() {
        assertThat(world.publish("0.2.0", "0.1.0").recreate().after("1H").targetTag)
                .isEqualTo("0.2.0");
    }

    @Test
    void exclusionsComeBackIntoAStatusThatAnotherProgramWrote() {
        rolledBack()
                .publish("0.3.0")
                .after("2M")
                .annotate("force-deploy", "0.1.0")
                .annotate("reject", "0.4.0")
                .after("2M");
        world.publish("0.4.0").onlyKuberiksFields().settle().after("1H");
        assertThat(world.targetTag).isEqualTo("0.1.0");
        assertThat(world.status.skippedTags()).contains("0.3.0");
        assertThat(world.status.rejectedTags()).extracting(Rejection::tag).containsExactly("0.4.0");
    }

    @Test
    void aTargetWithNoRecordGetsOneAndNoDeploy() {
        rolledBack().targetRecord = null;
        world.targetWrites = 0;
        assertThat(world.settle().targetRecord)
                .extracting(TargetRecord::tag, TargetRecord::failedTags)
                .containsExactly("0.1.0", List.of("0.2.0"));
        assertThat(world.targetWrites).isZero();
    }

    @Test
    void aRenamedRolloutTakesOverTheRecordAndOneWithAPastOfItsOwnDoesNot() {
        world.targetTag = "0.1.0";
        world.targetRecord = recordOf("old-name", "0.1.0", "0.2.0");
        assertThat(world.publish("0.2.0").after("1H").targetTag).isEqualTo("0.1.0");

        world.targetRecord = recordOf("another-app", "7.0.0", "0.3.0");
        assertThat(world.publish("0.3.0").targetTag).isEqualTo("0.3.0");
    }

    @Test
    void aForgedRecordMakesSluiceWriteNothing() {
        world.targetTag = "0.1.0";
        world.targetRecord = recordOf("app", "9.9.9");
        assertThat(world.publish("0.2.0").after("1H").targetTag).isEqualTo("0.1.0");
        assertThat(world.status.blockers().getFirst().message()).contains("ranks below 9.9.9");
    }

    @ParameterizedTest
    @CsvSource({"passing: false, ", "passing: true, 0.2.0"})
    void withNoBakeAResumedTagVouchesOnlyIfItWouldDeployAnyway(String gate, String promoted) {
        var staging = new World("").gate("g", gate);
        staging.targetTag = "0.2.0";
        staging.targetRecord = recordOf("app", "0.2.0");
        World production = new World("").promotingFrom(staging.publish("0.2.0").after("1H"));
        assertThat(production.publish("0.2.0").targetTag).isEqualTo(promoted);

        staging.annotate("force-deploy", "0.2.0");
        assertThat(production.settle().targetTag).isEqualTo("0.2.0");
    }

    @Test
    void aRecordHasALimitAndKeepsTheHighestTags() {
        List<String> tags = IntStream.range(0, 480)
                .mapToObj(patch -> "1.0." + patch + "-" + "t".repeat(100))
                .toList();
        world.publish("0.1.0")
                .stored(Map.of("failedTags", tags.subList(0, 240), "skippedTags", tags.subList(240, 480)))
                .settle();
        assertThat(Json.write(world.targetRecord).toString().length()).isLessThan(TargetRecords.MAX_BYTES + 1024);
        assertThat(world.targetRecord.skippedTags()).hasSize(240);
    }

    @Test
    void aTargetWithNoTagIsWarnedOfAndGetsTheInitialVersion() {
        world.gate("g", "allowedVersions: [1.1.0]").publish("1.3.0");
        assertThat(world.condition("Ready").message())
                .contains("OCIRepository app follows latest", "spec.initialVersion");

        assertThat(world.respec(SPEC + ", initialVersion: 1.1.0").after("1H").targetTag)
                .isEqualTo("1.1.0");
        assertThat(world.condition("Ready").message()).doesNotContain("follows latest");
        assertThat(world.gate("g", "").targetTag).isEqualTo("1.3.0");
    }

    @Test
    void theInitialVersionReplacesNoTag() {
        world.targetTag = "1.2.0";
        assertThat(world.gate("g", "passing: false")
                        .respec(SPEC + ", initialVersion: 1.1.0")
                        .publish("1.3.0")
                        .targetTag)
                .isEqualTo("1.2.0");
    }

    @Test
    void besideATargetWithATagItFillsOnlyTheEmptyOne() {
        world.otherTargets = List.of(new Target(
                "Kustomization",
                Fixtures.meta("jobs", 1, Map.of()),
                List.of("spec", "postBuild", "substitute", "V"),
                "1.2.0",
                null,
                null));
        assertThat(world.respec(SPEC + ", initialVersion: 1.1.0").targetTag).isEqualTo("1.1.0");
        assertThat(world.targetWrites).isOne();
    }
}
