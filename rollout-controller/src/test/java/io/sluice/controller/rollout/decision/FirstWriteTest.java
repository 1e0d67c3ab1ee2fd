package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HealthCheck;
import org.junit.jupiter.api.Test;

/** A deploy happens when its first target is written. */
class FirstWriteTest {
    private static final String FREEZE = "action: Deny, rules: [{}]";

    private final World world = new World("versionHistoryLimit: 1").publish("1.0.0");

    private void refused(String tag) {
        world.refusal = "denied";
        world.publish(tag);
    }

    private World admit() {
        world.refusal = null;
        return world.settle().after("1H");
    }

    @Test
    void aDeployByHandToASuspendedTargetSaysThatItMayNotRun() {
        world.targetSuspended = true;
        assertThat(world.publish("1.1.0")
                        .annotate("force-deploy", "1.1.0")
                        .condition("TargetsFollowRollout")
                        .message())
                .contains("may not be 1.1.0", "OCIRepository shop/app");
        world.targetSuspended = false;
        assertThat(world.settle().condition("TargetsFollowRollout").isTrue()).isTrue();
    }

    @Test
    void aRefusedWriteDoesNotLandInALaterFreeze() {
        refused("1.1.0");
        world.schedule("freeze", FREEZE);
        assertThat(admit().targetTag).isEqualTo("1.0.0");
        assertThat(world.deployed()).containsExactly("1.0.0");
        assertThat(world.blockers()).containsExactly("Schedule");
        assertThat(world.events).containsOnlyOnce("DeployWithdrawn");

        world.schedules.clear();
        assertThat(world.settle().targetTag).isEqualTo("1.1.0");
    }

    @Test
    void norDoesOneThatACrashPutOff() {
        world.offer("{latestRef: {tag: 1.1.0}}");
        world.pass(1);
        assertThat(world.gate("approval", "passing: false").targetTag).isEqualTo("1.0.0");
    }

    @Test
    void norOneWhoseEntryAnotherProgramHasStripped() {
        refused("1.1.0");
        world.onlyKuberiksFields().schedule("freeze", FREEZE);
        assertThat(admit().targetTag).isEqualTo("1.0.0");
        assertThat(world.blockers()).containsExactly("Schedule");
    }

    @Test
    void norOneThatThePolicyHasWithdrawn() {
        refused("1.1.0");
        world.publish("1.0.0");
        assertThat(admit().targetTag).isEqualTo("1.0.0");
    }

    @Test
    void norOneThatHasTimedOut() {
        world.respec("deployTimeout: 1m");
        refused("1.1.0");
        world.after("2M");
        assertThat(admit().targetTag).isEqualTo("1.0.0");
        assertThat(world.annotate("retry", "").targetTag).isEqualTo("1.1.0");
    }

    @Test
    void norOneThatTimesOutInThePassThatWouldWriteIt() {
        world.respec("deployTimeout: 1m");
        refused("1.1.0");
        world.outage("1H");
        assertThat(admit().targetTag).isEqualTo("1.0.0");
    }

    @Test
    void aBypassLastsUntilTheWrite() {
        world.schedule("freeze", FREEZE);
        refused("1.1.0");
        world.annotate("bypass-gates", "1.1.0");
        assertThat(admit().targetTag).isEqualTo("1.1.0");
        assertThat(world.annotations).isEmpty();
    }

    @Test
    void aDeployByHandIsNotTakenBack() {
        refused("1.1.0");
        world.annotate("force-deploy", "1.1.0").schedule("freeze", FREEZE);
        assertThat(admit().targetTag).isEqualTo("1.1.0");
    }

    @Test
    void aReleaseThatHasLandedIsPutRightInAFreeze() {
        assertThat(world.schedule("freeze", FREEZE).editTarget("by-hand").targetTag)
                .isEqualTo("1.0.0");
    }

    @Test
    void aSuspendedTargetHoldsByName() {
        world.targetSuspended = true;
        assertThat(world.publish("1.1.0").status.blockers())
                .extracting(Blocker::kind, Blocker::name)
                .containsExactly(tuple("TargetSuspended", "OCIRepository shop/app"));
        assertThat(world.annotate("force-deploy", "1.1.0").targetTag).isEqualTo("1.1.0");
    }

    @Test
    void aTargetThatComesLateWaitsForTheFreezeAndTheBakeRunsAgain() {
        var late = new World("bakeTime: 10m");
        late.hasTarget = false;
        late.publish("1.0.0").after("1H").schedule("freeze", FREEZE).hasTarget = true;
        assertThat(late.settle().targetTag).isNull();
        assertThat(late.blockers()).containsExactly("Schedule");
        assertThat(late.status.lastGoodRelease()).isNull();

        late.schedules.clear();
        assertThat(late.settle().targetTag).isEqualTo("1.0.0");
        assertThat(late.status.lastGoodRelease()).isNull();
        assertThat(late.after("10M").status.lastGoodRelease().tag()).isEqualTo("1.0.0");
        assertThat(late.deployed()).containsExactly("1.0.0");
    }

    @Test
    void anErrorFromBeforeTheFirstWriteBansNothing() {
        world.respec(World.CHECKED).report("errors", "Healthy");
        refused("1.1.0");
        world.after("3S")
                .check("errors", new HealthCheck.Status("Healthy", null, world.now, world.now))
                .after("2S");
        assertThat(admit().targetTag).isEqualTo("1.1.0");
        assertThat(world.status.failedTags()).isEmpty();
    }
}
