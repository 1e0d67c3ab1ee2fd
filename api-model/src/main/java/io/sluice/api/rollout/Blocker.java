package io.sluice.api.rollout;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.ObjectRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that holds a release.
 *
 * @param since when it began to hold a release; a rule leaves that to the status
 * @param until when it lifts by itself, where that is known
 * @param reason the name of a {@link BlockerReason}, for programs; the message is for people, and may be reworded
 * @param objectRef the object that holds the release, if that is not the Rollout itself
 */
public record Blocker(
        String kind,
        @Nullable String name,
        String message,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String reason,
        @Nullable ObjectRef objectRef) {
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

    public Blocker(
            String kind, @Nullable String name, String message, @Nullable Instant since, @Nullable Instant until) {
        this(kind, name, message, since, until, null, null);
    }

    public Blocker(String kind, @Nullable String name, String message, @Nullable Instant until) {
        this(kind, name, message, null, until);
    }

    public static Blocker of(String kind, @Nullable String name, String message) {
        return new Blocker(kind, name, message, null);
    }

    public Blocker holdingSince(Instant time) {
        return new Blocker(kind, name, message, time, until, reason, objectRef);
    }

    /** A blocker for the given reason, whose kind follows from that. */
    public static Blocker because(BlockerReason reason, @Nullable String name, String message) {
        return new Blocker(reason.kind(), name, message, null, null, reason.name(), null);
    }

    public Blocker about(ObjectRef object) {
        return new Blocker(kind, name, message, since, until, reason, object);
    }

    public Blocker liftingAt(@Nullable Instant time) {
        return new Blocker(kind, name, message, since, time, reason, objectRef);
    }

    /** A blocker that an older controller stored has no reason. */
    public boolean hasReason(BlockerReason asked) {
        return asked.name().equals(reason);
    }
}
