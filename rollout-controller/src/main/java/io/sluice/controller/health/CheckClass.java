package io.sluice.controller.health;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.health.decision.Outcome;
import java.time.Instant;
import java.util.Optional;

/** Evaluates the checks of one {@code spec.class}. It may block, and is never called twice at once for one check. */
interface CheckClass {
    String name();

    Outcome evaluate(HealthCheck check) throws InterruptedException;

    /** What stands after an evaluation that failed unexpectedly. */
    Outcome unanswered(HealthCheck check, String cause);

    /** When the next evaluation is due, if the check must not be evaluated before then. */
    default Optional<Instant> notBefore(HealthCheck check) {
        return Optional.empty();
    }
}
