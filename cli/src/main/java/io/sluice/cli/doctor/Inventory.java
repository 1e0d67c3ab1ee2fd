package io.sluice.cli.doctor;

import static java.util.stream.Collectors.groupingBy;

import io.sluice.api.ObjectKey;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.flux.HelmRelease;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.flux.Kustomization;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.Target;
import io.sluice.api.flux.TargetClaims;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The users' own objects, in one namespace or in all. */
record Inventory(
        VisibleObjects<Rollout> rollouts,
        VisibleObjects<RolloutGate> rolloutGates,
        VisibleObjects<ScheduleResource> schedules,
        VisibleObjects<ScheduleResource> clusterSchedules,
        VisibleObjects<Gate> gates,
        VisibleObjects<GatedDeployment> experiments,
        VisibleObjects<ImagePolicy> policies,
        VisibleObjects<OciRepository> repositories,
        VisibleObjects<Kustomization> kustomizations,
        VisibleObjects<HelmRelease> helmReleases) {

    static Inventory read(Api api, Selection scope) throws ApiFailure {
        return new Inventory(
                VisibleObjects.read(api, Rollout.TYPE, scope),
                VisibleObjects.read(api, RolloutGate.TYPE, scope),
                VisibleObjects.read(api, ScheduleResource.NAMESPACED, scope),
                VisibleObjects.read(api, ScheduleResource.CLUSTER, Selection.ALL),
                VisibleObjects.read(api, Gate.TYPE, scope),
                VisibleObjects.read(api, GatedDeployment.TYPE, scope),
                VisibleObjects.read(api, ImagePolicy.TYPE, scope),
                VisibleObjects.read(api, OciRepository.TYPE, scope),
                VisibleObjects.read(api, Kustomization.TYPE, scope),
                VisibleObjects.read(api, HelmRelease.TYPE, scope));
    }

    /** The fields of Flux's objects, by the Rollout that their annotations name. */
    Map<ObjectKey, List<Target>> targets() {
        return Stream.of(
                        repositories.stream().map(TargetClaims::of),
                        kustomizations.stream().map(TargetClaims::of),
                        helmReleases.stream().map(TargetClaims::of))
                .flatMap(lists -> lists.flatMap(List::stream))
                .collect(groupingBy(
                        claim -> claim.target().object().key().sibling(claim.rollout()),
                        TreeMap::new,
                        Collectors.mapping(TargetClaims.Claim::target, Collectors.toList())));
    }

    Stream<VisibleObjects<?>> targetKinds() {
        return Stream.of(repositories, kustomizations, helmReleases);
    }
}
