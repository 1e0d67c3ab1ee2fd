package io.sluice.controller.rollout.decision.input;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The Healthy of a class that is not built in stands as its writer left it, or for as long as {@code spec.maxAge}. */
@Internal
public final class MaxAge {
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private MaxAge() {}

    /** One that cannot be read lets no report stand. */
    public static Optional<Duration> of(HealthCheck check) {
        return Absent.ifBlank(check.spec().maxAge())
                .filter(text -> !check.isBuiltIn())
                .map(text -> {
                    try {
                        return TimeMath.roundedUp(GoDuration.parse(text));
                    } catch (InvalidValueException e) {
                        return Duration.ZERO;
                    }
                });
    }

    /** When the present report stops counting. */
    public static Optional<Instant> expiry(HealthCheck check) {
        Instant reported = requireNonNullElse(check.status().lastCheckTime(), Instant.EPOCH);
        return of(check).map(age -> reported.truncatedTo(ChronoUnit.SECONDS).plus(age));
    }

    /** A report from the far future would stand for as long as it took that time to come. */
    public static boolean hasPassed(HealthCheck check, Instant now) {
        Instant reported = check.status().lastCheckTime();
        return expiry(check)
                .filter(expiry -> now.isAfter(expiry) || (reported != null && reported.isAfter(now.plus(CLOCK_SKEW))))
                .isPresent();
    }

    public static boolean isHealthy(HealthCheck check, Instant now) {
        return check.isHealthy() && !hasPassed(check, now);
    }
}
