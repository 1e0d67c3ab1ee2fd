package io.sluice.controller.experiment.decision;

import static java.util.Comparator.comparing;

import io.sluice.api.experiment.PluginStatus;
import io.sluice.api.experiment.PluginStatus.Effect;
import io.sluice.api.experiment.PluginStatus.Point;
import io.sluice.api.experiment.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a bounded record of how each plugin's effect moved over a run, for people to read. */
final class EffectHistory {
    private static final int POINTS_OF_A_PLUGIN = 30;
    private static final int POINTS_OF_A_RUN = 60;
    private static final int ENDED_RUNS = 3;

    private EffectHistory() {}

    /** Adds the latest look to the trail that the plugin at this position had in the run. */
    static PluginStatus extend(Run run, int position, int plugins, PluginStatus latest, Instant time) {
        List<Point> points = new ArrayList<>();
        // The list of plugins can be edited during a run.
        if (position < run.plugins().size()
                && run.plugins().get(position).name().equals(latest.name())) {
            points.addAll(run.plugins().get(position).trail());
        }
        Effect effect = latest.effect();
        if (effect != null) {
            points.add(new Point(time, effect.estimate(), effect.low(), effect.high(), effect.harmAbove()));
        }
        while (points.size() > Math.clamp(POINTS_OF_A_RUN / plugins, 2, POINTS_OF_A_PLUGIN)) {
            points.remove(mostCrowded(points));
        }
        return latest.withTrail(points);
    }

    /** The same runs, of which only the newest few keep their trails. */
    static List<Run> fade(List<Run> history) {
        return IntStream.range(0, history.size())
                .mapToObj(age -> age < ENDED_RUNS ? history.get(age) : withoutTrails(history.get(age)))
                .toList();
    }

    /** The inner point whose loss leaves the shortest gap, so that a trail spans its whole run. */
    private static int mostCrowded(List<Point> points) {
        return IntStream.range(1, points.size() - 1)
                .boxed()
                .min(comparing(i -> Duration.between(
                        points.get(i - 1).time(), points.get(i + 1).time())))
                .orElseThrow();
    }

    private static Run withoutTrails(Run run) {
        return run.looked(
                run.lastLookTime(),
                run.plugins().stream()
                        .map(plugin -> plugin.withTrail(List.of()))
                        .toList());
    }
}
