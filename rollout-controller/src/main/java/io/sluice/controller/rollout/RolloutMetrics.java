package io.sluice.controller.rollout;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.sluice.api.Notice;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** Counts deploys and bakes. No label names an object, so the number of series does not grow with the fleet. */
final class RolloutMetrics {
    private static final Duration[] LEAD_TIME_BUCKETS = LongStream.of(
                    1, 10, 60, 300, 900, 3600, 4 * 3600, 86_400, 3 * 86_400, 7 * 86_400)
            .mapToObj(Duration::ofSeconds)
            .toArray(Duration[]::new);

    private final Timer leadTime;
    private final Map<Cause, Counter> deploys = new EnumMap<>(Cause.class);
    private final Map<String, Counter> bakesByEventReason;

    RolloutMetrics(MeterRegistry meters) {
        leadTime = Timer.builder("sluice.lead.time")
                .description("From when a release was first seen until it was deployed automatically")
                .serviceLevelObjectives(LEAD_TIME_BUCKETS)
                .register(meters);
        for (Cause trigger : Cause.values()) {
            deploys.put(
                    trigger,
                    Counter.builder("sluice.deploys")
                            .description("Releases deployed")
                            .tag("trigger", trigger.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
        bakesByEventReason = Map.of(
                RolloutEvents.BAKE_PASSED, bakes(meters, "succeeded"),
                RolloutEvents.BAKE_FAILED, bakes(meters, "failed"),
                RolloutEvents.BAKE_CANCELLED, bakes(meters, "cancelled"));
    }

    void count(RolloutPlan plan) {
        Optional.ofNullable(plan.deploy()).map(deploys::get).ifPresent(Counter::increment);
        if (plan.deploy() == Cause.Automatic) {
            HistoryEntry entry = plan.status().history().getFirst();
            leadTime.record(Duration.between(
                    requireNonNullElse(entry.version().discovered(), entry.timestamp()), entry.timestamp()));
        }
        for (Notice notice : plan.notices()) {
            Optional.ofNullable(bakesByEventReason.get(notice.reason())).ifPresent(Counter::increment);
        }
    }

    private static Counter bakes(MeterRegistry meters, String outcome) {
        return Counter.builder("sluice.bakes")
                .description("Bakes that ended")
                .tag("outcome", outcome)
                .register(meters);
    }
}
