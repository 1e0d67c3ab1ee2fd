package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.Target;
import io.sluice.controller.Fixtures;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.controller.notify.decision.RolloutNews;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A tag's content may change under its name. */
class ContentTest {
    private static final String SPEC = "onBakeFailure: Rollback, bakeTime: 1m, " + World.CHECKED;
    private static final String PINNING = SPEC + ", pinDigest: true";

    private final World world = new World(PINNING).measure("errors", "Healthy");

    private World push(String digest) {
        return world.policyStatus("{latestRef: {tag: 1.0.0, digest: 'sha256:" + digest + "'}}");
    }

    @Test
    void turningItOnAfterAChangeKeepsTheOldContentGood() {
        world.respec(SPEC);
        push("aa").after("2M");
        assertThat(push("bb").respec(PINNING).status.lastGoodRelease().digest()).isEqualTo("sha256:aa");
    }

    @Test
    void eachChangeOfDigestIsToldWithBothDigests() {
        List<Notification> told = new ArrayList<>();
        world.respec(SPEC).witness =
                plan -> told.addAll(RolloutNews.of(world.rollout(), plan.status(), plan.notices(), world.now));
        push("aa").after("2M");
        push("bb");
        assertThat(push("cc").condition("ContentChanged").message()).contains("sha256:aa", "sha256:cc");
        assertThat(told)
                .filteredOn(news -> news.kind() == Notification.Kind.CONTENT_CHANGED)
                .hasSize(2);
        assertThat(world.targetDigest).isNull();
        assertThat(push("aa").verdict("ContentChanged")).isEqualTo("False/ContentUnchanged");
    }

    @Test
    void aDigestThatBecomesKnownLaterIsTheOneToCompareWith() {
        world.respec(SPEC).publish("1.0.0");
        push("aa");
        assertThat(push("bb").verdict("ContentChanged")).isEqualTo("True/ContentChanged");
    }

    @Test
    void newContentIsANewReleaseThatGatesHold() {
        push("aa").after("2M").gate("g", "passing: false");
        assertThat(push("bb").targetDigest).isEqualTo("sha256:aa");
        assertThat(world.blockers()).containsExactly("Gate");
        assertThat(world.gate("g", "").targetDigest).isEqualTo("sha256:bb");
        assertThat(world.verdict("Ready")).isEqualTo("False/Baking");
    }

    @Test
    void badContentIsRolledBackAndAFixUnderTheSameTagFollows() {
        push("aa").after("2M");
        push("bb")
                .after("1S")
                .measure("errors", "Unhealthy")
                .measure("errors", "Healthy")
                .after("1H");
        assertThat(world.targetDigest).isEqualTo("sha256:aa");
        assertThat(world.recreate().after("1H").targetDigest).isEqualTo("sha256:aa");
        assertThat(push("cc").targetDigest).isEqualTo("sha256:cc");
    }

    @Test
    void aPinKeepsItsContentAndAForceDeployTakesTheNew() {
        push("aa").gate("g", "passing: false").respec(PINNING + ", wantedVersion: 1.0.0");
        assertThat(push("bb").targetDigest).isEqualTo("sha256:aa");
        assertThat(world.respec(PINNING).annotate("force-deploy", "1.0.0").targetDigest)
                .isEqualTo("sha256:bb");
    }

    @Test
    void aTagWithNoDigestIsHeldAndADeployByHandTakesTheOldDigestOut() {
        push("aa").after("2M").publish("1.1.0");
        assertThat(world.blockers()).containsExactly("Digest");
        assertThat(world.annotate("force-deploy", "1.1.0").targetDigest).isNull();
    }

    @Test
    void turningItOffTakesOutOurDigestAndNoOneElses() {
        assertThat(push("aa").respec(SPEC).targetDigest).isNull();
        world.targetDigest = "sha256:theirs";
        assertThat(world.settle().verdict("Ready")).isEqualTo("False/TargetOverridden");
        assertThat(world.targetDigest).isEqualTo("sha256:theirs");
    }

    @Test
    void aTargetWithOnlyATagDoesNotLetNewContentIntoAFreeze() {
        world.otherTargets = List.of(variable());
        push("aa").after("2M").refusal = "denied";
        push("bb").schedule("freeze", "action: Deny, rules: [{}]").refusal = null;
        assertThat(world.after("1H").targetDigest).isEqualTo("sha256:aa");
    }

    @Test
    void newContentThatNoTargetCanTakeIsNotBaked() {
        world.hasTarget = false;
        world.otherTargets = List.of(variable());
        push("aa").after("2M");
        assertThat(push("bb").blockers()).containsExactly("Digest");
    }

    private static Target variable() {
        return new Target(
                "Kustomization",
                Fixtures.meta("jobs", 1, Map.of()),
                List.of("spec", "postBuild", "substitute", "V"),
                "1.0.0",
                null,
                null);
    }
}
