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
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds ExternalArtifacts from whatever artifacts its sources last had. */
@Internal
public record ArtifactGenerator(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<ArtifactGenerator> TYPE = new ResourceType<>(
            "source.extensions.fluxcd.io",
            List.of("v1", "v1beta1"),
            "artifactgenerators",
            "ArtifactGenerator",
            ArtifactGenerator.class);

    public ArtifactGenerator {
        status = requireNonNullElse(status, new Status(List.of(), List.of(), null));
    }

    public record Spec(List<Source> sources) {
        public Spec {
            sources = Absent.asEmpty(sources);
        }
    }

    public record Source(
            String alias,
            String kind,
            String name,
            @Nullable String namespace) {
        public SourceRef ref() {
            return new SourceRef(kind, name, namespace);
        }
    }

    public record Status(
            List<Condition> conditions,
            List<Output> inventory,
            @Nullable String observedSourcesDigest) {
        public Status {
            conditions = Absent.asEmpty(conditions);
            inventory = Absent.asEmpty(inventory);
        }
    }

    public record Output(String name, String digest) {}

    /** Whether its last build was from these artifacts. It records only a hash of them, so this repeats that hash. */
    public boolean hasBuiltFrom(Map<String, SourceState.Artifact> byAlias) {
        String sources = byAlias.entrySet().stream()
                .map(source -> "%s=[digest=%s,revision=%s,url=%s]"
                        .formatted(
                                source.getKey(),
                                source.getValue().digest(),
                                source.getValue().revision(),
                                source.getValue().url()))
                .sorted()
                .collect(Collectors.joining("|"));
        return ("sha256:" + new RawJson(sources).sha256()).equals(status.observedSourcesDigest());
    }
}
