package io.sluice.controller.health;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.health.decision.EvaluationRun;
import io.sluice.controller.health.decision.Outcome;
import io.sluice.controller.port.HealthCheckClass;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.KeyedExecutor;
import io.sluice.kube.work.LogContext;
import io.sluice.kube.work.Reconciler;
import io.sluice.kube.work.WorkLoop;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the status of the checks whose class is built in. */
final class HealthReconciler implements Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(HealthReconciler.class);
    /** A rolling update should cost a few looks, not one for each pod. */
    private static final Duration DEBOUNCE = Duration.ofMillis(200);

    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Api api;
    private final WatchCache<HealthCheck> checks;
    private final Shard shard;

    private final Map<String, HealthCheckClass> classes;
    private final InstantSource clock;
    private final KeyedExecutor<ObjectKey> evaluations = new KeyedExecutor<>("health", 1);
    private final Map<ObjectKey, EvaluationRun> observations = new ConcurrentHashMap<>();
    private final WorkLoop loop;

    HealthReconciler(
            Api api,
            ClusterView cluster,
            Shard shard,
            List<HealthCheckClass> classes,
            InstantSource clock,
            MeterRegistry meters) {
        this.api = api;
        this.checks = cluster.checks();
        this.shard = shard;

        this.classes = classes.stream().collect(Collectors.toMap(HealthCheckClass::name, Function.identity()));
        this.clock = clock;
        this.loop = new WorkLoop("health", 1, this, meters);
        checks.onEitherSide(check -> {
            if (isOurs(check)) {
                loop.enqueue(check.key());
            }
        });
        classes.forEach(checkClass -> checkClass.onChange(check -> loop.enqueueAfter(check, DEBOUNCE)));
    }

    WorkLoop loop() {
        return loop;
    }

    @Override
    public Collection<ObjectKey> allKeys() {
        return checks.all().stream().filter(this::isOurs).map(HealthCheck::key).toList();
    }

    @Override
    public Optional<Instant> reconcile(ObjectKey key) {
        evaluations.executeIfIdle(key, () -> LogContext.about("health", key, () -> look(key)), () -> loop.enqueue(key));
        return Optional.empty();
    }

    private boolean isOurs(HealthCheck check) {
        return shard.owns(check) && classes.containsKey(check.className());
    }

    private void look(ObjectKey key) {
        HealthCheck check = checks.get(key).filter(shard::owns).orElse(null);
        HealthCheckClass checkClass = check == null ? null : classes.get(check.className());
        if (check == null || checkClass == null) {
            classes.values().forEach(each -> each.forget(key));
            observations.remove(key);
            return;
        }
        try {
            Optional<Instant> postponed = checkClass.notBefore(check);
            Instant next = postponed.isPresent() ? postponed.get() : observe(check, checkClass);
            loop.enqueueAfter(key, Duration.between(clock.instant(), next));
        } catch (ApiFailure e) {
            if (!e.isConflict()) {
                // What this evaluation saw is lost, so nobody may count on it.
                observations.remove(key);
            }
            if (!e.isConflict() && !e.isNotFound()) {
                LOG.warn("HealthCheck {}: {}", key, e.getMessage());
            }
            loop.enqueueAfter(key, RETRY.plus(e.retryAfter()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.error("HealthCheck {}: unexpected failure", key, e);
            observations.remove(key);
            loop.enqueueAfter(key, RETRY);
        }
    }

    /** Evaluates the check, stores what is new, and returns when to look again. */
    private Instant observe(HealthCheck check, HealthCheckClass checkClass) throws ApiFailure, InterruptedException {
        Instant began = clock.instant();
        Outcome outcome = evaluate(check, checkClass);
        EvaluationRun observation =
                EvaluationRun.after(observations.get(check.key()), check, began, clock.instant(), outcome.nextLook());
        observations.put(check.key(), observation);
        Optional<HealthCheck.Status> status = observation.toStore(check, outcome.status());
        if (status.isPresent()) {
            // The server refuses this if the check was reset after it was read, so a verdict never outlives a reset.
            checks.remember(api.changeStatus(HealthCheck.TYPE, check, check.status(), status.get()));
        }
        return outcome.nextLook();
    }

    /** A Healthy that can no longer be confirmed must not stand. */
    private Outcome evaluate(HealthCheck check, HealthCheckClass checkClass) throws InterruptedException {
        try {
            return checkClass.evaluate(check);
        } catch (RuntimeException e) {
            LOG.error("HealthCheck {}: unexpected failure", check.key(), e);
            Outcome unknown =
                    checkClass.unanswered(check, "The check could not be evaluated; the controller's log says why");
            return new Outcome(unknown.status(), clock.instant().plus(RETRY));
        }
    }
}
