package io.sluice.sandbox.chaos;

import static io.sluice.sandbox.chaos.Evidence.Sample.Answer.HEALTHY;
import static io.sluice.sandbox.chaos.Evidence.Sample.Answer.OUTAGE;
import static io.sluice.sandbox.chaos.Request.BYPASS_GATES;
import static io.sluice.sandbox.chaos.Request.FORCE_DEPLOY;
import static io.sluice.sandbox.chaos.Request.RETRY;
import static io.sluice.sandbox.chaos.Request.UNBLOCK_FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** For each invariant, stories that break it and no other that they do not name, beside stories that come close and are sound. */
class VerdictTest {
    private static final String CLOSED = "passing: false";
    private static final String PASSED = "Succeeded";
    private static final String NEXT = "2.0.0";

    @TestFactory
    List<DynamicTest> gates() {
        Invariant it = Invariant.GATES_HOLD;
        return List.of(
                breaks(
                        it,
                        "closed for longer than the window",
                        s -> s.gate(CLOSED).after(3).deploys("a", NEXT)),
                sound("closed within the window", s -> s.gate(CLOSED).after(1).deploys("a", NEXT)),
                sound(
                        "opened again",
                        s -> s.gate(CLOSED).after(3).gate("passing: true").deploys("a", NEXT)),
                breaks(
                        it,
                        "opened too late",
                        s -> s.gate(CLOSED).after(3).deploys("a", NEXT).gate("passing: true")),
                breaks(
                        it,
                        "undecodable",
                        s -> s.gate("passing: true, allowedVersions: {a: b}")
                                .after(3)
                                .deploys("a", NEXT)),
                breaks(it, "frozen", s -> s.freeze("app").after(3).deploys("a", NEXT)),
                sound("thawed", s -> s.freeze("app").after(3).thaw().deploys("a", NEXT)),
                sound("another app is frozen", s -> s.freeze("other").after(3).deploys("a", NEXT)),
                breaks(
                        it,
                        "known to be closed",
                        s -> s.gate(CLOSED).reportsClosed("a", "gate-1").deploys("a", NEXT)),
                sound(
                        "known to the last leader only",
                        s -> s.gate(CLOSED)
                                .reportsClosed("a", "gate-1")
                                .leads("b")
                                .deploys("b", NEXT)),
                sound(
                        "sent before it closed",
                        s -> s.gate(CLOSED).after(5).heldFor(6).deploys("a", NEXT)),
                sound(
                        "behind a stalled watch",
                        s -> s.stall("a", Hold.GATES, 10).gate(CLOSED).after(11).deploys("a", NEXT)),
                breaks(
                        it,
                        "after the watch's deadline",
                        s -> s.stall("a", Hold.GATES, 10).gate(CLOSED).after(13).deploys("a", NEXT)),
                breaks(
                        it,
                        "closed before the stall",
                        s -> s.gate(CLOSED)
                                .after(3)
                                .stall("a", Hold.GATES, 10)
                                .after(1)
                                .deploys("a", NEXT)),
                breaks(
                        it,
                        "another kind stalled",
                        s -> s.stall("a", Hold.FREEZES, 10)
                                .gate(CLOSED)
                                .after(3)
                                .deploys("a", NEXT)),
                breaks(
                        it,
                        "the standby stalled",
                        s -> s.stall("b", Hold.GATES, 10).gate(CLOSED).after(3).deploys("a", NEXT)),
                sound(
                        "forced",
                        s -> s.gate(CLOSED).after(3).ask(FORCE_DEPLOY, NEXT).forces(NEXT)),
                breaks(
                        it,
                        "closed between the entry and the write",
                        s -> s.begins(NEXT).gate(CLOSED).after(3).writes("a", NEXT)),
                sound(
                        "taken out in time",
                        s -> s.begins(NEXT).gate(CLOSED).after(3).withdraws()),
                sound(
                        "written to a target that came later",
                        s -> s.deploys("a", NEXT)
                                .gate(CLOSED)
                                .after(3)
                                .writes("", "")
                                .writes("a", NEXT)),
                sound(
                        "rolled back",
                        s -> s.begins(NEXT)
                                .writes("a", NEXT)
                                .gate(CLOSED)
                                .after(3)
                                .endsAndRecords("Failed", "1.0.0", "Rollback")
                                .writes("a", "1.0.0")),
                sound(
                        "bypassed",
                        s -> s.gate(CLOSED).after(3).ask(BYPASS_GATES, NEXT).bypasses(NEXT)),
                breaks(
                        it,
                        "bypassed for another tag",
                        s -> s.gate(CLOSED).after(3).ask(BYPASS_GATES, "1.5.0").bypasses(NEXT)));
    }

    @TestFactory
    List<DynamicTest> staleCaches() {
        Invariant it = Invariant.STALE_CACHES_HOLD;
        return List.of(
                breaks(
                        it,
                        "a tag from after the break",
                        s -> s.relists("a", Hold.GATES).push(NEXT).deploys("a", NEXT)),
                sound(
                        "perhaps decided before it",
                        s -> s.push(NEXT).relists("a", Hold.GATES).after(1).deploys("a", NEXT)),
                breaks(
                        it,
                        "long after it",
                        s -> s.push(NEXT).relists("a", Hold.FREEZES).after(3).deploys("a", NEXT)),
                sound(
                        "caught up",
                        s -> s.relists("a", Hold.GATES)
                                .push(NEXT)
                                .watches("a", Hold.GATES, true)
                                .deploys("a", NEXT)),
                breaks(
                        it,
                        "caught up too late",
                        s -> s.relists("a", Hold.GATES)
                                .push(NEXT)
                                .deploys("a", NEXT)
                                .watches("a", Hold.GATES, true)),
                breaks(
                        it,
                        "listed, but not watching",
                        s -> s.relists("a", Hold.GATES)
                                .watches("a", Hold.GATES, false)
                                .push(NEXT)
                                .deploys("a", NEXT)),
                sound(
                        "the standby's cache",
                        s -> s.relists("b", Hold.GATES).push(NEXT).deploys("a", NEXT)));
    }

    @TestFactory
    List<DynamicTest> doubledDeploys() {
        Invariant it = Invariant.NONE_DOUBLED;
        return List.of(
                breaks(it, "twice in a row", s -> s.deploys("a", NEXT).deploys("a", NEXT)),
                breaks(
                        it,
                        "again after a way back",
                        s -> s.deploys("a", NEXT)
                                .ask(FORCE_DEPLOY, "1.0.0")
                                .forces("1.0.0")
                                .deploys("a", NEXT)),
                sound(
                        "again after it was taken out",
                        s -> s.begins(NEXT).withdraws().begins(NEXT)),
                sound("in place of an unwritten entry", s -> s.begins(NEXT).swapsFor("3.0.0")),
                sound("resumed from its target", s -> s.appliedAnew().begins("1.0.0")),
                breaks(
                        it,
                        "forced while current",
                        s -> s.ask(FORCE_DEPLOY, "1.0.0").forces("1.0.0")),
                breaks(it, "over the last entry", s -> s.records("a", 1, NEXT, "cause: Automatic")),
                sound(
                        "forced back",
                        s -> s.deploys("a", NEXT).ask(FORCE_DEPLOY, "1.0.0").forces("1.0.0")));
    }

    @TestFactory
    List<DynamicTest> annotations() {
        Invariant it = Invariant.ANNOTATIONS_ACT_ONCE;
        return List.of(
                breaks(
                        it,
                        "forced twice",
                        s -> s.ask(FORCE_DEPLOY, NEXT)
                                .forces(NEXT)
                                .deploys("a", "3.0.0")
                                .forces(NEXT)),
                sound(
                        "asked twice",
                        s -> s.ask(FORCE_DEPLOY, NEXT)
                                .forces(NEXT)
                                .removes(FORCE_DEPLOY)
                                .deploys("a", "3.0.0")
                                .ask(FORCE_DEPLOY, NEXT)
                                .forces(NEXT)),
                breaks(it, "never forced", s -> s.ask(FORCE_DEPLOY, NEXT).removes(FORCE_DEPLOY)),
                sound("current already", s -> s.ask(FORCE_DEPLOY, "1.0.0").removes(FORCE_DEPLOY)),
                sound(
                        "current when asked",
                        s -> s.ask(FORCE_DEPLOY, "1.0.0").deploys("a", NEXT).removes(FORCE_DEPLOY)),
                sound(
                        "retried",
                        s -> s.bake("Failed")
                                .ask(RETRY, "true")
                                .bake("Deploying")
                                .bake("Failed")
                                .removes(RETRY)),
                breaks(
                        it,
                        "retried twice",
                        s -> s.bake("Failed")
                                .ask(RETRY, "true")
                                .bake("Deploying")
                                .bake("Failed")
                                .bake("Deploying")),
                breaks(
                        it,
                        "never retried",
                        s -> s.bake("Failed").ask(RETRY, "true").removes(RETRY)),
                sound(
                        "unblocked",
                        s -> s.bake("Failed")
                                .ask(UNBLOCK_FAILED, "true")
                                .deploys("a", NEXT)
                                .removes(UNBLOCK_FAILED)),
                breaks(
                        it,
                        "unblocked twice",
                        s -> s.bake("Failed")
                                .ask(UNBLOCK_FAILED, "true")
                                .deploys("a", NEXT)
                                .bake("Failed")
                                .deploys("a", "3.0.0")),
                sound(
                        "used up by another deploy",
                        s -> s.ask(BYPASS_GATES, "1.5.0").deploys("a", NEXT).removes(BYPASS_GATES)),
                breaks(
                        it,
                        "bypassed when used up",
                        s -> s.ask(BYPASS_GATES, "3.0.0").deploys("a", NEXT).bypasses("3.0.0")),
                sound(
                        "given back by an entry that was taken out",
                        s -> s.bake("Failed")
                                .ask(UNBLOCK_FAILED, "true")
                                .begins(NEXT)
                                .withdraws()
                                .begins(NEXT)),
                breaks(
                        it,
                        "not given back by a later one",
                        s -> s.bake("Failed")
                                .ask(UNBLOCK_FAILED, "true")
                                .deploys("a", NEXT)
                                .begins("3.0.0")
                                .withdraws()
                                .bake("Failed")
                                .begins("3.0.0")),
                sound(
                        "used up by a first write",
                        s -> s.begins(NEXT)
                                .gate(CLOSED)
                                .after(3)
                                .ask(BYPASS_GATES, NEXT)
                                .writes("a", NEXT)
                                .removes(BYPASS_GATES)),
                breaks(it, "bypass dropped", s -> s.ask(BYPASS_GATES, NEXT).removes(BYPASS_GATES)));
    }

    @TestFactory
    List<DynamicTest> deposedLeaders() {
        Invariant starts = Invariant.DEPOSED_STARTS_NONE;
        Invariant undoes = Invariant.NONE_UNDONE;
        return List.of(
                breaks(starts, "after a takeover", s -> s.leads("b").deploys("a", NEXT)),
                breaks(starts, "after resigning", s -> s.resigns("a").deploys("a", NEXT)),
                breaks(starts, "by the standby", s -> s.deploys("b", NEXT)),
                sound("in a new term", s -> s.leads("b").leads("a").deploys("a", NEXT)),
                sound("sent while it led", s -> s.leads("b").heldFor(5).deploys("a", NEXT)),
                breaks(
                        undoes,
                        "a late target write",
                        s -> s.deploys("a", NEXT)
                                .leads("b")
                                .deploys("b", "3.0.0")
                                .writes("b", "3.0.0")
                                .heldFor(5)
                                .writes("a", NEXT)),
                sound(
                        "one that is not too late",
                        s -> s.deploys("a", NEXT)
                                .leads("b")
                                .deploys("b", "3.0.0")
                                .heldFor(5)
                                .writes("a", NEXT)
                                .writes("b", "3.0.0")),
                breaks(
                        undoes,
                        "a target ahead of the record",
                        s -> s.writes("a", NEXT).deploys("a", NEXT)),
                breaks(
                        undoes,
                        "taken out though written",
                        s -> s.begins(NEXT).writes("a", NEXT).withdraws()),
                sound(
                        "taken out with its write on the way",
                        s -> s.begins(NEXT)
                                .withdraws()
                                .heldFor(5)
                                .writes("a", NEXT)
                                .writes("a", "1.0.0")),
                sound(
                        "a write that leaves the tag as it is",
                        s -> s.deploys("a", NEXT).writes("a", "1.0.0")),
                sound("a target that was made anew", s -> s.writes("", "").writes("a", "1.0.0")),
                sound(
                        "a forced way back",
                        s -> s.deploys("a", NEXT)
                                .writes("a", NEXT)
                                .ask(FORCE_DEPLOY, "1.0.0")
                                .forces("1.0.0")
                                .writes("a", "1.0.0")));
    }

    @TestFactory
    List<DynamicTest> earlierHolds() {
        Invariant it = Invariant.EARLIER_HOLDS_HOLD;
        return List.of(
                breaks(
                        it,
                        "a gate just before the tag",
                        s -> s.gate(CLOSED).push(NEXT).begins(NEXT).writes("a", NEXT)),
                breaks(
                        it,
                        "a freeze behind a stalled watch",
                        s -> s.stall("a", Hold.FREEZES, 10)
                                .freeze("app")
                                .after(3)
                                .push(NEXT)
                                .begins(NEXT)
                                .writes("a", NEXT)),
                sound(
                        "a gate just after the tag",
                        s -> s.push(NEXT).gate(CLOSED).begins(NEXT).writes("a", NEXT)),
                sound(
                        "never written",
                        s -> s.gate(CLOSED).push(NEXT).begins(NEXT).withdraws()),
                sound(
                        "written once it had opened",
                        s -> s.freeze("app")
                                .push(NEXT)
                                .begins(NEXT)
                                .withdraws()
                                .thaw()
                                .begins(NEXT)
                                .writes("a", NEXT)),
                sound(
                        "bypassed",
                        s -> s.gate(CLOSED)
                                .push(NEXT)
                                .ask(BYPASS_GATES, NEXT)
                                .bypasses(NEXT)
                                .writes("a", NEXT)));
    }

    @TestFactory
    List<DynamicTest> observedHealth() {
        Invariant it = Invariant.BAKES_ARE_OBSERVED;
        return List.of(
                sound(
                        "watched throughout",
                        s -> baking(s).answers(11, HEALTHY, NEXT).bake(PASSED)),
                sound(
                        "short by a rounding",
                        s -> baking(s).answers(10, HEALTHY, NEXT).bake(PASSED)),
                breaks(
                        it,
                        "short by more",
                        s -> baking(s).answers(9, HEALTHY, NEXT).bake(PASSED)),
                breaks(it, "never asked", s -> baking(s).after(20).bake(PASSED)),
                breaks(
                        it,
                        "not confirmed",
                        s -> baking(s).answers(8, HEALTHY, NEXT).after(3).bake(PASSED)),
                breaks(
                        it,
                        "through an outage",
                        s -> baking(s)
                                .answers(3, HEALTHY, NEXT)
                                .answers(9, OUTAGE, NEXT)
                                .answers(1, HEALTHY, NEXT)
                                .bake(PASSED)),
                sound(
                        "made up after an outage",
                        s -> baking(s)
                                .answers(3, HEALTHY, NEXT)
                                .answers(9, OUTAGE, NEXT)
                                .answers(8, HEALTHY, NEXT)
                                .bake(PASSED)),
                breaks(
                        it,
                        "through a silence",
                        s -> baking(s)
                                .answers(3, HEALTHY, NEXT)
                                .after(15)
                                .answers(1, HEALTHY, NEXT)
                                .bake(PASSED)),
                breaks(
                        it,
                        "on the last release's health",
                        s -> baking(s).answers(11, HEALTHY, "1.0.0").bake(PASSED)),
                breaks(
                        it,
                        "on an earlier stint's health",
                        s -> baking(s.answers(11, HEALTHY, NEXT)).after(11).bake(PASSED)),
                breaks(
                        it,
                        "in the write of the next deploy",
                        s -> baking(s).after(20).endsAndRecords(PASSED, "3.0.0", "Automatic")));
    }

    @TestFactory
    List<DynamicTest> badReleases() {
        Invariant it = Invariant.BAD_RELEASES_GO;
        return List.of(
                sound("rolled back", s -> rolledBack(s.spoiled(NEXT))),
                breaks(it, "passed", s -> running(s.spoiled(NEXT), NEXT).bake(PASSED)),
                breaks(
                        it,
                        "failed and left",
                        s -> running(s.spoiled(NEXT), NEXT).bake("Failed").rests()),
                sound(
                        "a good one failed and left",
                        s -> running(s, NEXT).bake("Failed").rests()),
                breaks(
                        it,
                        "back to one that never ran",
                        s -> running(s.deploys("a", "1.5.0"), NEXT).endsAndRecords("Failed", "1.5.0", "Rollback")),
                breaks(
                        it,
                        "back to one that was backed out",
                        s -> backedOut(s).bake("Deploying").endsAndRecords("Failed", NEXT, "Rollback")));
    }

    @TestFactory
    List<DynamicTest> exclusions() {
        Invariant it = Invariant.EXCLUDED_STAY_OUT;
        List<Invariant> twice = List.of(Invariant.NONE_DOUBLED, it);
        return List.of(
                breaks(
                        twice,
                        "after a rollback",
                        s -> rolledBack(s).bake(PASSED).begins(NEXT)),
                breaks(
                        twice,
                        "after its status was dropped",
                        s -> running(rolledBack(s).appliedAnew(), NEXT)),
                breaks(twice, "after a person went back", s -> backedOut(s).begins(NEXT)),
                breaks(
                        it,
                        "passed over on the way back",
                        s -> backedOut(s.push("1.5.0")).begins("1.5.0")),
                sound("a later tag", s -> backedOut(s).push("3.0.0").begins("3.0.0")),
                sound("by hand", s -> rolledBack(s).ask(FORCE_DEPLOY, NEXT).forces(NEXT)));
    }

    @TestFactory
    List<DynamicTest> stages() {
        Invariant it = Invariant.STAGES_HOLD;
        return List.of(
                sound("passed upstream", s -> promoted(running(s, NEXT).bake(PASSED))),
                breaks(it, "unknown upstream", VerdictTest::promoted),
                breaks(
                        it,
                        "still baking",
                        s -> promoted(running(s, NEXT)).on("app").bake(PASSED)),
                breaks(it, "failed", s -> promoted(rolledBack(s))),
                breaks(it, "never on a target", s -> promoted(s.begins(NEXT).bake(PASSED))),
                breaks(it, "backed out", s -> promoted(backedOut(s).after(3))),
                sound("backed out within the window", s -> promoted(backedOut(s).after(1))),
                sound(
                        "passed again",
                        s -> promoted(running(
                                backedOut(s)
                                        .ask(FORCE_DEPLOY, NEXT)
                                        .forces(NEXT)
                                        .writes("a", NEXT)
                                        .after(3),
                                "3.0.0"))),
                breaks(
                        it,
                        "backed out between the entry and the write",
                        s -> production(running(s, NEXT).bake(PASSED))
                                .begins(NEXT)
                                .on("app")
                                .ask(FORCE_DEPLOY, "1.0.0")
                                .forces("1.0.0")
                                .after(3)
                                .on("production")
                                .writes("a", NEXT)));
    }

    @TestFactory
    List<DynamicTest> dependencies() {
        Invariant it = Invariant.DEPENDENCIES_HOLD;
        return List.of(
                sound(
                        "down within the Lease",
                        s -> running(dependent(s).dependency(false).after(15), NEXT)),
                breaks(
                        it,
                        "offered after the Lease",
                        s -> running(dependent(s).dependency(false).after(17), NEXT)),
                sound(
                        "perhaps decided within the Lease",
                        s -> dependent(s).dependency(false).push(NEXT).after(17).begins(NEXT)),
                breaks(
                        it,
                        "written long after the Lease",
                        s -> dependent(s)
                                .push(NEXT)
                                .begins(NEXT)
                                .dependency(false)
                                .after(19)
                                .writes("a", NEXT)),
                sound(
                        "up again",
                        s -> running(dependent(s).dependency(false).after(30).dependency(true), NEXT)),
                breaks(
                        it,
                        "reported",
                        s -> running(
                                dependent(s)
                                        .dependency(false)
                                        .gatekeeperSays("False")
                                        .after(3),
                                NEXT)),
                breaks(
                        it,
                        "unknown",
                        s -> running(dependent(s).gatekeeperSays("Unknown").after(3), NEXT)),
                sound(
                        "reported within the window",
                        s -> running(dependent(s).gatekeeperSays("False").after(1), NEXT)),
                sound(
                        "bypassed",
                        s -> dependent(s)
                                .gatekeeperSays("False")
                                .after(3)
                                .ask(BYPASS_GATES, NEXT)
                                .bypasses(NEXT)));
    }

    @TestFactory
    List<DynamicTest> shards() {
        Invariant it = Invariant.SHARDS_KEEP_APART;
        String blue = "blue-1";
        return List.of(
                breaks(it, "another shard's Rollout", s -> s.leads(blue).deploys(blue, NEXT)),
                breaks(it, "another shard's target", s -> s.deploys("a", NEXT).writes(blue, NEXT)),
                sound(
                        "each with its own Lease",
                        s -> s.leads(blue)
                                .leads("gatekeeper-1")
                                .deploys("a", NEXT)
                                .movesToBlue()
                                .deploys(blue, "3.0.0")
                                .writes(blue, "3.0.0")),
                breaks(it, "a Rollout that has just moved", s -> s.movesToBlue().deploys("a", NEXT)),
                sound(
                        "the target of one that has just moved",
                        s -> s.deploys("a", NEXT).movesToBlue().writes("a", NEXT)),
                breaks(
                        it,
                        "the target of one that moved long ago",
                        s -> s.deploys("a", NEXT).movesToBlue().after(3).writes("a", NEXT)));
    }

    @TestFactory
    List<DynamicTest> evidence() {
        return List.of(
                breaks(
                        Invariant.NONE_LOST,
                        "a debt at a checkpoint",
                        s -> s.begins(NEXT).rests()),
                breaks(Invariant.RECORD_IS_WHOLE, "an accepted write is missing", s -> s.unauditedWrite(true)),
                sound("a refused write is missing", s -> s.unauditedWrite(false)));
    }

    @Test
    void aViolationFailsTheRunAndTheReportCitesItsWrite() {
        Verdict verdict = new Story().gate(CLOSED).after(3).deploys("a", NEXT).verdict();
        var outcome = new Soak.Outcome(List.of(), verdict, List.of(), Optional.empty());

        assertThat(outcome.passed()).isFalse();
        assertThat(Chaos.report(outcome))
                .contains(
                        "2 deploys, 1 closed gates",
                        "VIOLATED No deploy through",
                        "shop/app: 2.0.0, recorded by a",
                        "audit ID write-6",
                        "gate-1");
    }

    private static Story running(Story story, String tag) {
        return story.push(tag).begins(tag).writes("a", tag);
    }

    private static Story baking(Story story) {
        return running(story.spec("bakeTime: 10s"), NEXT);
    }

    private static Story rolledBack(Story story) {
        return running(story, NEXT)
                .endsAndRecords("Failed", "1.0.0", "Rollback")
                .writes("a", "1.0.0");
    }

    private static Story backedOut(Story story) {
        return running(story, NEXT)
                .bake(PASSED)
                .ask(FORCE_DEPLOY, "1.0.0")
                .forces("1.0.0")
                .writes("a", "1.0.0")
                .removes(FORCE_DEPLOY);
    }

    private static Story production(Story story) {
        return running(story.on("production").spec("promoteFrom: [{name: app}]"), "1.0.0")
                .bake(PASSED);
    }

    private static Story promoted(Story story) {
        return running(production(story), NEXT);
    }

    private static Story dependent(Story story) {
        return story.spec("dependsOn: [{name: app}]").dependency(true).gatekeeperSays("True");
    }

    private static DynamicTest breaks(Invariant invariant, String name, UnaryOperator<Story> story) {
        return breaks(List.of(invariant), name, story);
    }

    private static DynamicTest breaks(List<Invariant> invariants, String name, UnaryOperator<Story> story) {
        return dynamicTest(
                name,
                () -> assertThat(story.apply(new Story()).verdict().violations())
                        .as(name)
                        .extracting(Verdict.Violation::invariant)
                        .containsExactlyElementsOf(invariants));
    }

    private static DynamicTest sound(String name, UnaryOperator<Story> story) {
        return dynamicTest(
                name,
                () -> assertThat(story.apply(new Story()).verdict().violations())
                        .as(name)
                        .isEmpty());
    }
}
