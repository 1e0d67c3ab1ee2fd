package io.sluice.controller.health;

import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.health.decision.InvalidCheck;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.health.decision.Reading;
import io.sluice.controller.health.decision.Threshold;
import io.sluice.controller.health.decision.Verdict;
import io.sluice.controller.prometheus.PrometheusServers;
import io.sluice.controller.prometheus.QueryResult;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** The class of check that asks Prometheus. */
record PromQlCheck(PrometheusServers servers, InstantSource clock) implements CheckClass {
    @Override
    public String name() {
        return "promql";
    }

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
            QueryResult result = servers.named(threshold.server()).query(threshold.query(), now);
            if (result.type() == QueryResult.Type.MATRIX) {
                return threshold.unanswered(
                        "spec.promql.query gives a range; reduce it with a function such as max_over_time", now);
            }
            List<Reading> readings = result.series().stream()
                    .map(series -> new Reading(series.labels(), series.value()))
                    .toList();
            return threshold.answered(readings, result.warnings(), now);
        } catch (BackendFailure e) {
            // From when it gave up, so that a server which hangs is not asked without a pause.
            return threshold.unanswered(e.getMessage(), clock.instant());
        }
    }
}
