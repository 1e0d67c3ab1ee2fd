package io.sluice.controller.integration.flux.health;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.health.decision.InvalidCheck;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.health.decision.Reference;
import io.sluice.controller.health.decision.Verdict;
import io.sluice.controller.port.HealthCheckClass;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Consumer;

/** A class of check that is about the Flux object which its annotation names. */
record FluxCheckClass(
        String name, Question question, ClusterObjectReader reads, ReferencePolicy references, InstantSource clock)
        implements HealthCheckClass {
    /** Pods are not watched, and a fault in one has to be seen within a minute. */
    private static final Duration POD_INTERVAL = Duration.ofSeconds(30);

    interface Question {
        Verdict ask(FluxHealthReader look, ObjectKey subject) throws UnreadableObject;
    }

    @Override
    public Outcome evaluate(HealthCheck check) {
        Instant now = clock.instant();
        var findings = new CheckFindings(check.status());
        Outcome outcome = Outcome.of(check, verdict(check, findings, now), now);
        return new Outcome(findings.addTo(outcome.status()), outcome.nextLook());
    }

    @Override
    public Outcome unanswered(HealthCheck check, String cause) {
        return Outcome.of(check, Verdict.pending(cause), clock.instant());
    }

    @Override
    public void onChange(Consumer<ObjectKey> listener) {
        reads.onChange(listener);
    }

    @Override
    public void forget(ObjectKey check) {
        reads.release(check);
    }

    private Verdict verdict(HealthCheck check, CheckFindings findings, Instant now) {
        try (ClusterObjectReader.Session session = reads.open(check.key())) {
            ObjectKey subject = Reference.of(check, references.crossNamespace());
            Verdict verdict =
                    question.ask(new FluxHealthReader(session, findings, references, check.isHealthy(), now), subject);
            return session.hasListed() ? verdict.lookingAgainBy(now.plus(POD_INTERVAL)) : verdict;
        } catch (InvalidCheck e) {
            return Verdict.unhealthy(e.getMessage(), null);
        } catch (UnreadableObject e) {
            findings.skip(true);
            return e.verdict().lookingAgainBy(now.plus(POD_INTERVAL));
        }
    }
}
