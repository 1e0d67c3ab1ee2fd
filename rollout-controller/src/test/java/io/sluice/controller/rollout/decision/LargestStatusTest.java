package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.FailedHealthCheck;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.controller.Fixtures;
import io.sluice.controller.StoredSize;
import io.sluice.controller.rollout.decision.input.ParsedSpec;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import io.sluice.controller.rollout.decision.release.BoundedTagList;
import io.sluice.controller.rollout.decision.release.KnownReleases;
import io.sluice.controller.rollout.decision.status.StatusLimits;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One Rollout with every list at or past its limit, and every name and text as long as it can be. */
class LargestStatusTest {
    private static final String LONG_TEXT = "<語\"".repeat(400);
    private static final String DIGEST = "sha512:" + "f".repeat(128);

    @Test
    void staysUnderHalfOfWhatEtcdTakes() {
        var world = new World(World.CHECKED + ", versionHistoryLimit: 100");
        world.offer("{latestRef: {tag: '%s', digest: '%s'}}".formatted(tag(1025), DIGEST));
        world.stored(Map.of(
                "history",
                IntStream.range(0, 100).mapToObj(LargestStatusTest::entry).toList(),
                "availableReleases",
                IntStream.range(1000, 1300).mapToObj(LargestStatusTest::release).toList(),
                "lastGoodRelease",
                release(0),
                "failedTags",
                tags(0, 400),
                "skippedTags",
                tags(400, 800),
                "resetChecks",
                names(ParsedSpec.MAX_CHECKS)
                        .map(name -> "n".repeat(63) + "/" + name)
                        .toList(),
                "artifactType",
                name(0),
                "source",
                name(0),
                "title",
                name(0),
                "description",
                Messages.bounded(LONG_TEXT)));
        surround(world);

        // The next pass would forget the resets, as the targets are not written.
        world.pass(1);

        RolloutStatus status = world.status;
        assertThat(status.availableReleases()).hasSize(KnownReleases.MAX_RELEASES);
        assertThat(status.withdrawnTags()).hasSizeGreaterThan(170);
        assertThat(status.gatedReleaseCandidates()).hasSize(StatusLimits.MAX_CANDIDATES);
        assertThat(status.failedTags()).hasSize(BoundedTagList.MAX_TAGS);
        assertThat(status.resetChecks()).hasSize(ParsedSpec.MAX_CHECKS);
        assertThat(status.targets()).hasSize(RolloutSnapshot.MAX_TARGETS);
        assertThat(status.gates()).hasSize(StatusLimits.MAX_GATES);
        assertThat(status.blockers()).hasSizeGreaterThan(6 * StatusLimits.MAX_BLOCKERS);
        assertThat(StoredSize.kibibytes(status)).isLessThan(768);
        assertThat(StoredSize.kibibytes(world.settle().status)).isLessThan(768);
    }

    private static void surround(World world) {
        world.hasTarget = false;
        world.otherTargets = names(RolloutSnapshot.MAX_TARGETS)
                .map(name -> new Target(
                        "Kustomization",
                        Fixtures.meta(name, 1, Map.of()),
                        List.of("spec", "postBuild", "substitute", "V".repeat(47)),
                        null,
                        null,
                        LONG_TEXT))
                .toList();
        names(ParsedSpec.MAX_CHECKS)
                .forEach(name -> world.checks.put(
                        name,
                        new HealthCheck(
                                Fixtures.meta(name, 1, Map.of()),
                                null,
                                new HealthCheck.Status("Unhealthy", LONG_TEXT, null, World.START))));
        names(25)
                .forEach(name -> world.gates.put(
                        name,
                        new RolloutGate(
                                Fixtures.meta(name, 1, Map.of()),
                                new RolloutGate.Spec(null, false, tags(1000, 1300)))));
        names(10)
                .forEach(name -> world.schedules.put(
                        name, Fixtures.read(ScheduleSpec.class, "{rolloutSelector: {}, rules: [{}]}")));
        world.doubts =
                new SnapshotDoubts(names(10).map(name -> name + LONG_TEXT).toList(), List.of());
        world.prerequisites = unused -> new Prerequisites(
                names(16)
                        .map(name -> new Prerequisites.Stage(new ObjectKey("n".repeat(63), name), null, null))
                        .toList(),
                List.of(),
                names(16).map(name -> new Prerequisites.Dependency(name, null)).toList(),
                null);
        world.metadata = new Metadata(Map.of(), LONG_TEXT, null);
    }

    private static HistoryEntry entry(int age) {
        List<FailedHealthCheck> checks = names(30)
                .map(name -> new FailedHealthCheck(name, "n".repeat(63), LONG_TEXT))
                .toList();
        return new HistoryEntry(
                1000L - age,
                release(1000 - age),
                World.START,
                LONG_TEXT,
                HistoryEntry.TriggeredBy.user(name(0)),
                age == 0 ? "Deploying" : "Cancelled",
                LONG_TEXT,
                World.START,
                World.START,
                checks,
                World.START,
                null,
                World.START,
                HistoryEntry.Cause.Automatic,
                null);
    }

    private static Release release(int number) {
        return new Release(tag(number), DIGEST, name(0), name(0), World.START, World.START, true, null);
    }

    private static List<String> tags(int from, int to) {
        return IntStream.range(from, to).mapToObj(LargestStatusTest::tag).toList();
    }

    private static String tag(int number) {
        return ("1.0." + number + "-" + "t".repeat(Release.MAX_TAG_LENGTH)).substring(0, Release.MAX_TAG_LENGTH);
    }

    private static Stream<String> names(int count) {
        return IntStream.range(0, count).mapToObj(LargestStatusTest::name);
    }

    private static String name(int number) {
        return (1000 + number) + "n".repeat(249);
    }
}
