package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;

/** A new status for a check: a reset, or a request to confirm. */
@Internal
public record CheckWrite(HealthCheck check, HealthCheck.Status status) {
    /** What a refusal of this write is filed under. */
    public String id() {
        return "HealthCheck " + check.key();
    }
}
