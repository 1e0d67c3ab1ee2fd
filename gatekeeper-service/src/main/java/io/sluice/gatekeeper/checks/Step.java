package io.sluice.gatekeeper.checks;

import io.sluice.api.Internal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A check that is settled already, or one that has objects to read first. */
public sealed interface Step permits Outcome, Probe {
    static List<Read> reads(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> step instanceof Probe probe ? probe.reads().stream() : Stream.empty())
                .distinct()
                .toList();
    }

    /** The {@link #reads}, and those of the objects that they turn out to name, such as a chart's source. */
    @Internal
    static List<Read> allReads(List<Step> steps, Function<Read, Observation> observations) {
        Stream<Read> named = steps.stream()
                .flatMap(step -> step instanceof Probe probe ? probe.referral(observations).stream() : Stream.empty())
                .map(Probe.Referral::read);
        return Stream.concat(reads(steps).stream(), named).distinct().toList();
    }
}
