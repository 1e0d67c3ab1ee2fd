package io.sluice.controller.port;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.health.decision.Outcome;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** Evaluates the checks of one {@code spec.class}. Each class is a bean. It may block, and is never called twice at once for one check. */
@Internal
public interface HealthCheckClass {
    String name();

    Outcome evaluate(HealthCheck check) throws InterruptedException;

    /** What stands after an evaluation that failed unexpectedly. */
    Outcome unanswered(HealthCheck check, String cause);

    /** When the next evaluation is due, if the check must not be evaluated before then. */
    default Optional<Instant> notBefore(HealthCheck check) {
        return Optional.empty();
    }

    /** Passes on the key of a check when something that it read has changed. It is called once, before the caches start. */
    default void onChange(Consumer<ObjectKey> listener) {}

    /** Drops whatever is kept for a check that is gone, or is no longer this controller's. */
    default void forget(ObjectKey check) {}
}
