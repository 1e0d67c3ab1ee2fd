package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.KnownReleases;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Statuses that kuberik leaves after a long life, and that Sluice never writes. */
class InheritedStatusTest {
    @Test
    void thousandsOfReleasesAreCutAtOnceAroundTheCurrentOne() {
        World world = running("", "1.0.3000", "Succeeded")
                .stored(Map.of(
                        "availableReleases",
                        IntStream.rangeClosed(1, 5000)
                                .mapToObj(patch -> Release.of("1.0." + patch))
                                .toList()));

        world.respec("suspend: true").publish("1.0.5000");

        assertThat(world.status.availableReleases())
                .hasSize(KnownReleases.MAX_RELEASES)
                .extracting(Release::tag)
                .startsWith("1.0.3000", "1.0.3001")
                .endsWith("1.0.4999", "1.0.5000");
        assertThat(world.respec("").deployed()).containsExactly("1.0.3000", "1.0.5000");
    }

    @Test
    void aBakeThatIsPendingByItsOldNameGoesOn() {
        World world = running("bakeTime: 10m", "1.0.0", "Pending").publish("1.0.0", "1.1.0");
        assertThat(world.verdict("Ready")).isEqualTo("False/Baking");
        assertThat(world.targetWrites).isZero();

        assertThat(world.after("10M").deployed()).containsExactly("1.0.0", "1.1.0");
    }

    /** kuberik writes the target first, so it can be stopped between that and the record. */
    @Test
    void aDeployThatWasWrittenAndNotRecordedIsRecordedWithNoWrite() {
        World world = running("", "1.0.0", "Succeeded");
        world.targetTag = "1.1.0";

        assertThat(world.publish("1.1.0").deployed()).containsExactly("1.0.0", "1.1.0");
        assertThat(world.targetWrites).isZero();
    }

    private static World running(String spec, String tag, String bake) {
        var world = new World(spec);
        world.targetTag = tag;
        return world.stored(Map.of(
                "availableReleases", List.of(Release.of(tag)),
                "history",
                        List.of(Map.of(
                                "version",
                                Release.of(tag),
                                "timestamp",
                                World.START.minusSeconds(3600),
                                "bakeStatus",
                                bake))));
    }
}
