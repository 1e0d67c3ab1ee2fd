package io.sluice.api.rollout;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that holds a release.
 *
 * @param since when it began to hold a release; a rule leaves that to the status
 * @param until when it lifts by itself, where that is known
 */
public record Blocker(
        String kind,
        @Nullable String name,
        String message,
        @Nullable Instant since,
        @Nullable Instant until) {
    public static final String GATE = "Gate";
    public static final String SCHEDULE = "Schedule";
    public static final String HEALTH_CHECK = "HealthCheck";
    public static final String BAKE = "Bake";
    public static final String MIN_AGE = "MinAge";
    public static final String STAGE = "Stage";
    public static final String DEPENDENCY = "Dependency";
    public static final String SUSPENDED = "Suspended";
    public static final String PIN = "Pin";
    public static final String FORCE_DEPLOY = "ForceDeploy";
    public static final String INVALID_SPEC = "InvalidSpec";
    public static final String STALE_DATA = "StaleData";
    public static final String LIMIT = "Limit";
    public static final String TARGET_SUSPENDED = "TargetSuspended";
    public static final String RESTORE = "Restore";
    public static final String DIGEST = "Digest";
    public static final String EXCLUDED = "Excluded";

    public static final List<String> KINDS = List.of(
            GATE,
            SCHEDULE,
            HEALTH_CHECK,
            BAKE,
            MIN_AGE,
            STAGE,
            DEPENDENCY,
            SUSPENDED,
            PIN,
            FORCE_DEPLOY,
            INVALID_SPEC,
            STALE_DATA,
            LIMIT,
            TARGET_SUSPENDED,
            RESTORE,
            DIGEST,
            EXCLUDED);

    public Blocker {
        message = Messages.bounded(Absent.asEmpty(message));
    }

    public Blocker(String kind, @Nullable String name, String message, @Nullable Instant until) {
        this(kind, name, message, null, until);
    }

    public static Blocker of(String kind, @Nullable String name, String message) {
        return new Blocker(kind, name, message, null);
    }

    public Blocker holdingSince(Instant time) {
        return new Blocker(kind, name, message, time, until);
    }
}
