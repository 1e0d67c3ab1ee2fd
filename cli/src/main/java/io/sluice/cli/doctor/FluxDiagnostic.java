package io.sluice.cli.doctor;

import static java.util.stream.Collectors.joining;

import io.sluice.api.ResourceType;
import io.sluice.api.flux.HelmRelease;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.flux.ImageRepository;
import io.sluice.api.flux.Kustomization;
import io.sluice.api.flux.OciRepository;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whether Flux's kinds are served at a version that Sluice reads. */
final class FluxDiagnostic {
    private static final Diagnosis.Of FLUX = new Diagnosis.Of("Flux");
    private static final List<ResourceType<?>> POLICIES = List.of(ImagePolicy.TYPE, ImageRepository.TYPE);
    private static final List<ResourceType<?>> TARGETS =
            List.of(OciRepository.TYPE, Kustomization.TYPE, HelmRelease.TYPE);

    private FluxDiagnostic() {}

    static List<Diagnosis> run(Api api, boolean hasRollouts) throws ApiFailure {
        List<ResourceType<?>> served = new ArrayList<>();
        for (ResourceType<?> type :
                Stream.concat(POLICIES.stream(), TARGETS.stream()).toList()) {
            api.served(type).ifPresent(served::add);
        }
        return judge(served, hasRollouts);
    }

    /** Gates and experiments need no Flux, so its absence is an error only once there is a Rollout. */
    static List<Diagnosis> judge(List<ResourceType<?>> served, boolean hasRollouts) {
        Predicate<ResourceType<?>> isServed =
                type -> served.stream().anyMatch(each -> each.kind().equals(type.kind()));
        BiFunction<String, String, Diagnosis> lack = hasRollouts ? FLUX::error : FLUX::warning;
        Stream<Diagnosis> policies = POLICIES.stream()
                .filter(isServed.negate())
                .map(type -> lack.apply(
                        type.kind() + " is not served at " + String.join(" or ", type.versions())
                                + ", and Rollouts need it",
                        "Install or upgrade Flux with --components-extra=image-reflector-controller"));
        Stream<Diagnosis> targets = TARGETS.stream().anyMatch(isServed)
                ? Stream.empty()
                : Stream.of(lack.apply(
                        "No kind that a Rollout can set is served at a version that Sluice reads",
                        "Install or upgrade Flux"));
        return FLUX.conclude(
                Stream.concat(policies, targets),
                Stream.empty(),
                served.stream()
                        .map(type -> type.kind() + " " + type.versions().getFirst())
                        .collect(joining(", ")));
    }
}
