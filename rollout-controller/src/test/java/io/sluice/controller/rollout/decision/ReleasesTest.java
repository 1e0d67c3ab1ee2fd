package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.KnownReleases;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasesTest {
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                | 1.0.0 1.10.0 1.9.0           | 1.0.0 1.10.0
            {policy: {semver: {range: '*'}}}                  | v1.0.0 1.1.0-rc.1 1.1.0      | v1.0.0 1.1.0-rc.1 1.1.0
            {policy: {semver: {range: '*'}}}                  | 2026.1.0 2026.1.0 2025.9.0   | 2026.1.0
            {policy: {numerical: {}}}                         | 9 10 8                       | 9 10
            {policy: {numerical: {order: desc}}}              | 9 10 8                       | 9 8
            {policy: {alphabetical: {}}}                      | 1.0.63 1.0.9 1.0.70          | 1.0.63 1.0.9
            {policy: {alphabetical: {order: desc}}}           | b c a                        | b a
            {policy: {numerical: {}}, filterTags: {pattern: '-(?P<n>\\d+)$', extract: $n}} | f-20 a-100 z-30 | f-20 a-100
            {}                                                | red green red blue           | red green blue
            """)
    void deploysOnlyUpwardByThePolicysOwnRule(String policySpec, String published, String deployed) {
        var world = new World("");
        world.policySpec = policySpec;
        world.publish(published.split(" "));
        assertThat(world.deployed()).containsExactly(deployed.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {latestImage: 'reg:5000/app:1.2.3'}                      | 1.2.3 |
            {latestImage: 'reg:5000/app:1.2.3@sha256:ab'}            | 1.2.3 | sha256:ab
            {latestImage: 'app:0.1.0', latestRef: {tag: '1.10'}}     | 1.10  |
            {latestRef: {tag: v2, digest: 'sha256:cd'}, observedGeneration: -1} | v2 | sha256:cd
            """)
    void readsTheLatestTagAsGiven(String policyStatus, String tag, String digest) {
        var world = new World("").policyStatus(policyStatus);
        assertThat(world.targetTag).isEqualTo(tag);
        assertThat(world.current().version().digest()).isEqualTo(digest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                                          | PolicyEmpty    | False/PolicyEmpty
            {latestImage: 'reg:5000/app'}                                               | PolicyEmpty    | False/PolicyEmpty
            {latestRef: {tag: 2.0.0}, conditions: [{type: Ready, status: 'False'}]}     | PolicyNotReady | False/PolicyNotReady
            {latestRef: {tag: 2.0.0}, conditions: [{type: Ready, status: Unknown}]}     | PolicyPending  | True/RolloutSucceeded
            {latestRef: {tag: 2.0.0}, observedGeneration: 1}                            | PolicyPending  | True/RolloutSucceeded
            """)
    void aPolicyThatIsNotSoundOffersNothing(String policyStatus, String reason, String ready) {
        var world = new World("")
                .publish("1.0.0")
                .gate("g", "passing: false")
                .publish("1.1.0")
                .policyStatus(policyStatus)
                .gate("g", "");
        assertThat(world.deployed()).containsExactly("1.0.0");
        assertThat(world.verdict("ReleasesUpdated")).isEqualTo("False/" + reason);
        assertThat(world.condition("ReleasesUpdated").message()).contains("ImagePolicy shop/app");
        assertThat(world.verdict("Ready")).isEqualTo(ready);
    }

    @Test
    void aMissingPolicyPointsAtItsNamesake() {
        var world = new World("");
        world.policy = new PolicyLookup.Missing(List.of("flux-system"));
        assertThat(world.settle().condition("Ready").message())
                .contains("shop/app", "flux-system", "spec.releasesImagePolicy.namespace");
    }

    @Test
    void aBakeAndAPinCarryOnWithoutAPolicy() {
        var world = new World("bakeTime: 1m, wantedVersion: hotfix").settle().after("1M");
        assertThat(world.targetTag).isEqualTo("hotfix");
        assertThat(world.verdict("Ready")).isEqualTo("True/BakeTimePassed");
    }

    @Test
    void aWithdrawnTagIsNoCandidate() {
        var world = new World("").publish("1.0.0").gate("g", "passing: false").publish("1.1.0", "1.2.0");
        assertThat(world.candidates()).containsExactly("1.2.0", "1.1.0");
        world.publish("1.1.0").gate("g", "passing: true");
        assertThat(world.deployed()).containsExactly("1.0.0", "1.1.0");
    }

    @Test
    void aWithdrawnTagStaysOutUnderAHigherOneUntilItIsOfferedAgain() {
        var world = new World("").publish("1.0.0").gate("g", "passing: false").publish("1.1.0", "1.0.0", "1.2.0");
        assertThat(world.gate("g", "allowedVersions: [1.1.0]").targetTag).isEqualTo("1.0.0");
        assertThat(world.publish("1.1.0").targetTag).isEqualTo("1.1.0");
    }

    @Test
    void theWayBackFromAnUnlistedPinIsNotBelowWhatRanBefore() {
        var world = new World("")
                .publish("1.0.0", "2.0.0")
                .gate("g", "allowedVersions: [1.0.0]")
                .respec("wantedVersion: hotfix")
                .respec("");
        assertThat(world.targetTag).isEqualTo("hotfix");
        assertThat(world.candidates()).containsExactly("2.0.0");
    }

    @Test
    void aChangedDigestUpdatesTheReleaseWithoutADeploy() {
        var world = new World("")
                .policyStatus("{latestRef: {tag: 1.0.0, digest: a}}")
                .policyStatus("{latestRef: {tag: 1.0.0, digest: b}}");
        assertThat(world.status.availableReleases()).extracting(Release::digest).containsExactly("b");
        assertThat(world.deployed()).containsExactly("1.0.0");
    }

    @Test
    void aFailedTagStaysOutAfterHistoryHasDroppedIt() {
        var world = new World("versionHistoryLimit: 1, deployTimeout: 1m, " + World.CHECKED)
                .publish("2.0.0")
                .after("1M");
        world.respec("versionHistoryLimit: 1, wantedVersion: 1.0.0").respec("versionHistoryLimit: 1");
        assertThat(world.deployed()).containsExactly("1.0.0");
        assertThat(world.condition("Ready").message()).contains("2.0.0", "failed a bake");
        assertThat(world.publish("2.0.1").current().id()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"1.2.0, 1.0.0", "1.1.0, 1.0.0", "1.1.5, 1.1.5", "1.3.0, 1.3.0"})
    void aForcedDowngradeSticksUntilAHigherOrALaterTag(String next, String expected) {
        var world = new World("")
                .publish("1.0.0", "1.1.0", "1.2.0")
                .annotate("force-deploy", "1.0.0")
                .publish(next);
        assertThat(world.targetTag).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1.0.0, 1.1.0", "hotfix, 1.1.0", "1.0.5, 1.1.0", "9.9.9, 1.1.0"})
    void removingAPinReturnsToThePolicy(String pin, String expected) {
        var world = new World("").publish("1.0.0", "1.1.0").respec("wantedVersion: " + pin);
        assertThat(world.targetTag).isEqualTo(pin);
        assertThat(world.respec("wantedVersion: ''").targetTag).isEqualTo(expected);
    }

    @ParameterizedTest(name = "keeps {3} with history {0}, {1} days, at least {2}")
    @CsvSource({"1, 1, 2, 2", "1, 1, 4, 4", "1, 3, 1, 3", "4, 1, 1, 5"})
    void pruningKeepsTheLongestTail(int history, int days, int count, int kept) {
        var world =
                new World("versionHistoryLimit: %d, availableReleasesRetentionDays: %d, availableReleasesMinCount: %d"
                        .formatted(history, days, count));
        IntStream.range(0, 8).forEach(minor -> world.after("24H").publish("1." + minor + ".0"));
        assertThat(world.status.availableReleases())
                .hasSize(kept)
                .last()
                .extracting(Release::tag)
                .isEqualTo("1.7.0");
        assertThat(world.status.history()).hasSize(history);
    }

    @Test
    void theHardCapSparesTheCurrentRelease() {
        var world = new World("").publish("first").gate("g", "passing: false");
        IntStream.range(0, KnownReleases.MAX_RELEASES + 5).forEach(build -> world.publish("build-" + build));
        assertThat(world.status.availableReleases())
                .hasSize(KnownReleases.MAX_RELEASES)
                .first()
                .extracting(Release::tag)
                .isEqualTo("first");
    }
}
