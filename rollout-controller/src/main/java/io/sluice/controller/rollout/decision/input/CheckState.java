package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import java.util.List;

/** A selected check, with the other Rollouts that select it. Those are listed only while the check may be reset. */
@Internal
public record CheckState(HealthCheck check, List<Rollout> sharedWith, CheckTrace trace) {}
