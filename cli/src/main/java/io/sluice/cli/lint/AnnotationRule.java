package io.sluice.cli.lint;

import com.google.gson.JsonParseException;
import io.sluice.api.Messages;
import io.sluice.api.flux.HelmRelease;
import io.sluice.api.flux.Kustomization;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.Target;
import io.sluice.api.flux.TargetClaims;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.value.Names;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.kube.client.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sluice's annotations, on its own kinds and on Flux's. A misspelt one is silently ignored in the cluster. */
final class AnnotationRule {
    private static final List<String> ONE_SHOT = List.of(
            RolloutAnnotations.FORCE_DEPLOY,
            RolloutAnnotations.BYPASS_GATES,
            RolloutAnnotations.UNBLOCK_FAILED,
            RolloutAnnotations.RETRY,
            RolloutAnnotations.DEPLOY_MESSAGE,
            RolloutAnnotations.DEPLOY_USER,
            RolloutAnnotations.REJECT,
            RolloutAnnotations.REJECT_MESSAGE,
            RolloutAnnotations.REJECT_USER,
            RolloutAnnotations.UNREJECT);

    private AnnotationRule() {}

    static Stream<Problem> onRollout(Value object) {
        return Stream.concat(
                ours(object)
                        .filter(entry -> ONE_SHOT.contains(entry.getKey()))
                        .map(
                                entry -> entry.getValue()
                                        .warning(
                                                "this acts once and is removed, so each apply would repeat it; keep it out of Git")),
                misspelt(
                        object,
                        Stream.concat(ONE_SHOT.stream(), Stream.of(RolloutAnnotations.NOTIFY))
                                .toList()));
    }

    static Stream<Problem> onExperiment(Value object) {
        return misspelt(object, List.of(RolloutAnnotations.NOTIFY));
    }

    /** Nothing, unless the object is of a kind that a Rollout can set. */
    static Stream<Problem> onTarget(Value object) {
        if (ours(object).findAny().isEmpty() || !object.textAt("apiVersion").contains(".toolkit.fluxcd.io/")) {
            return Stream.empty();
        }
        try {
            return switch (object.textAt("kind")) {
                case "OCIRepository" ->
                    claims(
                            object,
                            TargetClaims.of(Json.read(object.json(), OciRepository.class)),
                            RolloutAnnotations.ROLLOUT);
                case "Kustomization" ->
                    claims(
                            object,
                            TargetClaims.of(Json.read(object.json(), Kustomization.class)),
                            RolloutAnnotations.PREFIX + "substitute.<VAR>.from");
                case "HelmRelease" ->
                    claims(
                            object,
                            TargetClaims.of(Json.read(object.json(), HelmRelease.class)),
                            RolloutAnnotations.ROLLOUT + " or " + RolloutAnnotations.PREFIX + "values.<path>.from");
                default ->
                    ours(object)
                            .map(
                                    entry -> entry.getValue()
                                            .error(
                                                    "a Rollout sets only an OCIRepository, a Kustomization or a HelmRelease; move the annotation"));
            };
        } catch (JsonParseException e) {
            return Stream.of(object.error(
                    "this " + object.textAt("kind") + " cannot be read; check it with kubectl apply --dry-run=server"));
        }
    }

    private static Stream<Problem> claims(Value object, List<TargetClaims.Claim> claims, String form) {
        Value annotations = object.at("metadata", "annotations").orElseThrow();
        Stream<Problem> unused = ours(object)
                                .filter(entry -> !RolloutAnnotations.isRecord(entry.getKey()))
                                .count()
                        > claims.size()
                ? Stream.of(annotations.error("one of Sluice's annotations has no effect here; this kind takes " + form
                        + ", with a Rollout's name"))
                : Stream.empty();
        Stream<Problem> records = ours(object)
                .filter(entry -> RolloutAnnotations.isRecord(entry.getKey()))
                .map(
                        entry -> entry.getValue()
                                .warning(
                                        "Sluice keeps this record up to date, and each apply would put an old one back; keep it out of Git"));
        return Stream.concat(Stream.concat(unused, records), claims.stream().flatMap(claim -> {
            Target target = claim.target();
            if (!Names.isSubdomain(claim.rollout()) && !claim.rollout().contains("${")) {
                return Stream.of(annotations.error("\"" + Messages.bounded(claim.rollout(), 80)
                        + "\" must be the bare name of a Rollout in this namespace"));
            }
            if (target.invalid() != null) {
                return Stream.of(annotations.error(target.invalid()));
            }
            if (target.overriddenBy() != null) {
                return Stream.of(object.closestTo(target.overriddenBy())
                        .error("Flux would ignore the Rollout's tag because of " + target.overriddenBy()
                                + "; remove it"));
            }
            return Stream.ofNullable(target.value())
                    .map(set -> object.closestTo(target.field())
                            .warning("the Rollout " + claim.rollout()
                                    + " sets this, and each apply would put it back; keep it out of Git"));
        }));
    }

    /** Other programs use the prefix too, so only a near miss is reported. */
    private static Stream<Problem> misspelt(Value object, List<String> known) {
        List<String> names = known.stream().map(AnnotationRule::name).toList();
        return ours(object)
                .filter(entry -> !known.contains(entry.getKey()))
                .flatMap(entry -> Nearest.to(name(entry.getKey()), names)
                        .map(near -> entry.getValue()
                                .warning("Sluice has no such annotation; did you mean " + RolloutAnnotations.PREFIX
                                        + near + "?"))
                        .stream());
    }

    private static String name(String annotation) {
        return annotation.substring(RolloutAnnotations.PREFIX.length());
    }

    private static Stream<Map.Entry<String, Value>> ours(Value object) {
        return object.at("metadata", "annotations").stream()
                .flatMap(map -> map.fields().entrySet().stream())
                .filter(entry -> entry.getKey().startsWith(RolloutAnnotations.PREFIX));
    }
}
