package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether Flux has applied what a Kustomization and its source now ask for. Messages follow the object's name. */
public final class Kustomizations {
    /** Reasons for Ready=False that say nothing about the manifests. */
    private static final Set<String> DELAYS =
            Set.of("DependencyNotReady", "ArtifactFailed", "HealthCheckCanceled", "Progressing");

    /**
     * A run that began before the spec changed has its failure stamped with the new generation. The run for that
     * generation follows at once and takes the failure back.
     */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Duration LONGEST_AWAITED_RETRY = Duration.ofMinutes(2);
    private static final Duration TIME_FOR_A_RETRY = Duration.ofSeconds(20);

    /** Flux stamps a run by its own clock, and the API server stamps a pod. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private Kustomizations() {}

    /** With {@code wasHealthy}, Flux's periodic run over a revision that it has already applied changes nothing. */
    public static Verdict judge(KustomizationState kustomization, Origin source, boolean wasHealthy, Instant now) {
        return judge(kustomization, source, wasHealthy, null, now);
    }

    /** Flux stamps each retry anew, so {@code failingSince} says when this revision was first seen to fail. */
    @Internal
    public static ApplyProgress stage(
            KustomizationState kustomization,
            Origin source,
            boolean wasHealthy,
            @Nullable Instant failingSince,
            Instant now) {
        Verdict verdict = judge(kustomization, source, wasHealthy, failingSince, now);
        if (verdict.state() != Verdict.State.PENDING
                || kustomization.spec().suspend()
                || !source.hasWantedArtifact()
                || !source.revision().equals(kustomization.status().lastAttemptedRevision())) {
            return ApplyProgress.of(verdict);
        }
        if (hasApplied(kustomization, source.revision())) {
            return new ApplyProgress(verdict, ApplyProgress.ALWAYS);
        }
        Duration margin = isWaitingForHealth(kustomization, source.revision()) ? CLOCK_SKEW : Duration.ZERO;
        return new ApplyProgress(
                verdict,
                conditions(kustomization)
                        .runningSince()
                        .map(start -> start.minus(margin))
                        .orElse(null));
    }

    /** The failure of Flux's latest run, if that was for this revision and generation. */
    @Internal
    public static Optional<Condition> error(KustomizationState kustomization, Origin source) {
        return conditions(kustomization)
                .notReady()
                .filter(ready -> !DELAYS.contains(ready.reason()))
                .filter(ready -> source.revision().equals(kustomization.status().lastAttemptedRevision()));
    }

    /** Whether the objects are of this revision and generation, whatever Flux's latest run made of them. */
    @Internal
    public static boolean hasApplied(KustomizationState kustomization, String revision) {
        KustomizationState.Status status = kustomization.status();
        // A revision that failed its health check is live, though lastAppliedRevision still names the one before.
        boolean undisturbed = Conditions.find(status.conditions(), "Healthy")
                .map(Condition::isTrue)
                .orElse(true);
        return isObserved(kustomization)
                && revision.equals(requireNonNullElse(status.lastAttemptedRevision(), revision))
                && ((revision.equals(status.lastAppliedRevision()) && undisturbed)
                        || isWaitingForHealth(kustomization, revision));
    }

    /** Flux checks health only after it has applied everything, and keeps the message if that check fails. */
    @Internal
    public static boolean isWaitingForHealth(KustomizationState kustomization, String revision) {
        return Stream.of("Healthy", "Reconciling")
                .flatMap(type -> conditions(kustomization).current(type).stream())
                .anyMatch(found -> found.message().startsWith("Running health checks for revision " + revision));
    }

    @Internal
    public static FluxConditions conditions(KustomizationState kustomization) {
        return new FluxConditions(
                kustomization.metadata(), kustomization.status().conditions());
    }

    private static Verdict judge(
            KustomizationState kustomization,
            Origin source,
            boolean wasHealthy,
            @Nullable Instant failingSince,
            Instant now) {
        if (kustomization.metadata().isDeleting()) {
            return Verdict.pending("is being deleted");
        }
        if (kustomization.spec().suspend()) {
            return Verdict.pending("is suspended; resume it");
        }
        FluxConditions conditions = conditions(kustomization);
        return conditions
                .holding("Stalled")
                .map(stall -> Verdict.unhealthy("is stalled" + FluxConditions.quote(stall), stall.lastTransitionTime()))
                .or(source::doubt)
                .or(() -> error(kustomization, source)
                        .map(error -> failure(kustomization, error, source.revision(), failingSince, now)))
                .orElseGet(() -> progress(kustomization, conditions, source.revision(), wasHealthy));
    }

    /** The verdict on an applied Kustomization whose inventory cannot tell, if it cannot. */
    public static Optional<Verdict> withoutInventory(KustomizationState kustomization, Verdict applied) {
        if (kustomization.inventory().isEmpty()) {
            return Optional.of(Verdict.pending("has an empty inventory, so there is nothing to check"));
        }
        if (kustomization.spec().kubeConfig() == null) {
            return Optional.empty();
        }
        return Optional.of(
                kustomization.spec().waits()
                        ? applied
                        : Verdict.pending(
                                "applies to another cluster; set its spec.wait, so that Flux checks the workloads there"));
    }

    private static Verdict failure(
            KustomizationState kustomization,
            Condition error,
            String revision,
            @Nullable Instant failingSince,
            Instant now) {
        String message = "failed at " + revision + FluxConditions.quote(error);
        Instant first = failingSince == null ? error.lastTransitionTime() : failingSince;
        // A health check has already had its timeout, and manifests that have never been built will not mend.
        boolean timedOut = error.reason().equals("HealthCheckFailed");
        Instant latest = error.lastTransitionTime();
        if (!timedOut && hasApplied(kustomization, revision)) {
            // Ready stays False until the next run, however short the fault was, so only that run can tell.
            return first != null && latest != null && !latest.isBefore(first.plus(TIME_FOR_A_RETRY))
                    ? Verdict.unhealthy(message, latest)
                    : Verdict.pending("waits for Flux to try again, having " + message);
        }
        if (!timedOut && !error.reason().equals("BuildFailed") && first != null) {
            return Verdict.unhealthy(message, latest).notBefore(first.plus(grace(kustomization)), now);
        }
        return Verdict.unhealthyAfter(
                isObserved(kustomization) ? Duration.ZERO : SETTLING, message, error.lastTransitionTime(), now);
    }

    /** For a revision that has never been applied, a distant retry is not awaited. */
    private static Duration grace(KustomizationState kustomization) {
        Duration retry = retryInterval(kustomization.spec());
        return retry.compareTo(LONGEST_AWAITED_RETRY) > 0 ? TIME_FOR_A_RETRY : retry.plus(TIME_FOR_A_RETRY);
    }

    private static Duration retryInterval(KustomizationState.Spec spec) {
        String interval = Absent.ifBlank(spec.retryInterval())
                .or(() -> Absent.ifBlank(spec.interval()))
                .orElse("0");
        try {
            return GoDuration.parse(interval);
        } catch (InvalidValueException e) {
            return LONGEST_AWAITED_RETRY;
        }
    }

    private static Verdict progress(
            KustomizationState kustomization, FluxConditions conditions, String revision, boolean wasHealthy) {
        KustomizationState.Status status = kustomization.status();
        boolean applied = isObserved(kustomization)
                && revision.equals(status.lastAppliedRevision())
                && revision.equals(requireNonNullElse(status.lastAttemptedRevision(), revision))
                && (conditions.isReady() || (wasHealthy && conditions.notReady().isEmpty()));
        return applied
                ? Verdict.healthy("has applied " + revision)
                : Verdict.pending("has not applied " + revision + " at generation "
                        + kustomization.metadata().generation() + " yet" + holdUp(conditions));
    }

    /** While Flux waits for one release's workloads it applies no other, not even a rollback. */
    private static String holdUp(FluxConditions conditions) {
        return Conditions.find(conditions.all(), "Healthy")
                .filter(health -> !health.isTrue()
                        && !health.isFalse()
                        && conditions.notReady().isEmpty())
                .map(health -> "; Flux is busy" + FluxConditions.quote(health))
                .orElseGet(conditions::excuse);
    }

    @Internal
    public static boolean isObserved(KustomizationState kustomization) {
        return kustomization.status().observedGeneration()
                >= kustomization.metadata().generation();
    }
}
