package io.sluice.controller.health.decision;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.SourceState;
import io.sluice.kube.readiness.FluxSources;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The source of a Kustomization or HelmRelease.
 *
 * @param state null if there is no such object
 */
public record Origin(String kind, ObjectKey key, @Nullable SourceState state) {
    @Internal
    public String revision() {
        return state == null ? "" : state.revision();
    }

    /** Why the source's artifact may not be what its spec asks for. A registry can recover, so this is no failure. */
    @Internal
    public Optional<Verdict> doubt() {
        return (state == null ? Optional.of("does not exist") : doubt(state))
                .map(why -> Verdict.pending("waits for " + kind + " " + key + ", which " + why));
    }

    private Optional<String> doubt(SourceState source) {
        if (source.spec().suspend()) {
            return Optional.of("is suspended; resume it");
        }
        var conditions = new FluxConditions(source.metadata(), source.status().conditions());
        return FluxSources.hasFetched(kind, source)
                ? Optional.empty()
                : Optional.of("has not fetched "
                        + FluxSources.wantedTag(kind, source).orElse("what its spec asks for") + conditions.excuse());
    }

    /** A source keeps its artifact while it cannot reach its registry, and that may still be the wanted release. */
    @Internal
    public boolean hasWantedArtifact() {
        return state != null && FluxSources.hasWantedArtifact(kind, state);
    }
}
