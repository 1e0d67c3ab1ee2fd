package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.controller.Fixtures;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The released entry point still decides as the controller does. */
class RolloutDeciderTest {
    @Test
    @SuppressWarnings("deprecation")
    void takesAndGivesFluxsTypes() {
        var world = new World("");
        world.offer("{latestRef: {tag: 1.0.0_b}}");
        var chart = new Target(
                "HelmRelease",
                Fixtures.meta("app", 1, Map.of()),
                List.of("spec", "chart", "spec", "version"),
                "*",
                null,
                null);

        Plan plan = RolloutDecider.decide(
                new Snapshot(
                        world.rollout(),
                        world.policy,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(chart),
                        Prerequisites.NONE,
                        Metadata.NONE,
                        Map.of(),
                        Snapshot.Doubts.NONE,
                        true),
                World.START);

        assertThat(plan.deploy()).isEqualTo(HistoryEntry.Cause.Automatic);
        assertThat(plan.targetWrites()).containsExactly(new Plan.TargetWrite(chart, "1.0.0+b"));
    }
}
