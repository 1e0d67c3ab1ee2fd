package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A promql check's query, and what its answers mean. Only a finite value within the bounds is evidence of health. */
public final class Threshold {
    private static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(30);
    private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(1);
    private static final int DEFAULT_FAILURE_LIMIT = 2;

    private final HealthCheck check;
    private final HealthCheck.Query spec;
    private final Duration interval;
    private final int failureLimit;

    private Threshold(HealthCheck check, HealthCheck.Query spec, Duration interval) {
        this.check = check;
        this.spec = spec;
        this.interval = Collections.max(List.of(interval, SHORTEST_INTERVAL));
        this.failureLimit = requireNonNullElse(spec.failureLimit(), DEFAULT_FAILURE_LIMIT);
    }

    public static Threshold of(HealthCheck check) throws InvalidCheck {
        HealthCheck.Query spec = check.spec().promql();
        if (spec == null || Absent.ifBlank(spec.query()).isEmpty() || (spec.min() == null && spec.max() == null)) {
            throw new InvalidCheck("The class promql needs spec.promql, with a query and min, max or both");
        }
        try {
            Optional<String> interval = Absent.ifBlank(spec.interval());
            return new Threshold(check, spec, interval.isEmpty() ? DEFAULT_INTERVAL : GoDuration.parse(interval.get()));
        } catch (InvalidValueException e) {
            throw new InvalidCheck("spec.promql.interval: " + e.getMessage());
        }
    }

    public String query() {
        return Absent.asEmpty(spec.query());
    }

    public @Nullable String server() {
        return spec.server();
    }

    /** The stored status, if it is too soon to ask again: neither an event nor a restart may count a breach twice. */
    public Optional<Outcome> tooSoon(Instant now) {
        return run().map(HealthCheck.Breaches::lastTime)
                .map(last -> last.plus(interval))
                .filter(now::isBefore)
                .map(due -> new Outcome(check.status(), due));
    }

    /** No answer forgives no breach, so the run goes on. */
    public Outcome unanswered(String cause, Instant now) {
        Outcome outcome = outcome(Verdict.pending(cause), now);
        HealthCheck.Status status = outcome.status();
        Instant changed = requireNonNullElse(status.lastChangeTime(), now);
        // The run keeps up with our own stamp, which would otherwise look like a reset.
        return run().map(run -> new HealthCheck.Breaches(
                        run.count(), Outcome.latest(run.lastTime(), changed), run.observedGeneration()))
                .map(run -> new Outcome(status.withBreaches(run), outcome.nextLook()))
                .orElse(outcome);
    }

    /** A warning means that the server saw only part of its data, which can show a breach but not rule one out. */
    public Outcome answered(List<Reading> readings, List<String> warnings, Instant now) {
        List<String> breaches = described(readings, value -> Double.isFinite(value) && !isWithinBounds(value));
        if (!breaches.isEmpty()) {
            return breached(Messages.listed(breaches), now);
        }
        if (readings.isEmpty()) {
            return unanswered("The query gave no series; check its metric and labels", now);
        }
        List<String> unusable = described(readings, value -> !Double.isFinite(value));
        if (!unusable.isEmpty()) {
            return unanswered("No usable number, as when a ratio has no traffic: " + Messages.listed(unusable), now);
        }
        // With no value in the message, a healthy check is never rewritten.
        return warnings.isEmpty()
                ? outcome(Verdict.healthy("Every series is " + bounds()), now)
                : unanswered("The answer may be incomplete: " + Messages.listed(warnings), now);
    }

    private Outcome breached(String series, Instant now) {
        int before = run().map(HealthCheck.Breaches::count).orElse(0);
        if (before >= failureLimit && check.isUnhealthy()) {
            return new Outcome(check.status(), now.plus(interval));
        }
        int count = Math.min(before + 1, failureLimit);
        String message = "Breach %d of %d: %s, but must be %s".formatted(count, failureLimit, series, bounds());
        Verdict verdict = count < failureLimit
                ? Verdict.pending(message)
                : Verdict.unhealthy(message, now.truncatedTo(ChronoUnit.SECONDS));
        HealthCheck.Status status = Outcome.status(check, verdict, now);
        Instant counted = Outcome.latest(status.lastChangeTime(), now.truncatedTo(ChronoUnit.MILLIS));
        return new Outcome(
                status.withBreaches(new HealthCheck.Breaches(
                        count, counted, check.metadata().generation())),
                counted.plus(interval));
    }

    /** Sluice's reset removes the run. Another program's may leave it, but shows in the stamp or the state. */
    private Optional<HealthCheck.Breaches> run() {
        Instant changed = requireNonNullElse(check.status().lastChangeTime(), Instant.MAX);
        return Optional.ofNullable(check.status().breaches())
                .filter(run -> run.observedGeneration() == check.metadata().generation())
                .filter(run -> run.lastTime() != null && !changed.isAfter(run.lastTime()))
                .filter(run -> !check.isHealthy())
                .filter(run -> run.count() < failureLimit
                        ? !check.isUnhealthy()
                        : check.isUnhealthy() || check.status().unresolvedError() != null);
    }

    private Outcome outcome(Verdict verdict, Instant now) {
        return new Outcome(Outcome.status(check, verdict, now), now.plus(interval));
    }

    private boolean isWithinBounds(double value) {
        return (spec.min() == null || value >= spec.min()) && (spec.max() == null || value <= spec.max());
    }

    private String bounds() {
        return Stream.concat(
                        Stream.ofNullable(spec.min()).map(min -> "at least " + Reading.format(min)),
                        Stream.ofNullable(spec.max()).map(max -> "at most " + Reading.format(max)))
                .collect(Collectors.joining(" and "));
    }

    private static List<String> described(List<Reading> readings, DoublePredicate wanted) {
        return readings.stream()
                .filter(reading -> wanted.test(reading.value()))
                .map(Reading::describe)
                .sorted()
                .toList();
    }
}
