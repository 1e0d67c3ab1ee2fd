package io.sluice.controller.rollout;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.rollout.decision.input.CheckTrace;
import io.sluice.kube.cache.WatchCache;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Follows every change of every HealthCheck, including those that no pass gets to see. */
final class CheckTraces {
    private final Map<String, CheckTrace> byUid = new ConcurrentHashMap<>();
    private final InstantSource clock;

    CheckTraces(WatchCache<HealthCheck> checks, InstantSource clock) {
        this.clock = clock;
        checks.onChange(this::changed);
    }

    /** A pass may find a check in the cache before its listeners have run. */
    CheckTrace of(HealthCheck check) {
        CheckTrace known = byUid.get(check.metadata().uid());
        return known != null ? known : CheckTrace.firstSight(check, clock.instant());
    }

    private void changed(@Nullable HealthCheck before, @Nullable HealthCheck after) {
        if (before != null
                && (after == null
                        || !after.metadata().uid().equals(before.metadata().uid()))) {
            byUid.remove(before.metadata().uid());
        }
        if (after != null) {
            Instant now = clock.instant();
            byUid.compute(
                    after.metadata().uid(),
                    (uid, known) -> known == null || before == null
                            ? CheckTrace.firstSight(after, now)
                            : known.after(before, after, now));
        }
    }
}
