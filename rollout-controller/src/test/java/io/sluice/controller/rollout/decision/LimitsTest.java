package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.Fixtures;
import io.sluice.controller.StoredSize;
import io.sluice.controller.rollout.decision.input.ParsedSpec;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.BoundedTagList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens at each limit, and that nothing deploys because something was cut. */
class LimitsTest {
    @Test
    void aFullListOfFailuresLetsNoForgottenTagThrough() {
        var world = new World("bakeTime: 1m, onBakeFailure: Rollback")
                .publish("1.0.0")
                .after("1M");
        world.stored(Map.of("failedTags", tags(1, BoundedTagList.MAX_TAGS).reversed()));

        world.publish("1.1.0").failCurrent().settle().after("1M");
        assertThat(world.status.failedTags())
                .hasSize(BoundedTagList.MAX_TAGS)
                .contains("1.1.0")
                .doesNotContain("1.0.1");

        assertThat(world.publish("1.0.1").deployed()).containsExactly("1.0.0", "1.1.0", "1.0.0");
        assertThat(world.blockers()).containsExactly("Limit");
        assertThat(world.status.blockers().getFirst().message()).contains("status.failedTags is full", "force-deploy");
        assertThat(world.publish("1.2.0").deployed()).endsWith("1.2.0");
    }

    @Test
    void aFullListOfSkippedTagsStillHoldsAfterOneOfThemIsPinned() {
        var world = new World("").publish("1.0.0").stored(Map.of("skippedTags", tags(1, BoundedTagList.MAX_TAGS + 1)));

        world.respec("wantedVersion: 1.0.9")
                .respec("wantedVersion: 1.0.0")
                .respec("")
                .publish("1.0.1");

        assertThat(world.deployed()).containsExactly("1.0.0", "1.0.9", "1.0.0");
        assertThat(world.blockers()).containsExactly("Limit");
    }

    @Test
    void aCandidateThatStatusLeavesOutStillDeploys() {
        var world = new World("").publish("1.0.0").gate("g", "passing: false");
        world.publish(tags(1, 25).toArray(String[]::new));
        assertThat(world.candidates()).hasSize(20).startsWith("1.0.25").doesNotContain("1.0.1");
        assertThat(world.status.omitted()).isEqualTo(new RolloutStatus.Omitted(5, 5, 0, 0));

        assertThat(world.gate("g", "allowedVersions: [1.0.1]").deployed()).endsWith("1.0.1");
        assertThat(world.gate("g", "passing: true").status.omitted()).isNull();
    }

    @Test
    void aClosedGateShowsAmongManyOpenOnes() {
        var world = new World("").publish("1.0.0");
        IntStream.range(0, 40).forEach(i -> world.gate("g" + i, "passing: true"));

        assertThat(world.gate("z", "passing: false").publish("1.1.0").deployed())
                .containsExactly("1.0.0");
        assertThat(world.status.gates())
                .hasSize(30)
                .last()
                .extracting(GateSummary::name)
                .isEqualTo("z");
        assertThat(world.status.omitted().gates()).isEqualTo(11);
    }

    @Test
    void manyBlockersOfOneKindHideNoOther() {
        var world = new World("minReleaseAge: 1h");
        IntStream.range(0, 60).forEach(i -> world.gate("g" + i, "passing: false"));

        assertThat(world.publish("1.0.0").blockers()).containsExactly("Gate", "Gate", "Gate", "Gate", "Gate", "MinAge");
        assertThat(world.status.omitted().blockers()).isEqualTo(55);
    }

    @Test
    void aLongListOfAllowedVersionsShowsTheCandidatesAndCountsTheRest() {
        var world = new World("suspend: true")
                .gate("g", "allowedVersions: " + tags(1, 500))
                .publish("1.0.400");

        GateSummary gate = world.status.gates().getFirst();
        assertThat(gate.allowedVersions()).hasSize(120).startsWith("1.0.400");
        assertThat(gate.message()).contains("380 more");
        assertThat(world.respec("").deployed()).containsExactly("1.0.400");
    }

    @Test
    void tooManyChecksHoldDeploysAndSayWhy() {
        var world = new World(World.CHECKED);
        IntStream.rangeClosed(0, ParsedSpec.MAX_CHECKS)
                .forEach(i ->
                        world.checks.put("c" + i, new HealthCheck(Fixtures.meta("c" + i, 1, Map.of()), null, null)));

        assertThat(world.publish("1.0.0").deployed()).isEmpty();
        assertThat(world.condition("Ready").message())
                .isEqualTo("spec.healthCheckSelector selects 251 HealthChecks, and the limit is 250; narrow it");

        world.checks.remove("c0");
        assertThat(world.settle().status.resetChecks()).hasSize(ParsedSpec.MAX_CHECKS);
    }

    @Test
    void checksThatComeAndGoAreNotRememberedForEver() {
        var world = new World(World.CHECKED).publish("1.0.0");
        for (String name : List.of("a", "b", "c")) {
            world.checks.clear();
            world.check(name, null);
        }

        assertThat(world.status.resetChecks()).containsExactly("shop/c");
    }

    @Test
    void withTooManyTargetsNoneIsWrittenEvenByHand() {
        var world = new World("");
        world.otherTargets = IntStream.range(0, RolloutSnapshot.MAX_TARGETS)
                .mapToObj(i -> new Target(
                        "OCIRepository",
                        Fixtures.meta("t" + i, 1, Map.of()),
                        List.of("spec", "ref", "tag"),
                        "1.0.0",
                        null,
                        null))
                .toList();
        assertThat(world.publish("1.0.0").deployed()).isEmpty();

        world.respec("wantedVersion: 1.0.0");
        assertThat(world.targetWrites).isZero();
        assertThat(world.current().succeeded()).isFalse();
        assertThat(world.condition("Ready").message())
                .startsWith("201 targets name this Rollout, and the limit is 200");

        world.otherTargets = world.otherTargets.subList(1, RolloutSnapshot.MAX_TARGETS);
        assertThat(world.settle().targetTag).isEqualTo("1.0.0");
        assertThat(world.current().succeeded()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"128, 135, True/ReleasesUpdated", "129, 135, False/PolicyInvalid", "128, 136, False/PolicyInvalid"})
    void aTagOrDigestThatNoRegistryHoldsIsRefused(int tag, int digest, String verdict) {
        var world = new World("")
                .policyStatus("{latestRef: {tag: %s, digest: %s}}".formatted("t".repeat(tag), "d".repeat(digest)));

        assertThat(world.verdict("ReleasesUpdated")).isEqualTo(verdict);
        assertThat(world.deployed()).hasSize(verdict.startsWith("True") ? 1 : 0);
    }

    @Test
    void aHundredOrdinaryDeploysAreAllKept() {
        var world = new World("versionHistoryLimit: 100")
                .stored(Map.of("history", history("Succeeded", "Approved\nby the owner", 0)));
        List<HistoryEntry> before = world.status.history();

        assertThat(world.editTarget("1.0.100").status.history()).isEqualTo(before);
    }

    @Test
    void wordyEntriesLoseDetailFirstAndTheirFailuresNever() {
        var world = new World("versionHistoryLimit: 100")
                .stored(Map.of("history", history("Failed", "x".repeat(5000), 20)));

        List<HistoryEntry> kept = world.editTarget("1.0.100").status.history();

        assertThat(kept).hasSizeBetween(50, 99);
        assertThat(kept.getFirst().failedHealthChecks()).hasSize(20);
        assertThat(kept.getLast().failedHealthChecks()).isNull();
        assertThat(StoredSize.kibibytes(Map.of("history", kept))).isLessThan(128);
        assertThat(world.status.failedTags()).hasSize(100);
    }

    private static List<Map<String, Object>> history(String bake, String message, int failedChecks) {
        return tags(1, 100).reversed().stream()
                .map(tag -> {
                    Map<String, Object> entry = new HashMap<>(Map.of(
                            "version",
                            Map.of(
                                    "tag",
                                    tag,
                                    "version",
                                    tag,
                                    "digest",
                                    "sha256:" + "a".repeat(64),
                                    "revision",
                                    "main@sha1:" + "b".repeat(40)),
                            "timestamp",
                            World.START,
                            "message",
                            message,
                            "bakeStatus",
                            bake,
                            "bakeStatusMessage",
                            message));
                    if (failedChecks > 0) {
                        entry.put(
                                "failedHealthChecks",
                                Collections.nCopies(
                                        failedChecks, Map.of("name", "c", "namespace", "shop", "message", message)));
                    }
                    return entry;
                })
                .toList();
    }

    private static List<String> tags(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(patch -> "1.0." + patch)
                .toList();
    }
}
