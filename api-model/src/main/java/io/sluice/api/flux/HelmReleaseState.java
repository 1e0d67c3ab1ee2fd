package io.sluice.api.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.RawJson;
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

    /** A {@code kubeConfig} means that the chart goes to another cluster. */
    public record Spec(
            HelmRelease.@Nullable Chart chart,
            @Nullable SourceRef chartRef,
            boolean suspend,
            @Nullable String targetNamespace,
            @Nullable RawJson kubeConfig,
            @Nullable Action upgrade) {
        public Spec(HelmRelease.@Nullable Chart chart, @Nullable SourceRef chartRef, boolean suspend) {
            this(chart, chartRef, suspend, null, null, null);
        }
    }

    @Internal
    public record Action(boolean disableWait) {}

    /** {@code helmChart} is the {@code namespace/name} of the HelmChart that Flux made from {@code spec.chart}. */
    public record Status(
            long observedGeneration,
            List<Condition> conditions,
            @Nullable String helmChart,
            @Nullable Long lastAttemptedGeneration,
            @Nullable String lastAttemptedRevision,
            @Nullable String lastAttemptedRevisionDigest,
            KustomizationState.@Nullable Inventory inventory) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }

        public Status(
                long observedGeneration,
                List<Condition> conditions,
                @Nullable String helmChart,
                @Nullable Long lastAttemptedGeneration,
                @Nullable String lastAttemptedRevision,
                @Nullable String lastAttemptedRevisionDigest) {
            this(
                    observedGeneration,
                    conditions,
                    helmChart,
                    lastAttemptedGeneration,
                    lastAttemptedRevision,
                    lastAttemptedRevisionDigest,
                    null);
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

    /** Empty before helm-controller 1.5, and until it has made a release. */
    @Internal
    public List<KustomizationState.Item> inventory() {
        return status.inventory() == null
                ? List.of()
                : Absent.asEmpty(status.inventory().entries());
    }

    public Optional<String> chartVersion() {
        return Optional.ofNullable(spec.chart()).map(HelmRelease.Chart::spec).map(HelmRelease.ChartSpec::version);
    }
}
