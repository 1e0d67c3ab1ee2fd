package io.sluice.kube.readiness;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.SourceState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether what a Flux source asks for has been fetched, and then taken up. */
@Internal
public final class FluxSources {
    private FluxSources() {}

    public static boolean hasFetched(String kind, SourceState source) {
        return isCurrent(source, source.status().observedGeneration())
                && source.status().conditions().stream()
                        .anyMatch(condition -> Condition.READY.equals(condition.type())
                                && condition.isTrue()
                                && isCurrent(source, condition.observedGeneration()))
                && hasWantedArtifact(kind, source);
    }

    /** Whether the stored artifact is what the spec asks for, whatever became of the latest fetch. */
    public static boolean hasWantedArtifact(String kind, SourceState source) {
        String revision = source.revision();
        return !revision.isEmpty()
                // Older Flux wrote tag/digest.
                && wantedTag(kind, source)
                        .map(tag -> revision.startsWith(tag + "@") || revision.startsWith(tag + "/"))
                        .orElseGet(() -> isCurrent(source, source.status().observedGeneration()));
    }

    /** The tag of an OCIRepository, unless a digest or a range overrides it. */
    public static Optional<String> wantedTag(String kind, SourceState source) {
        return Optional.ofNullable(source.spec().ref())
                .filter(ref -> kind.equals(OciRepository.TYPE.kind()))
                .filter(ref -> Absent.ifBlank(ref.digest()).isEmpty()
                        && Absent.ifBlank(ref.semver()).isEmpty())
                .flatMap(ref -> Absent.ifBlank(ref.tag()));
    }

    /** Flux adds part of an OCI digest to the chart's version, so where there is a digest, it is what is compared. */
    public static boolean hasAttempted(HelmReleaseState release, String revision) {
        HelmReleaseState.Status status = release.status();
        long generation = requireNonNullElse(status.lastAttemptedGeneration(), status.observedGeneration());
        return generation >= release.metadata().generation()
                && Absent.ifBlank(status.lastAttemptedRevisionDigest())
                        .map(revision::endsWith)
                        .orElseGet(() -> revision.replaceFirst("@.*", "")
                                .replace('_', '+')
                                .equals(status.lastAttemptedRevision()));
    }

    private static boolean isCurrent(SourceState source, @Nullable Long observedGeneration) {
        return observedGeneration == null
                || observedGeneration >= source.metadata().generation();
    }
}
