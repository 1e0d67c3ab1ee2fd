package io.sluice.controller.integration.flux;

import static java.util.Comparator.comparing;

import io.sluice.api.Absent;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.Resource;
import io.sluice.api.flux.HelmRelease;
import io.sluice.api.flux.Kustomization;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.SourceRef;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.kube.cache.WatchCache;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the suspended Kustomizations and HelmReleases whose source is an OCIRepository that a Rollout writes to. */
final class SuspendedConsumers {
    private final ClusterView cluster;
    private final WatchCache.Index<Kustomization> kustomizations;
    private final WatchCache.Index<HelmRelease> helmReleases;

    SuspendedConsumers(ClusterView cluster) {
        this.cluster = cluster;
        kustomizations = cluster.kustomizations()
                .index(object ->
                        source(object).map(ObjectKey::toString).stream().toList());
        helmReleases = cluster.helmReleases()
                .index(object ->
                        source(object).map(ObjectKey::toString).stream().toList());
    }

    List<ObjectRef> of(ObjectKey source) {
        return Stream.concat(
                        kustomizations.get(source.toString()).stream()
                                .map(object -> ObjectRef.of(Kustomization.TYPE.kind(), object.key())),
                        helmReleases.get(source.toString()).stream()
                                .map(object -> ObjectRef.of(HelmRelease.TYPE.kind(), object.key())))
                .sorted(comparing(ObjectRef::toString))
                .toList();
    }

    /** Passes on each OCIRepository for which {@link #of} may now answer differently. */
    void onChange(Consumer<ObjectKey> listener) {
        cluster.kustomizations().onEitherSide(object -> source(object).ifPresent(listener));
        cluster.helmReleases().onEitherSide(object -> source(object).ifPresent(listener));
    }

    private static Optional<ObjectKey> source(Kustomization object) {
        return source(
                object,
                object.isSuspended(),
                object.spec() == null ? null : object.spec().sourceRef());
    }

    private static Optional<ObjectKey> source(HelmRelease object) {
        HelmRelease.ChartRef ref = object.spec().chartRef();
        return source(
                object,
                object.spec().suspend(),
                ref == null
                        ? null
                        : new SourceRef(Absent.asEmpty(ref.kind()), Absent.asEmpty(ref.name()), ref.namespace()));
    }

    /** Only within one namespace, or any tenant could hold another's releases by naming their source. */
    private static Optional<ObjectKey> source(Resource object, boolean suspended, @Nullable SourceRef ref) {
        return Optional.ofNullable(ref)
                .filter(source -> suspended && source.kind().equals(OciRepository.TYPE.kind()))
                .map(source -> source.keyFrom(object.key()))
                .filter(key -> key.namespace().equals(object.key().namespace()));
    }
}
