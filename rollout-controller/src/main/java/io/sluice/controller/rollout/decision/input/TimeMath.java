package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arithmetic on instants that may be absent, and on durations. */
@Internal
public final class TimeMath {
    private TimeMath() {}

    public static @Nullable Instant earliest(@Nullable Instant one, @Nullable Instant other) {
        return one == null || (other != null && other.isBefore(one)) ? other : one;
    }

    public static @Nullable Instant latest(@Nullable Instant one, @Nullable Instant other) {
        return one == null || (other != null && other.isAfter(one)) ? other : one;
    }

    public static Instant max(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    public static Duration within(Duration duration, Duration shortest, Duration longest) {
        return Collections.min(List.of(Collections.max(List.of(duration, shortest)), longest));
    }

    /** Stored times have whole seconds, so a wait never ends between two. */
    public static Duration roundedUp(Duration duration) {
        return duration.plusNanos(999_999_999).truncatedTo(ChronoUnit.SECONDS);
    }
}
