package io.sluice.gatekeeper.checks;

import io.sluice.kube.readiness.Assessment;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A valid check: what to read, and how to judge it. The judge sees the last read; any before it only have to exist. */
public record Probe(String id, List<Read> reads, Judge judge) implements Step {

    interface Judge {
        Assessment judge(Observation.Found found, Instant now);

        /** A further object that the verdict depends on, which then takes the place of {@link #judge}. */
        default Optional<Referral> referral(Observation.Found found) {
            return Optional.empty();
        }
    }

    /** An object that a check's subject names. The judge is also asked if there is no such object. */
    record Referral(Read read, Judge judge) {}

    Optional<Referral> referral(Function<Read, Observation> observations) {
        return observations.apply(reads.getLast()) instanceof Observation.Found found
                        && absence(reads.getLast(), found).isEmpty()
                ? judge.referral(found)
                : Optional.empty();
    }

    Outcome outcome(Function<Read, Observation> observations, Instant now) {
        Observation.Found last = new Observation.Found(List.of());
        for (Read read : reads) {
            Observation seen = observations.apply(read);
            Optional<Outcome> obstacle = obstacle(read, seen);
            if (obstacle.isPresent()) {
                return obstacle.get();
            }
            last = (Observation.Found) seen;
        }
        Referral referral = judge.referral(last).orElse(null);
        if (referral == null) {
            return outcome(judge.judge(last, now));
        }
        Observation seen = observations.apply(referral.read());
        return seen instanceof Observation.Found found
                ? outcome(referral.judge().judge(found, now))
                : obstacle(referral.read(), seen).orElseThrow();
    }

    private Outcome outcome(Assessment assessment) {
        Reason reason = switch (assessment.state()) {
            case READY -> Reason.Ready;
            case WAITING -> Reason.DependenciesNotReady;
            case FAILED -> Reason.Terminal;
        };
        return new Outcome(id, reason, assessment.message(), assessment.until());
    }

    private Optional<Outcome> obstacle(Read read, Observation seen) {
        return switch (seen) {
            case Observation.Found found ->
                absence(read, found).map(why -> Outcome.of(id, Reason.DependenciesNotReady, read.subject() + why));
            case Observation.NotServed absent ->
                Optional.of(notServed(id, read.type().qualifiedName()));
            case Observation.Forbidden refused ->
                Optional.of(Outcome.of(
                        id,
                        Reason.ReadForbidden,
                        "the gatekeeper may not read " + read.subject() + "; grant its ServiceAccount "
                                + read.rule("get, list, watch")));
            case Observation.Undecodable odd ->
                Optional.of(Outcome.of(
                        id,
                        Reason.DependenciesNotReady,
                        read.subject()
                                + " cannot be judged: its status does not have Kubernetes' usual list of conditions"));
            case Observation.Failed failed ->
                Optional.of(Outcome.of(
                        id, Reason.EvaluationFailed, "cannot read " + read.subject() + ": " + failed.cause()));
            case Observation.Unwatched unknown ->
                Optional.of(Outcome.of(id, Reason.EvaluationFailed, read.subject() + " has not been read yet"));
        };
    }

    static Outcome notServed(String id, String api) {
        return Outcome.of(
                id, Reason.DependenciesNotReady, "the API " + api + " is not served by this cluster; install its CRD");
    }

    private static Optional<String> absence(Read read, Observation.Found found) {
        if (read.isList()) {
            return Optional.empty();
        }
        if (found.objects().isEmpty()) {
            return Optional.of(" not found");
        }
        return found.objects().getFirst().metadata().isDeleting() ? Optional.of(" is being deleted") : Optional.empty();
    }
}
