package io.sluice.gatekeeper.checks;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.SourceRef;
import io.sluice.api.flux.SourceState;
import io.sluice.api.value.Names;
import io.sluice.api.workload.Conditioned;
import io.sluice.kube.readiness.Assessment;
import io.sluice.kube.readiness.FluxSources;
import io.sluice.kube.readiness.Workloads;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether a HelmRelease is Ready with the chart that its source now asks for. A change to the source leaves the release's
 * generation and conditions as they were, until Flux next runs.
 *
 * <p>The source is read with the gatekeeper's rights, wherever it is. That tells a caller no more than Flux is about to
 * say on the release, so long as no message quotes the source.
 */
record HelmReadiness(boolean requireCurrent) implements Probe.Judge {
    private static final String NOUN = "helmrelease";

    @Override
    public Assessment judge(Observation.Found found, Instant now) {
        return ofRelease(found.as(HelmReleaseState.class).getFirst());
    }

    @Override
    public Optional<Probe.Referral> referral(Observation.Found found) {
        HelmReleaseState release = found.as(HelmReleaseState.class).getFirst();
        if (!requireCurrent || ofRelease(release).state() != Assessment.State.READY) {
            return Optional.empty();
        }
        return release.source()
                .filter(ref -> isAddressable(ref.keyFrom(release.key())))
                .flatMap(ref -> SourceState.type(ref.kind())
                        .map(type -> Read.named(type, ref.keyFrom(release.key())))
                        .map(read -> new Probe.Referral(
                                read,
                                (source, now) -> objection(release, ref, source)
                                        .map(why ->
                                                Assessment.waiting(NOUN + " waits for " + read.subject() + ", " + why))
                                        .orElseGet(() -> ofRelease(release)))));
    }

    private Assessment ofRelease(HelmReleaseState release) {
        if (requireCurrent && release.spec().suspend()) {
            return Assessment.waiting(NOUN + " is suspended, so Flux does not keep its status current; resume it");
        }
        Conditioned conditioned = conditioned(release);
        return Workloads.stalled(NOUN, conditioned)
                .orElseGet(() -> Workloads.condition(NOUN, conditioned, Condition.READY, requireCurrent));
    }

    private static Optional<String> objection(HelmReleaseState release, SourceRef ref, Observation.Found found) {
        // Flux records the revision before it installs anything. A status without one has nothing to compare.
        boolean namesRevision = Absent.ifBlank(release.status().lastAttemptedRevision())
                .or(() -> Absent.ifBlank(release.status().lastAttemptedRevisionDigest()))
                .isPresent();
        SourceState source = found.as(SourceState.class).stream().findFirst().orElse(null);
        if (source == null) {
            return Optional.of("which does not exist").filter(why -> namesRevision);
        }
        if (source.spec().suspend()) {
            return Optional.of("which is suspended; resume it");
        }
        if (!FluxSources.hasFetched(ref.kind(), source)) {
            return Optional.of("which has not fetched what its spec asks for");
        }
        return Optional.of("whose present chart it has not released yet")
                .filter(why -> namesRevision && !FluxSources.hasAttempted(release, source.revision()));
    }

    /** Flux cannot have released anything from a source with such a name. */
    private static boolean isAddressable(ObjectKey key) {
        return Names.isNamespace(key.namespace()) && Names.isPathSegment(key.name());
    }

    private static Conditioned conditioned(HelmReleaseState release) {
        long observed = release.status().observedGeneration();
        return new Conditioned(
                release.metadata(),
                new Conditioned.Status(
                        text(observed == 0 ? null : observed),
                        release.status().conditions().stream()
                                .map(found -> new Conditioned.Signal(
                                        found.type(), found.status(), found.reason(), text(found.observedGeneration())))
                                .toList()));
    }

    private static @Nullable String text(@Nullable Long generation) {
        return Objects.toString(generation, null);
    }
}
