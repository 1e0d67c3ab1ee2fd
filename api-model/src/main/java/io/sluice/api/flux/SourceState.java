package io.sluice.api.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a Flux source of any kind has been asked for, and what it has fetched. */
public record SourceState(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final String HELM_CHART = "HelmChart";

    private static final Map<String, String> PLURALS = Map.ofEntries(
            Map.entry("OCIRepository", "ocirepositories"),
            Map.entry("GitRepository", "gitrepositories"),
            Map.entry("Bucket", "buckets"),
            Map.entry(HELM_CHART, "helmcharts"),
            Map.entry("ExternalArtifact", "externalartifacts"));

    public SourceState {
        spec = requireNonNullElse(spec, new Spec(false, null, null));
        status = requireNonNullElse(status, new Status(null, List.of(), null));
    }

    /** Only a HelmChart has a {@code version}. An ExternalArtifact's {@code sourceRef} names what made it. */
    public record Spec(
            boolean suspend,
            OciRepository.@Nullable Ref ref,
            @Nullable String version,
            @Nullable SourceRef sourceRef) {
        public Spec(boolean suspend, OciRepository.@Nullable Ref ref, @Nullable String version) {
            this(suspend, ref, version, null);
        }
    }

    public record Status(
            @Nullable Long observedGeneration,
            List<Condition> conditions,
            @Nullable Artifact artifact) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }

    public record Artifact(
            @Nullable String revision,
            @Nullable String digest,
            @Nullable String url) {
        public Artifact(@Nullable String revision) {
            this(revision, null, null);
        }
    }

    public static Optional<ResourceType<SourceState>> type(String kind) {
        return Optional.ofNullable(PLURALS.get(kind))
                .map(plural -> new ResourceType<>(
                        "source.toolkit.fluxcd.io", List.of("v1", "v1beta2"), plural, kind, SourceState.class));
    }

    /** Empty until something has been fetched. */
    public String revision() {
        return status.artifact() == null ? "" : Absent.asEmpty(status.artifact().revision());
    }
}
