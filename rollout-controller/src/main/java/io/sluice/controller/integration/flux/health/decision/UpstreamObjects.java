package io.sluice.controller.integration.flux.health.decision;

import io.sluice.api.Internal;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.flux.ArtifactGenerator;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.flux.SourceState;
import io.sluice.controller.health.decision.ApplyProgress;
import io.sluice.controller.health.decision.FluxConditions;
import io.sluice.controller.health.decision.HelmReleases;
import io.sluice.controller.health.decision.Kustomizations;
import io.sluice.controller.health.decision.Origin;
import io.sluice.controller.health.decision.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether an object that stands between a Rollout's target and a check's subject has passed the release on. */
@Internal
public final class UpstreamObjects {
    public static final ApplyProgress PASSED = ApplyProgress.of(Verdict.healthy("has passed the release on"));

    /** Neither a generator nor its artifact is watched. */
    private static final Duration POLL = Duration.ofSeconds(5);

    private UpstreamObjects() {}

    /**
     * For a Kustomization that applies the subject. Its own failure is a wait, since the cause may be another object.
     *
     * @param source null if only a variable carries the release, so that the revision does not matter
     */
    public static ApplyProgress parent(KustomizationState parent, @Nullable Origin source) {
        Optional<Verdict> doubt = Optional.ofNullable(source).flatMap(Origin::doubt);
        FluxConditions conditions = Kustomizations.conditions(parent);
        String revision = source == null ? "" : source.revision();
        boolean applied =
                source == null ? Kustomizations.isObserved(parent) : Kustomizations.hasApplied(parent, revision);
        // A stall counts as having observed the generation.
        boolean passed = applied && conditions.holding("Stalled").isEmpty();
        if (source != null && doubt.isPresent()) {
            return new ApplyProgress(
                    waitingFor(KustomizationState.TYPE, parent, doubt.get().message()),
                    passed && source.hasWantedArtifact() ? ApplyProgress.ALWAYS : null);
        }
        if (passed) {
            return PASSED;
        }
        Verdict waiting = waitingFor(
                KustomizationState.TYPE,
                parent,
                parent.spec().suspend()
                        ? "is suspended; resume it"
                        : "has not applied " + (source == null ? "" : revision + " at ") + "generation "
                                + parent.metadata().generation() + " yet" + reason(conditions));
        return new ApplyProgress(
                waiting, Kustomizations.isWaitingForHealth(parent, revision) ? ApplyProgress.ALWAYS : null);
    }

    /** For one of a generator's sources. */
    public static ApplyProgress source(Origin source) {
        return source.doubt()
                .map(doubt -> new ApplyProgress(doubt, source.hasWantedArtifact() ? ApplyProgress.ALWAYS : null))
                .orElse(PASSED);
    }

    /** For a HelmRelease whose chart holds the subject. */
    public static ApplyProgress parent(HelmReleaseState parent, @Nullable Origin source) {
        var conditions = new FluxConditions(parent.metadata(), parent.status().conditions());
        return HelmReleases.judge(parent, source, true).isHealthy()
                ? PASSED
                : ApplyProgress.of(waitingFor(
                        HelmReleaseState.TYPE, parent, "has not released its latest change yet" + reason(conditions)));
    }

    /** For the generator of an ExternalArtifact, which stays Ready with the old content while its sources move on. */
    public static ApplyProgress generator(
            ArtifactGenerator generator, Map<String, Origin> sources, SourceState output, Instant now) {
        Map<String, SourceState.Artifact> artifacts = new HashMap<>();
        sources.forEach((alias, source) -> Optional.ofNullable(source.state())
                .map(state -> state.status().artifact())
                .ifPresent(artifact -> artifacts.put(alias, artifact)));
        SourceState.Artifact stored = output.status().artifact();
        // The artifact was read first, so it may be from the build before.
        boolean superseded = generator.status().inventory().stream()
                .anyMatch(built -> built.name().equals(output.key().name())
                        && (stored == null || !built.digest().equals(stored.digest())));
        if (generator.hasBuiltFrom(artifacts) && !superseded) {
            return PASSED;
        }
        String excuse =
                new FluxConditions(generator.metadata(), generator.status().conditions()).excuse();
        return ApplyProgress.of(waitingFor(
                        ArtifactGenerator.TYPE,
                        generator,
                        "has not built from its sources' latest artifacts yet" + excuse)
                .lookingAgainBy(now.plus(POLL)));
    }

    /** Anyone can label an object with a parent in another namespace, so the parent's message is not passed on. */
    private static String reason(FluxConditions parent) {
        return parent.notReady().map(ready -> " (" + ready.reason() + ")").orElse("");
    }

    private static Verdict waitingFor(ResourceType<?> type, Resource link, String why) {
        return Verdict.pending("waits for " + type.kind() + " " + link.key() + ", which " + why);
    }
}
