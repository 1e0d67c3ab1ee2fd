package io.sluice.api.flux;

import io.sluice.api.Absent;
import io.sluice.api.rollout.RolloutAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads from a Flux object's annotations which Rollout sets which of its fields. */
public final class TargetClaims {
    private static final Pattern SUBSTITUTE =
            Pattern.compile(Pattern.quote(RolloutAnnotations.PREFIX) + "substitute\\.(.+)\\.from");
    private static final Pattern VARIABLE = Pattern.compile("[_A-Za-z][_A-Za-z0-9]*");

    private static final Pattern VALUES =
            Pattern.compile(Pattern.quote(RolloutAnnotations.PREFIX) + "values\\.(.+)\\.from");
    static final List<String> CHART_VERSION = List.of("spec", "chart", "spec", "version");

    public record Claim(String rollout, Target target) {}

    private TargetClaims() {}

    public static List<Claim> of(OciRepository repository) {
        OciRepository.Ref ref = repository.ref();
        String digest = Absent.ifBlank(ref.digest()).orElse(null);
        String range =
                Absent.ifBlank(ref.semver()).map(set -> "spec.ref.semver").orElse(null);
        var target = new Target(
                OciRepository.TYPE.kind(),
                repository.metadata(),
                List.of("spec", "ref", "tag"),
                ref.tag(),
                digest == null ? range : "spec.ref.digest",
                null,
                repository.isSuspended(),
                new Target.DigestField(List.of("spec", "ref", "digest"), digest, range));
        return repository
                .metadata()
                .annotation(RolloutAnnotations.ROLLOUT)
                .map(rollout -> new Claim(rollout, target))
                .stream()
                .toList();
    }

    public static List<Claim> of(HelmRelease release) {
        List<Claim> claims = new ArrayList<>();
        release.metadata()
                .annotation(RolloutAnnotations.ROLLOUT)
                .ifPresent(rollout -> claims.add(new Claim(rollout, chartVersion(release))));
        release.metadata().annotations().forEach((key, rollout) -> {
            Matcher annotation = VALUES.matcher(key);
            if (annotation.matches()) {
                claims.add(new Claim(
                        rollout.strip(),
                        value(release, List.of(annotation.group(1).split("\\.", -1)))));
            }
        });
        return claims;
    }

    private static Target chartVersion(HelmRelease release) {
        Optional<HelmRelease.ChartSpec> chart =
                Optional.ofNullable(release.spec().chart()).map(HelmRelease.Chart::spec);
        String invalid = chart.isPresent()
                ? null
                : "it has spec.chartRef and no version of its own; move the annotation to the OCIRepository that it refers to";
        String source = chart.map(HelmRelease.ChartSpec::sourceRef)
                .map(HelmRelease.ChartRef::kind)
                .orElse("");
        if (source.equals("GitRepository") || source.equals("Bucket")) {
            invalid = "Flux ignores the version of a chart from a " + source
                    + "; set a value with values.<path>.from, or use a HelmRepository";
        }
        return new Target(
                HelmRelease.TYPE.kind(),
                release.metadata(),
                CHART_VERSION,
                chart.map(HelmRelease.ChartSpec::version).orElse(null),
                null,
                invalid,
                release.spec().suspend(),
                null);
    }

    /** A patch would replace a list or a scalar on the way, or a map at the end, and lose what it held. */
    private static Target value(HelmRelease release, List<String> steps) {
        Object node = release.spec().values();
        boolean fits = !steps.contains("");
        for (String step : steps) {
            fits &= node == null || node instanceof Map<?, ?>;
            node = node instanceof Map<?, ?> map ? map.get(step) : null;
        }
        fits &= !(node instanceof Map<?, ?> || node instanceof List<?>);
        return new Target(
                HelmRelease.TYPE.kind(),
                release.metadata(),
                Stream.concat(Stream.of("spec", "values"), steps.stream()).toList(),
                node instanceof String text ? text : null,
                Absent.asEmpty(release.spec().valuesFrom()).stream()
                                .anyMatch(source -> String.join(".", steps).equals(source.targetPath()))
                        ? "a targetPath for it in spec.valuesFrom"
                        : null,
                fits
                        ? null
                        : "the annotation's path has to lead through maps to a single value, as in values.image.tag.from",
                release.spec().suspend(),
                null);
    }

    public static List<Claim> of(Kustomization kustomization) {
        List<Claim> claims = new ArrayList<>();
        Map<String, String> variables = kustomization.variables();
        kustomization.metadata().annotations().forEach((key, rollout) -> {
            Matcher annotation = SUBSTITUTE.matcher(key);
            if (annotation.matches()) {
                String variable = annotation.group(1);
                // One bad name would make Flux fail the whole Kustomization.
                String invalid = VARIABLE.matcher(variable).matches()
                        ? null
                        : "Flux allows only letters, digits and _ in a variable's name; rename it in the annotation "
                                + key;
                claims.add(new Claim(
                        rollout.strip(),
                        new Target(
                                Kustomization.TYPE.kind(),
                                kustomization.metadata(),
                                List.of("spec", "postBuild", "substitute", variable),
                                variables.get(variable),
                                null,
                                invalid,
                                kustomization.isSuspended(),
                                null)));
            }
        });
        return claims;
    }
}
