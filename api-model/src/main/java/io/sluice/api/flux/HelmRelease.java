package io.sluice.api.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.RolloutAnnotations;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chart that Flux installs, with its values. */
public record HelmRelease(ObjectMeta metadata, Spec spec) implements Resource {
    public static final ResourceType<HelmRelease> TYPE = new ResourceType<>(
            "helm.toolkit.fluxcd.io", List.of("v2", "v2beta2"), "helmreleases", "HelmRelease", HelmRelease.class);

    public HelmRelease {
        spec = requireNonNullElse(spec, new Spec(null, null, null, null));
        // Values can be large, and matter only where a Rollout sets one.
        if (metadata.annotations().keySet().stream()
                .noneMatch(key -> key.startsWith(RolloutAnnotations.PREFIX + "values."))) {
            spec = new Spec(spec.chart(), spec.chartRef(), null, null, spec.suspend());
        }
    }

    public record Spec(
            @Nullable Chart chart,
            @Nullable ChartRef chartRef,
            @Nullable Map<String, Object> values,
            @Nullable List<ValuesSource> valuesFrom,
            boolean suspend) {
        public Spec(
                @Nullable Chart chart,
                @Nullable ChartRef chartRef,
                @Nullable Map<String, Object> values,
                @Nullable List<ValuesSource> valuesFrom) {
            this(chart, chartRef, values, valuesFrom, false);
        }
    }

    /** One with a {@code targetPath} beats the inline value at that path. */
    public record ValuesSource(@Nullable String targetPath) {}

    public record Chart(@Nullable ChartSpec spec) {}

    public record ChartSpec(
            @Nullable String version, @Nullable ChartRef sourceRef) {}

    public record ChartRef(
            @Nullable String kind,
            @Nullable String name,
            @Nullable String namespace) {}
}
