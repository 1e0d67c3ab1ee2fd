package io.sluice.controller.rollout;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.Shard;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.work.Leadership;
import java.time.InstantSource;
import java.util.function.Supplier;

/** Publishes the {@link RolloutCounts} of a shard. Every series exists from the start, so that an alert on it can fire. */
final class FleetGauges {

    private FleetGauges() {}

    static RolloutCounts register(
            WatchCache<Rollout> rollouts, Shard shard, Leadership leadership, MeterRegistry meters) {
        var counts = new RolloutCounts(InstantSource.system(), leadership::isHeld);
        rollouts.onChange((before, after) -> {
            ObjectKey key = requireNonNullElse(after, before).key();
            // Listeners run on several threads and may cross, so the cache has the last word.
            synchronized (counts) {
                counts.update(
                        key,
                        rollouts.get(key)
                                .filter(shard::owns)
                                .map(Rollout::status)
                                .orElse(null));
            }
        });
        for (BakeStatus bake : BakeStatus.values()) {
            byBake(bake.text(), () -> counts.withBake(bake), meters);
        }
        byBake("None", counts::undeployed, meters);
        Blocker.KINDS.forEach(kind -> byBlocker(kind, counts, meters));
        return counts;
    }

    private static void byBake(String bake, Supplier<Number> count, MeterRegistry meters) {
        Gauge.builder("sluice.rollouts", count)
                .description("Rollouts, by the bake of their current release")
                .tag("bake", bake)
                .register(meters);
    }

    private static void byBlocker(String kind, RolloutCounts counts, MeterRegistry meters) {
        Gauge.builder("sluice.rollouts.held", () -> counts.held(kind))
                .description("Rollouts with a release that this kind of blocker holds")
                .tag("kind", kind)
                .register(meters);
        Gauge.builder("sluice.longest.hold", () -> counts.longestHoldSeconds(kind))
                .description("The age of the oldest blocker of this kind")
                .baseUnit("seconds")
                .tag("kind", kind)
                .register(meters);
        FunctionCounter.builder("sluice.held", counts, counted -> counted.secondsHeld(kind))
                .description("Time for which this kind of blocker has held releases, summed over Rollouts")
                .baseUnit("seconds")
                .tag("kind", kind)
                .register(meters);
    }
}
