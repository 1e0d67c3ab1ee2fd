package io.sluice.gatekeeper.status;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.api.gate.GateStatus;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.gatekeeper.checks.Evaluation;
import io.sluice.gatekeeper.checks.KindLookup;
import io.sluice.gatekeeper.checks.Observation;
import io.sluice.gatekeeper.checks.Outcome;
import io.sluice.gatekeeper.checks.Planner;
import io.sluice.gatekeeper.checks.Reach;
import io.sluice.gatekeeper.checks.Read;
import io.sluice.gatekeeper.checks.Reason;
import io.sluice.gatekeeper.checks.StatusReport;
import io.sluice.gatekeeper.checks.Step;
import io.sluice.gatekeeper.read.GateSignals;
import io.sluice.gatekeeper.read.Watched;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.Leadership;
import io.sluice.kube.work.Reconciler;
import io.sluice.kube.work.WorkLoop;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs on every replica, since each answers HTTP from its own watches. Only the leader writes. */
public final class GateReconciler implements Reconciler {
    private static final Duration STALE_RECHECK = Duration.ofSeconds(1);
    private static final Duration CATCH_UP_PATIENCE = Duration.ofSeconds(5);

    /** What every evaluation of a Gate's status shares. {@code interval} is the fallback behind the watches. */
    public record Rules(Allowlist allowlist, KindLookup kinds, Duration interval) {}

    private final Api api;
    private final Leadership leadership;
    private final Watched watched;
    private final GateSignals signals;
    private final Rules rules;
    private final StatusFitness fitness;
    private final OverdueStatuses arrears;

    public GateReconciler(Api api, Leadership leadership, Watched watched, GateSignals signals, Rules rules) {
        this(api, leadership, watched, signals, rules, new StatusFitness(api, watched));
    }

    /** Tells {@code fitness} of each status that it fails to keep true. */
    @Internal
    public GateReconciler(
            Api api, Leadership leadership, Watched watched, GateSignals signals, Rules rules, StatusFitness fitness) {
        this.api = api.writingOnlyWhile(leadership::isHeld);
        this.leadership = leadership;
        this.watched = watched;
        this.signals = signals;
        this.rules = rules;
        this.fitness = fitness;
        this.arrears = fitness.arrears();
    }

    public void watch(WorkLoop loop) {
        Consumer<ObjectKey> affected = gate -> {
            arrears.due(gate);
            loop.enqueue(gate);
        };
        watched.gates().onEitherSide(gate -> loop.enqueue(gate.key()));
        watched.dependencies().onChange(affected);
        watched.namespaces()
                .onEitherSide(namespace -> watched.gates()
                        .inNamespace(namespace.metadata().name())
                        .forEach(gate -> affected.accept(gate.key())));
    }

    @Override
    public Collection<ObjectKey> allKeys() {
        return watched.gates().all().stream().map(Gate::key).toList();
    }

    @Override
    public Optional<Instant> reconcile(ObjectKey key) throws ApiFailure {
        Gate gate = watched.gates().get(key).orElse(null);
        if (gate == null) {
            watched.dependencies().release(key);
            arrears.settled(key);
            signals.changed(key);
            return Optional.empty();
        }
        arrears.due(key);
        if (!(watched.namespace(key.namespace()) instanceof Observation.Found home)
                || !watched.gates().freshness().isTrusted()) {
            signals.changed(key);
            return Optional.of(Instant.now().plus(STALE_RECHECK));
        }
        Reach reach =
                Reach.of(key.namespace(), home.objects().getFirst().metadata().labels(), rules.allowlist());
        List<Step> steps = Planner.plan(gate, reach, rules.kinds());
        List<Read> reads = Step.allReads(steps, watched.dependencies()::observe);
        Function<Read, Observation> observer = watched.dependencies().follow(key, reads);
        signals.changed(key);

        Map<Read, Observation> seen = new HashMap<>();
        Function<Read, Observation> once = read -> seen.computeIfAbsent(read, observer);
        Instant now = Instant.now();
        if (!reads.containsAll(Step.allReads(steps, once))) {
            // An object has just named another, which is not watched for this Gate yet.
            return Optional.of(now);
        }
        Evaluation evaluation = Evaluation.of(steps, once, now);
        if (mayWaitForWatches(gate, evaluation, reads.stream().map(once).toList())) {
            return Optional.of(now.plus(STALE_RECHECK));
        }
        if (leadership.isHeld()) {
            record(gate, evaluation, now);
        }
        arrears.settled(key);
        Instant fallback = now.plus(rules.interval());
        return Optional.of(evaluation.nextChange().filter(fallback::isAfter).orElse(fallback));
    }

    /** A watch that is catching up reports within moments, and is not worth a flicker through Unknown. */
    private boolean mayWaitForWatches(Gate gate, Evaluation evaluation, List<Observation> seen) {
        boolean refuted = StatusFitness.saysReady(gate)
                && evaluation.outcomes().stream()
                        .map(Outcome::reason)
                        .anyMatch(reason -> reason != Reason.Ready && reason != Reason.EvaluationFailed);
        return seen.stream().anyMatch(Observation.Unwatched.class::isInstance)
                && !refuted
                && arrears.age(gate.key()).compareTo(CATCH_UP_PATIENCE) < 0;
    }

    private void record(Gate gate, Evaluation evaluation, Instant now) throws ApiFailure {
        GateStatus status = StatusReport.of(gate, evaluation, leadership.term(), now);
        if (status.equals(gate.status())) {
            return;
        }
        try {
            watched.gates().remember(api.changeStatus(watched.gates().type(), gate, gate.status(), status));
        } catch (ApiFailure e) {
            if (!e.isConflict() && !e.isNotFound()) {
                fitness.writeFailed();
                if (evaluation.isReady()) {
                    arrears.settled(gate.key());
                } else {
                    arrears.wrong(gate.key());
                }
            }
            throw e;
        }
    }
}
