package io.sluice.controller.health;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.health.decision.InvalidCheck;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.health.decision.Reference;
import io.sluice.controller.health.decision.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** A class of check that is about the Flux object which its annotation names. */
record FluxCheck(String name, Question question, LiveReads reads, ReferencePolicy references, InstantSource clock)
        implements CheckClass {
    /** Pods are not watched, and a fault in one has to be seen within a minute. */
    private static final Duration POD_INTERVAL = Duration.ofSeconds(30);

    interface Question {
        Verdict ask(FluxLook look, ObjectKey subject) throws Unreadable;
    }

    @Override
    public Outcome evaluate(HealthCheck check) {
        Instant now = clock.instant();
        var findings = new Findings(check.status());
        Outcome outcome = Outcome.of(check, verdict(check, findings, now), now);
        return new Outcome(findings.addTo(outcome.status()), outcome.nextLook());
    }

    @Override
    public Outcome unanswered(HealthCheck check, String cause) {
        return Outcome.of(check, Verdict.pending(cause), clock.instant());
    }

    private Verdict verdict(HealthCheck check, Findings findings, Instant now) {
        try (LiveReads.Session session = reads.open(check.key())) {
            ObjectKey subject = Reference.of(check, references.crossNamespace());
            Verdict verdict = question.ask(new FluxLook(session, findings, check.isHealthy(), now), subject);
            return session.hasListed() ? verdict.lookingAgainBy(now.plus(POD_INTERVAL)) : verdict;
        } catch (InvalidCheck e) {
            return Verdict.unhealthy(e.getMessage(), null);
        } catch (Unreadable e) {
            findings.skip(true);
            return e.verdict().lookingAgainBy(now.plus(POD_INTERVAL));
        }
    }
}
