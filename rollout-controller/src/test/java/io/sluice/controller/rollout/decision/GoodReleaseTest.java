package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.controller.rollout.decision.release.Exclusions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rollbacks and stages agree on which releases are good. */
class GoodReleaseTest {
    private static final String SPEC = "onBakeFailure: Rollback, bakeTime: 1m, " + World.CHECKED;

    private final World staging = new World(SPEC).measure("errors", "Healthy");
    private final World production = new World("").promotingFrom(staging);

    private void pass(String... tags) {
        for (String tag : tags) {
            staging.publish(tag).after("2M");
        }
    }

    private String holdOn(String tag) {
        assertThat(production.publish(tag).targetTag).isNull();
        return production.status.blockers().getFirst().message();
    }

    @Test
    void aStageWithNoTargetVouchesForNothing() {
        staging.hasTarget = false;
        pass("0.1.0");
        assertThat(staging.verdict("Ready")).isEqualTo("True/BakeTimePassed");
        assertThat(holdOn("0.1.0")).contains("no target");
    }

    @ParameterizedTest
    @ValueSource(strings = {"force", "pin"})
    void aReleaseThatAPersonBackedOutIsNotPromoted(String how) {
        pass("0.1.0", "0.2.0");
        if (how.equals("force")) {
            staging.annotate("force-deploy", "0.1.0");
        } else {
            staging.respec(SPEC + ", wantedVersion: 0.1.0");
        }
        assertThat(holdOn("0.2.0")).contains("backed out");
    }

    @Test
    void itIsGoodAgainOnceItHasPassedAgain() {
        pass("0.1.0", "0.2.0");
        staging.respec(SPEC + ", wantedVersion: 0.1.0").after("2M").respec(SPEC).after("2M");
        assertThat(production.publish("0.2.0").targetTag).isEqualTo("0.2.0");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10})
    void aRollbackDoesNotReturnToWhatAPersonLeft(int historyLimit) {
        staging.respec(SPEC + ", versionHistoryLimit: " + historyLimit);
        pass("0.1.0", "0.2.0");
        staging.annotate("force-deploy", "0.1.0").after("1S").measure("errors", "Unhealthy");
        assertThat(staging.current().bake()).isEqualTo(BakeStatus.FAILED);
        assertThat(staging.targetTag).isEqualTo("0.1.0");
        assertThat(staging.condition("Ready").message()).contains("no good release");
    }

    @Test
    void aPinWithNoRankBacksNothingOutButCanBeBackedOut() {
        pass("0.1.0");
        staging.respec(SPEC + ", wantedVersion: hotfix");
        assertThat(staging.status.lastGoodRelease().tag()).isEqualTo("0.1.0");
        staging.after("2M").respec(SPEC + ", wantedVersion: 0.1.0");
        assertThat(staging.status.lastGoodRelease().tag()).isEqualTo("0.1.0");
    }

    @Test
    void anUnhealthyStageDoesNotVouchUntilItRecovers() {
        pass("0.1.0");
        staging.measure("errors", "Unhealthy").measure("errors", "Pending");
        assertThat(holdOn("0.1.0")).contains("Unhealthy");
        staging.measure("errors", "Healthy");
        assertThat(production.settle().targetTag).isEqualTo("0.1.0");
    }

    @Test
    void norForAReleaseThatItLeftWhileUnhealthy() {
        pass("0.1.0");
        staging.measure("errors", "Unhealthy")
                .publish("0.2.0")
                .annotate("force-deploy", "0.2.0")
                .measure("errors", "Healthy");
        assertThat(holdOn("0.1.0")).contains("until it was replaced");
    }

    @Test
    void aRejectedReleaseIsNotPromotedOrRolledBackToUntilThatIsTakenBack() {
        pass("0.1.0", "0.2.0");
        staging.annotations.put(RolloutAnnotations.REJECT_MESSAGE, "corrupts carts");
        staging.annotate("reject", "0.2.0");
        assertThat(holdOn("0.2.0")).contains("rejected: corrupts carts");
        assertThat(staging.status.lastGoodRelease().tag()).isEqualTo("0.1.0");
        assertThat(staging.targetTag).isEqualTo("0.2.0");

        staging.annotate("unreject", "0.2.0");
        assertThat(staging.annotations).isEmpty();
        assertThat(staging.targetRecord.rejectedTags()).isEmpty();
        assertThat(production.settle().targetTag).isEqualTo("0.2.0");
    }

    @Test
    void aTagCanBeRejectedBeforeItIsOffered() {
        pass("0.1.0");
        staging.annotate("reject", "0.2.0").publish("0.2.0");
        assertThat(staging.condition("Ready").message()).contains("0.2.0, is not deployed because it was rejected");
    }

    @Test
    void ofTwoPeopleAtOnceTheOneWhoRejectsWins() {
        pass("0.1.0");
        staging.annotations.put(RolloutAnnotations.UNREJECT, "0.1.0");
        assertThat(staging.annotate("reject", "0.1.0").status.rejectedTags()).hasSize(1);
        assertThat(staging.annotations).isEmpty();
    }

    @Test
    void aRejectionThatNoLongerFitsStillKeepsItsTagOut() {
        pass("0.1.0");
        IntStream.rangeClosed(0, Exclusions.MAX_REJECTIONS)
                .forEach(patch -> staging.after("1S").annotate("reject", "1.0." + patch));
        assertThat(staging.status.rejectedTags()).hasSize(Exclusions.MAX_REJECTIONS);
        assertThat(staging.publish("1.0.0").targetTag).isEqualTo("0.1.0");
    }

    @Test
    void aFilterThatExcludesTheCurrentTagCausesNoDowngrade() {
        World world = new World("").publish("2026.03.02");
        world.policySpec = "{filterTags: {pattern: '[^2]$'}}";
        assertThat(world.publish("2026.02.20").targetTag).isEqualTo("2026.03.02");
        assertThat(world.publish("2026.04.01").targetTag).isEqualTo("2026.04.01");
    }

    @Test
    void aZeroPaddedTagIsNotDowngraded() {
        assertThat(new World("").publish("2026.03.02", "2026.02.20").targetTag).isEqualTo("2026.03.02");
    }

    @Test
    void aStageWhoseRollbackStaysUnhealthyDoesNotVouchByItsEarlierPass() {
        pass("0.1.0");
        staging.publish("0.2.0").after("1S").measure("errors", "Unhealthy");
        assertThat(staging.targetTag).isEqualTo("0.1.0");
        assertThat(holdOn("0.1.0")).contains("has not passed");
    }

    @Test
    void aRollbackThatTheStageHasYetToActOnHolds() {
        pass("0.1.0", "0.2.0");
        staging.annotations.put(RolloutAnnotations.FORCE_DEPLOY, "0.1.0");
        assertThat(holdOn("0.2.0")).contains("about to be backed out");
    }

    @Test
    void soDoesAnErrorThatItHasYetToSee() {
        pass("0.1.0");
        staging.findings.put("errors", "Unhealthy");
        staging.evaluate();
        assertThat(holdOn("0.1.0")).contains("Unhealthy, by HealthCheck shop/errors");
    }

    @Test
    void removingAPinBacksItsReleaseOut() {
        pass("0.1.0");
        staging.respec(SPEC + ", wantedVersion: 0.2.0")
                .after("2M")
                .respec(SPEC)
                .after("1S")
                .measure("errors", "Unhealthy");
        assertThat(staging.targetTag).isEqualTo("0.1.0");
    }

    @Test
    void aBakeThatAnOlderVersionBeganWithNoTargetVouchesForNothing() {
        staging.hasTarget = false;
        staging.publish("0.1.0").onlyKuberiksFields().settle().after("1H");
        assertThat(holdOn("0.1.0")).contains("no target");
    }
}
