package io.sluice.controller.health;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.health.decision.InvalidCheck;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.health.decision.Reading;
import io.sluice.controller.health.decision.Threshold;
import io.sluice.controller.health.decision.Verdict;
import io.sluice.controller.port.HealthCheckClass;
import io.sluice.controller.port.MetricProvider;
import io.sluice.controller.port.model.Observed;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** A class of check that holds the answer to a query within bounds. */
record MetricCheck(String name, MetricProvider provider, InstantSource clock) implements HealthCheckClass {

    @Override
    public Outcome evaluate(HealthCheck check) throws InterruptedException {
        Instant now = clock.instant();
        try {
            return ask(Threshold.of(check), now);
        } catch (InvalidCheck e) {
            return Outcome.of(check, Verdict.pending(e.getMessage()), now);
        }
    }

    @Override
    public Outcome unanswered(HealthCheck check, String cause) {
        try {
            return Threshold.of(check).unanswered(cause, clock.instant());
        } catch (InvalidCheck e) {
            return Outcome.of(check, Verdict.pending(e.getMessage()), clock.instant());
        }
    }

    @Override
    public Optional<Instant> notBefore(HealthCheck check) {
        try {
            return Threshold.of(check).tooSoon(clock.instant()).map(Outcome::nextLook);
        } catch (InvalidCheck e) {
            return Optional.empty();
        }
    }

    private Outcome ask(Threshold threshold, Instant now) throws InterruptedException {
        try {
            Observed<List<Reading>> answer = provider.query(threshold.server(), threshold.query(), now);
            return threshold.answered(answer.value(), answer.doubts(), now);
        } catch (BackendFailure e) {
            // From when it gave up, so that a server which hangs is not asked without a pause.
            return threshold.unanswered(e.getMessage(), clock.instant());
        }
    }
}
