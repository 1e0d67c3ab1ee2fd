package io.sluice.controller.experiment.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.experiment.PluginStatus.Effect;
import io.sluice.api.experiment.PluginStatus.Point;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.Finding.Decision;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EffectHistoryTest {
    private final Lab lab = new Lab("{name: latency, maxTime: 0}");
    private final Instant start = lab.now;

    @Test
    void eachLookWithAnEffectAddsAPoint() {
        finds(Decision.WAIT, 0.5).deploy("new", 1).after(30);
        lab.backend = position -> new Answers.Failed("the backend is down");
        lab.after(30);
        finds(Decision.WAIT, Double.NaN).after(30);
        finds(Decision.WAIT, 0.75).after(30);

        assertThat(trail())
                .containsExactly(
                        new Point(start.plusSeconds(30), 0.5, 0.25, 1, 0.6),
                        new Point(start.plusSeconds(120), 0.75, 0.25, 1, 0.6));
    }

    @Test
    void aLookIsStillOneWrite() {
        finds(Decision.WAIT, 0.5).deploy("new", 1).after(30);
        lab.now = lab.now.plus(Lab.INTERVAL);

        assertThat(lab.run(20)).isOne();
        assertThat(trail()).hasSize(2);
    }

    @Test
    void aLongRunKeepsItsEndsAndASpreadBetweenThem() {
        finds(Decision.WAIT, 0.5).deploy("new", 1).after(300 * 30);

        List<Instant> times = trail().stream().map(Point::time).toList();
        assertThat(times)
                .hasSize(30)
                .isSorted()
                .startsWith(start.plusSeconds(30))
                .endsWith(lab.now);
        assertThat(IntStream.range(1, 30).mapToObj(i -> Duration.between(times.get(i - 1), times.get(i))))
                .as("no gap is over twice an even one")
                .allMatch(gap -> gap.compareTo(Lab.INTERVAL.multipliedBy(20)) <= 0);
    }

    @Test
    void aPluginDoesNotInheritTheTrailOfTheOneThatItReplaces() {
        finds(Decision.WAIT, 0.5).deploy("new", 1).after(90);
        lab.plugins = "{name: errors}";
        lab.after(30);

        assertThat(trail()).extracting(Point::time).containsExactly(lab.now);
    }

    @Test
    void onlyTheLastThreeRunsKeepTheirTrails() {
        finds(Decision.FAIL, 0.9);
        IntStream.range(0, 5).forEach(build -> lab.deploy("build-" + build, 1).after(31));

        assertThat(lab.status.history())
                .extracting(run -> run.plugins().getFirst().trail().size())
                .containsExactly(1, 1, 1, 0, 0);
    }

    private Lab finds(Decision decision, double estimate) {
        var effect = new Effect("share", estimate, 0.25, 1, 0.6);
        lab.backend = position -> new Answers.Found(new Finding(decision, "summary", 100, 100, effect));
        return lab;
    }

    private List<Point> trail() {
        return lab.status.run().plugins().getFirst().trail();
    }
}
