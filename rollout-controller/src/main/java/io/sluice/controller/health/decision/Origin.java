package io.sluice.controller.health.decision;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.SourceState;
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
        Long observed = source.status().observedGeneration();
        Optional<String> tag = wantedTag(source);
        boolean fetched = (observed == null || observed >= source.metadata().generation())
                && conditions.isReady()
                && !revision().isEmpty()
                && tag.map(this::isOfTag).orElse(true);
        return fetched
                ? Optional.empty()
                : Optional.of("has not fetched " + tag.orElse("what its spec asks for") + conditions.excuse());
    }

    /** Older Flux wrote {@code tag/digest}. */
    private boolean isOfTag(String tag) {
        return revision().startsWith(tag + "@") || revision().startsWith(tag + "/");
    }

    private Optional<String> wantedTag(SourceState source) {
        return Optional.ofNullable(source.spec().ref())
                .filter(ref -> kind.equals(OciRepository.TYPE.kind()))
                .filter(ref -> Absent.ifBlank(ref.digest()).isEmpty()
                        && Absent.ifBlank(ref.semver()).isEmpty())
                .flatMap(ref -> Absent.ifBlank(ref.tag()));
    }
}
