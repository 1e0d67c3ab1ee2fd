package io.sluice.gatekeeper.http;

import static java.util.stream.Collectors.joining;

import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.gatekeeper.access.Authorizer;
import io.sluice.gatekeeper.access.Caller;
import io.sluice.gatekeeper.access.Deadline;
import io.sluice.gatekeeper.access.Refusal;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.gatekeeper.checks.Evaluation;
import io.sluice.gatekeeper.checks.KindLookup;
import io.sluice.gatekeeper.checks.Observation;
import io.sluice.gatekeeper.checks.Outcome;
import io.sluice.gatekeeper.checks.Planner;
import io.sluice.gatekeeper.checks.Probe;
import io.sluice.gatekeeper.checks.Reach;
import io.sluice.gatekeeper.checks.Read;
import io.sluice.gatekeeper.checks.Reason;
import io.sluice.gatekeeper.checks.Step;
import io.sluice.gatekeeper.read.Watched;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One look at a Gate on a caller's behalf: policy, then rights, and only then the objects. */
final class GateEvaluator {
    /** Where an inquiry gets its objects. Asking twice for one read gives the same future. */
    interface Source {
        CompletableFuture<Observation> read(Read read);
    }

    private final Authorizer authorizer;
    private final Allowlist allowlist;
    private final KindLookup kinds;
    private final Watched watched;

    GateEvaluator(Authorizer authorizer, Allowlist allowlist, KindLookup kinds, Watched watched) {
        this.authorizer = authorizer;
        this.allowlist = allowlist;
        this.kinds = kinds;
        this.watched = watched;
    }

    GateResponse run(Caller caller, GateQuery query, Source source, Deadline deadline) throws Refusal {
        boolean elsewhere = !query.gate().namespace().equals(caller.namespace());
        Read gateRead = Read.named(watched.gates().type(), query.gate());
        if (elsewhere) {
            Optional<String> refusal =
                    reach(caller, source, deadline).refusal(query.gate().namespace());
            if (refusal.isPresent()) {
                throw Refusal.forbidden(refusal.get());
            }
            if (!authorizer.refused(caller, List.of(gateRead), deadline).isEmpty()) {
                throw Refusal.forbidden(Authorizer.explain(caller, gateRead));
            }
        }
        Gate gate = fetch(gateRead, source, deadline).as(Gate.class).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(gateRead.subject() + " not found; check the name, and ns"));
        // Where nothing leaves home, the mode is only reported, and need not cost a read.
        Reach reach = !elsewhere
                        && !Planner.mayLeave(gate, caller.namespace())
                        && watched.namespace(caller.namespace()) instanceof Observation.Found home
                ? reach(caller, home)
                : reach(caller, source, deadline);

        boolean strict = gate.spec().isStrict() && !query.explain();
        List<Step> planned = Planner.plan(gate, reach, kinds);
        if (strict) {
            refuseIfAny(planned, Set.of(Reason.InvalidSpec), Refusal::badRequest);
        }
        List<Step> steps = authorized(caller, planned, deadline);
        if (strict) {
            refuseIfAny(steps, Set.of(Reason.PolicyViolation, Reason.Forbidden), Refusal::forbidden);
        }
        return new GateResponse(query.gate(), reach.mode(), evaluate(steps, source, deadline));
    }

    private List<Step> authorized(Caller caller, List<Step> steps, Deadline deadline) throws Refusal {
        Set<Read> refused = authorizer.refused(caller, Step.reads(steps), deadline);
        return steps.stream()
                .map(step ->
                        step instanceof Probe probe && probe.reads().stream().anyMatch(refused::contains)
                                ? Outcome.of(
                                        probe.id(),
                                        Reason.Forbidden,
                                        probe.reads().stream()
                                                .filter(refused::contains)
                                                .map(read -> Authorizer.explain(caller, read))
                                                .collect(joining("; ")))
                                : step)
                .toList();
    }

    private static Evaluation evaluate(List<Step> steps, Source source, Deadline deadline) throws Refusal {
        Function<Read, Observation> arrived = read -> source.read(read).join();
        await(Step.reads(steps), source, deadline);
        await(Step.allReads(steps, arrived), source, deadline);
        Evaluation evaluation = Evaluation.of(steps, arrived, Instant.now());
        if (evaluation.has(Reason.EvaluationFailed)) {
            throw Refusal.unavailable(evaluation.explain(Set.of(Reason.EvaluationFailed)));
        }
        return evaluation;
    }

    private static void await(List<Read> reads, Source source, Deadline deadline) throws Refusal {
        deadline.await(
                CompletableFuture.allOf(reads.stream().map(source::read).toArray(CompletableFuture<?>[]::new)),
                "read the dependencies");
    }

    private static void refuseIfAny(List<Step> steps, Set<Reason> reasons, Function<String, Refusal> refusal)
            throws Refusal {
        var settled = new Evaluation(steps.stream()
                .filter(Outcome.class::isInstance)
                .map(Outcome.class::cast)
                .toList());
        if (reasons.stream().anyMatch(settled::has)) {
            throw refusal.apply(settled.explain(reasons));
        }
    }

    private Reach reach(Caller caller, Source source, Deadline deadline) throws Refusal {
        return reach(
                caller,
                fetch(
                        Read.named(MetadataOnly.NAMESPACE, ObjectKey.clusterScoped(caller.namespace())),
                        source,
                        deadline));
    }

    private Reach reach(Caller caller, Observation.Found home) {
        return Reach.of(
                caller.namespace(),
                home.objects().stream()
                        .findFirst()
                        .map(found -> found.metadata().labels())
                        .orElse(Map.of()),
                allowlist);
    }

    private static Observation.Found fetch(Read read, Source source, Deadline deadline) throws Refusal {
        String doing = "read " + read.subject();
        return switch (deadline.await(source.read(read), doing)) {
            case Observation.Found found -> found;
            case Observation.Failed failed ->
                throw Refusal.unavailable("Cannot " + doing + ": " + failed.cause() + "; try again");
            default -> throw Refusal.unavailable("Cannot " + doing + "; check the gatekeeper's CRD and RBAC");
        };
    }
}
