package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.controller.notify.decision.Notification;
import io.sluice.controller.notify.decision.RolloutNews;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The news in the statuses that the real decision writes. */
class NewsTest {
    private final List<Notification> told = new ArrayList<>();

    private World world(String spec) {
        var world = new World(spec);
        world.witness = plan -> told.addAll(RolloutNews.of(world.rollout(), plan.status(), plan.notices(), world.now));
        return world;
    }

    private List<String> news() {
        return told.stream().map(each -> each.kind() + " " + each.tag()).toList();
    }

    @Test
    void aStallIsToldOnce() {
        world(World.CHECKED).publish("1.0.0").after("3H").report("errors", "Pending");

        assertThat(news()).containsExactly("DEPLOY 1.0.0", "STALLED 1.0.0");
    }

    @Test
    void aDeployThatIsTakenBackIsToldAsHeldAndAResumeIsNoDeploy() {
        World world = world("").publish("1.0.0");
        world.refusal = "denied";
        world.publish("1.1.0").gate("one", "passing: false").recreate();

        assertThat(news())
                .startsWith("DEPLOY 1.0.0", "DEPLOY 1.1.0", "HELD 1.1.0")
                .containsOnlyOnce("DEPLOY 1.0.0");
    }

    @Test
    void queueingBehindABakeIsNoHoldAndAShortHistoryLosesNoNews() {
        world("bakeTime: 1m, versionHistoryLimit: 1").publish("1.0.0", "1.1.0").after("3M");

        assertThat(news()).containsExactly("DEPLOY 1.0.0", "BAKE_PASSED 1.0.0", "DEPLOY 1.1.0", "BAKE_PASSED 1.1.0");
    }

    @Test
    void aHoldIsToldOnceForEachReleaseWhateverJoinsIt() {
        world("")
                .publish("1.0.0")
                .gate("one", "passing: false")
                .publish("1.1.0")
                .gate("two", "passing: false")
                .after("1H")
                .publish("1.2.0");

        assertThat(news()).containsExactly("DEPLOY 1.0.0", "HELD 1.1.0", "HELD 1.2.0");
    }

    @Test
    void aHoldThatAnotherControllerLeftIsNotTold() {
        World world = world("").publish("1.0.0").gate("one", "passing: false").publish("1.1.0");
        told.clear();

        world.stored(Map.of("blockers", List.of())).settle();

        assertThat(world.blockers()).containsExactly("Gate");
        assertThat(told).isEmpty();
    }

    @Test
    void eachAttemptAtABakeHasAnIdOfItsOwn() {
        world(World.CHECKED + ", deployTimeout: 1m")
                .publish("1.0.0")
                .after("2M")
                .annotate("retry", "1")
                .after("2M");

        assertThat(news()).containsExactly("DEPLOY 1.0.0", "BAKE_FAILED 1.0.0", "BAKE_FAILED 1.0.0");
        assertThat(told).extracting(Notification::id).doesNotHaveDuplicates();
    }
}
