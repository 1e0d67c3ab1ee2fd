package io.sluice.controller.rollout;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.RolloutStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts Rollouts by bake and by what holds them, from their changes, so that a scrape scans nothing but the held. */
final class RolloutCounts {

    private final Map<BakeStatus, Integer> byBake = new EnumMap<>(BakeStatus.class);
    private final Map<ObjectKey, RolloutStatus> counted = new HashMap<>();
    private final Map<String, Map<ObjectKey, Instant>> heldSince = new HashMap<>();
    private final Map<String, Duration> timeHeld = new HashMap<>();
    private final InstantSource clock;
    private final BooleanSupplier leading;
    private int undeployed;
    private Instant accountedUntil;

    /** A standby reports no Rollouts and adds no time, so that a sum over replicas is right. */
    RolloutCounts(InstantSource clock, BooleanSupplier leading) {
        this.clock = clock;
        this.leading = leading;
        accountedUntil = clock.instant();
    }

    /** Takes a Rollout's status, or none once it has gone or left the shard. */
    synchronized void update(ObjectKey key, @Nullable RolloutStatus status) {
        Instant now = account();
        RolloutStatus before = status == null ? counted.remove(key) : counted.put(key, status);
        if (before != null) {
            countBake(before, -1);
            before.blockers().forEach(blocker -> heldBy(blocker.kind()).remove(key));
        }
        if (status != null) {
            countBake(status, 1);
            for (Blocker blocker : status.blockers()) {
                heldBy(blocker.kind())
                        .merge(
                                key,
                                requireNonNullElse(blocker.since(), now),
                                BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
    }

    synchronized int withBake(BakeStatus bake) {
        return leading.getAsBoolean() ? byBake.getOrDefault(bake, 0) : 0;
    }

    synchronized int undeployed() {
        return leading.getAsBoolean() ? undeployed : 0;
    }

    synchronized int held(String kind) {
        return leading.getAsBoolean() ? heldBy(kind).size() : 0;
    }

    /** Summed over Rollouts, since this process started. */
    synchronized double secondsHeld(String kind) {
        account();
        return timeHeld.getOrDefault(kind, Duration.ZERO).toMillis() / 1000.0;
    }

    synchronized long longestHoldSeconds(String kind) {
        return heldBy(kind).values().stream()
                .filter(since -> leading.getAsBoolean())
                .min(Comparator.naturalOrder())
                .map(since ->
                        Math.max(0, Duration.between(since, clock.instant()).toSeconds()))
                .orElse(0L);
    }

    @CanIgnoreReturnValue
    private Instant account() {
        Instant now = clock.instant();
        Duration elapsed = Duration.between(accountedUntil, now);
        accountedUntil = now;
        if (elapsed.isPositive() && leading.getAsBoolean()) {
            heldSince.forEach((kind, held) -> timeHeld.merge(kind, elapsed.multipliedBy(held.size()), Duration::plus));
        }
        return now;
    }

    private void countBake(RolloutStatus status, int change) {
        if (status.history().isEmpty()) {
            undeployed += change;
        } else {
            byBake.merge(status.history().getFirst().bake(), change, Integer::sum);
        }
    }

    private Map<ObjectKey, Instant> heldBy(String kind) {
        return heldSince.computeIfAbsent(kind, unseen -> new HashMap<>());
    }
}
