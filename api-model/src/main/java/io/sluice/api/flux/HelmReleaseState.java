package io.sluice.api.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far Flux has got with a HelmRelease. */
public record HelmReleaseState(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<HelmReleaseState> TYPE = HelmRelease.TYPE.readAs(HelmReleaseState.class);

    public HelmReleaseState {
        spec = requireNonNullElse(spec, new Spec(null, null, false));
        status = requireNonNullElse(status, new Status(0, List.of(), null, null, null, null));
    }

    public record Spec(
            HelmRelease.@Nullable Chart chart, @Nullable SourceRef chartRef, boolean suspend) {}

    /** {@code helmChart} is the {@code namespace/name} of the HelmChart that Flux made from {@code spec.chart}. */
    public record Status(
            long observedGeneration,
            List<Condition> conditions,
            @Nullable String helmChart,
            @Nullable Long lastAttemptedGeneration,
            @Nullable String lastAttemptedRevision,
            @Nullable String lastAttemptedRevisionDigest) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }

    /** Absent until Flux has made the HelmChart. */
    public Optional<SourceRef> source() {
        if (spec.chartRef() != null) {
            return Optional.of(spec.chartRef());
        }
        String[] parts = Absent.asEmpty(status.helmChart()).split("/", -1);
        return parts.length == 2
                ? Optional.of(new SourceRef(SourceState.HELM_CHART, parts[1], parts[0]))
                : Optional.empty();
    }

    public Optional<String> chartVersion() {
        return Optional.ofNullable(spec.chart()).map(HelmRelease.Chart::spec).map(HelmRelease.ChartSpec::version);
    }
}
