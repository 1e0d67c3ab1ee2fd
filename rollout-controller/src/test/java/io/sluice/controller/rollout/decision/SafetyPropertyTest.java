package io.sluice.controller.rollout.decision;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Drives two stages with random histories, and holds each target write and each pass to what was really true. */
class SafetyPropertyTest {
    @Property(seed = "20260303", tries = 200, shrinking = ShrinkingMode.OFF)
    void noWriteIsUnsafeNoPassIsUnearnedAndNoWaitIsUnexplained(@ForAll long seed) {
        run(seed, seen -> {});
    }

    /** Each row hides from the decision what one rule rests on, which is the same as breaking that rule. */
    static Stream<Arguments> brokenRules() {
        return Stream.of(
                broken("a gate holds the write", seen -> seen.gates = List.of()),
                broken("a freeze holds the write", seen -> seen.schedules = List.of()),
                broken("a promotion needs a good release", seen -> seen.prerequisites = Prerequisites.NONE),
                broken("a suspended target holds", seen -> seen.targetSuspended = false),
                broken("an excluded tag stays out", seen -> seen.targetRecord = null),
                broken(
                        "an incident holds until recovery",
                        seen -> seen.check = status -> status.withFindings(null, null)),
                broken(
                        "a pass needs observed health",
                        seen -> seen.check = status ->
                                status.withTimes(status.lastCheckTime(), null, status.confirmationRequestTime())));
    }

    private static Arguments broken(String invariant, Consumer<World.View> distortion) {
        return Arguments.of(invariant, distortion);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("brokenRules")
    void eachInvariantCanFail(String invariant, Consumer<World.View> distortion) {
        assertThat(LongStream.range(0, 500).anyMatch(seed -> violates(invariant, seed, distortion)))
                .isTrue();
    }

    private static boolean violates(String invariant, long seed, Consumer<World.View> distortion) {
        try {
            run(seed, distortion);
            return false;
        } catch (AssertionError e) {
            return e.getMessage().contains(invariant);
        }
    }

    private static void run(long seed, Consumer<World.View> distortion) {
        var random = new Random(seed);
        Set<String> bad =
                SafetyModel.TAGS.stream().filter(tag -> random.nextInt(4) == 0).collect(toSet());
        var staging = new SafetyModel(random, bad, null);
        List<SafetyModel> stages = List.of(staging, new SafetyModel(random, bad, staging));
        stages.forEach(stage -> stage.world.distortion = distortion);
        for (int step = 0; step < 100; step++) {
            switch (random.nextInt(8)) {
                case 0 -> {
                    // Mostly upward, as releases come.
                    String tag = SafetyModel.TAGS.get(
                            Math.clamp(step / 17 + random.nextInt(3) - 1, 0, SafetyModel.TAGS.size() - 1));
                    stages.forEach(stage -> stage.world.offer("{latestRef: {tag: " + tag + "}}"));
                }
                case 1, 2 -> passTime(stages, random.nextInt(40), random.nextInt(4) > 0);
                default -> stages.get(random.nextInt(2)).disturb();
            }
        }
    }

    private static void passTime(List<SafetyModel> stages, int seconds, boolean running) {
        if (running) {
            stages.forEach(SafetyModel::rest);
        }
        for (int second = 0; second < seconds; second++) {
            stages.forEach(stage -> stage.tick(running));
        }
    }
}
