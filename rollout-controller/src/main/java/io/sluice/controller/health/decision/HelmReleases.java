package io.sluice.controller.health.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.SourceState;
import io.sluice.kube.readiness.FluxSources;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether Flux has released what a HelmRelease and its source now ask for. Messages follow the object's name. */
public final class HelmReleases {
    /** Stalls that are about one chart, which a new revision of the source may cure. */
    private static final Set<String> CHART_STALLS = Set.of("RetriesExceeded", "MissingRollbackTarget");

    private static final Duration GRACE = Duration.ofSeconds(30);

    private HelmReleases() {}

    /**
     * Healthy only once Flux has both attempted the current revision and reported Ready.
     *
     * @param source null until Flux has made the HelmChart
     * @param wasHealthy if so, Flux's periodic run over a chart that it has already released changes nothing
     */
    public static Verdict judge(HelmReleaseState release, @Nullable Origin source, boolean wasHealthy) {
        if (release.metadata().isDeleting()) {
            return Verdict.pending("is being deleted");
        }
        if (release.spec().suspend()) {
            return Verdict.pending("is suspended; resume it");
        }
        var conditions = new FluxConditions(release.metadata(), release.status().conditions());
        Optional<Condition> stall = conditions.holding("Stalled");
        if (stall.isPresent() && !CHART_STALLS.contains(stall.get().reason())) {
            return Verdict.unhealthy(
                    "is stalled" + FluxConditions.quote(stall.get()),
                    stall.get().lastTransitionTime());
        }
        if (source == null || !asksForSameVersion(release, source)) {
            return Verdict.pending("waits for Flux to ask for its chart" + conditions.excuse());
        }
        Verdict waiting = Verdict.pending("has not released " + source.revision() + " at generation "
                + release.metadata().generation() + " yet" + conditions.excuse());
        if (source.doubt().isPresent() || !FluxSources.hasAttempted(release, source.revision())) {
            return source.doubt().orElse(waiting);
        }
        boolean released =
                release.status().observedGeneration() >= release.metadata().generation()
                        && conditions.isReady()
                        && (wasHealthy || conditions.holding("Reconciling").isEmpty());
        return failure(conditions).orElse(released ? Verdict.healthy("has released " + source.revision()) : waiting);
    }

    /** While Helm's action runs, only what has come about since it began is of the new release. */
    @Internal
    public static ApplyProgress stage(
            HelmReleaseState release, @Nullable Origin source, boolean wasHealthy, Instant now) {
        var conditions = new FluxConditions(release.metadata(), release.status().conditions());
        Verdict verdict = judge(release, source, wasHealthy);
        if (verdict.failedAt() != null && isRetriedAtOnce(conditions)) {
            return ApplyProgress.of(verdict.notBefore(verdict.failedAt().plus(GRACE), now));
        }
        if (release.spec().kubeConfig() != null) {
            HelmReleaseState.Action upgrade = release.spec().upgrade();
            boolean unchecked = verdict.isHealthy() && upgrade != null && upgrade.disableWait();
            return new ApplyProgress(
                    unchecked
                            ? Verdict.pending(
                                    "releases to another cluster; remove its spec.upgrade.disableWait, so that Helm checks the workloads there")
                            : verdict,
                    null);
        }
        if (verdict.state() != Verdict.State.PENDING
                || release.spec().suspend()
                || source == null
                || !source.hasWantedArtifact()
                || !asksForSameVersion(release, source)
                || !FluxSources.hasAttempted(release, source.revision())) {
            return ApplyProgress.of(verdict);
        }
        Instant since = conditions.runningSince().orElse(null);
        return new ApplyProgress(
                verdict,
                since == null && source.doubt().isPresent() && hasReleased(release, conditions)
                        ? ApplyProgress.ALWAYS
                        : since);
    }

    /** Flux takes Ready back while the source is not Ready, but leaves Released. */
    private static boolean hasReleased(HelmReleaseState release, FluxConditions conditions) {
        return release.status().observedGeneration() >= release.metadata().generation()
                && (conditions.isReady() || Conditions.isTrue(conditions.all(), "Released"));
    }

    private static Optional<Verdict> failure(FluxConditions conditions) {
        // Remediated outlives the start of the next upgrade; it is the latest word only while Ready repeats it.
        Optional<Condition> remedy = conditions.holding("Remediated").filter(found -> isLatestWord(found, conditions));
        // Stalled is stamped anew on each of Flux's runs, so the time comes from what failed.
        Optional<Condition> cause = Stream.of("Released", "TestSuccess")
                .flatMap(type -> conditions.current(type).stream())
                .filter(Condition::isFalse)
                .findFirst();
        return remedy.or(() -> conditions.holding("Stalled"))
                .map(sign -> Verdict.unhealthy(
                        (remedy.isPresent() ? "failed and was remediated" : "is stalled")
                                + FluxConditions.quote(cause.orElse(sign)),
                        cause.orElse(sign).lastTransitionTime()))
                // Under RetryOnFailure, Flux neither remediates nor stalls.
                .or(() -> cause.filter(found -> isLatestWord(found, conditions))
                        .map(found ->
                                Verdict.unhealthy("failed" + FluxConditions.quote(found), found.lastTransitionTime())));
    }

    /** An action that failed before Helm changed anything leaves the run open, and Flux repeats it with a backoff. */
    private static boolean isRetriedAtOnce(FluxConditions conditions) {
        return conditions.holding("Remediated").isEmpty()
                && conditions
                        .holding("Reconciling")
                        .filter(run -> run.reason().equals("Progressing"))
                        .isPresent();
    }

    private static boolean isLatestWord(Condition condition, FluxConditions conditions) {
        return conditions
                .notReady()
                .filter(ready -> ready.reason().equals(condition.reason()))
                .isPresent();
    }

    private static boolean asksForSameVersion(HelmReleaseState release, Origin source) {
        SourceState chart = source.state();
        return chart == null
                || release.chartVersion()
                        .map(version -> version.equals(chart.spec().version()))
                        .orElse(true);
    }
}
