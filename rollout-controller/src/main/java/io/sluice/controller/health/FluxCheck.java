package io.sluice.controller.health;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.health.decision.InvalidCheck;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.health.decision.Reference;
import io.sluice.controller.health.decision.Verdict;
import java.time.Instant;
import java.time.InstantSource;

/** A class of check that is about the Flux object which its annotation names. */
record FluxCheck(String name, Question question, LiveReads reads, ReferencePolicy references, InstantSource clock)
        implements CheckClass {
    interface Question {
        Verdict ask(FluxLook look, ObjectKey subject) throws Unreadable;
    }

    @Override
    public Outcome evaluate(HealthCheck check) {
        Instant now = clock.instant();
        return Outcome.of(check, verdict(check, now), now);
    }

    @Override
    public Outcome unanswered(HealthCheck check, String cause) {
        return Outcome.of(check, Verdict.pending(cause), clock.instant());
    }

    private Verdict verdict(HealthCheck check, Instant now) {
        try (LiveReads.Session session = reads.open(check.key())) {
            ObjectKey subject = Reference.of(check, references.crossNamespace());
            return question.ask(new FluxLook(session, check.isHealthy(), now), subject);
        } catch (InvalidCheck e) {
            return Verdict.unhealthy(e.getMessage(), null);
        } catch (Unreadable e) {
            return e.verdict();
        }
    }
}
