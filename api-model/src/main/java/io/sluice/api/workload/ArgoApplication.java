package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An Argo CD Application's health and sync state. In place of an {@code observedGeneration}, it repeats its spec. */
public record ArgoApplication(
        ObjectMeta metadata, Spec spec, @Nullable Operation operation, Status status) implements Resource {
    public static final ResourceType<ArgoApplication> TYPE = new ResourceType<>(
            "argoproj.io", List.of("v1alpha1"), "applications", "Application", ArgoApplication.class);

    public ArgoApplication {
        spec = requireNonNullElse(spec, Spec.EMPTY);
        status = requireNonNullElse(status, new Status(null, null, null, null, List.of()));
    }

    public ArgoApplication(ObjectMeta metadata, @Nullable Operation operation, Status status) {
        this(metadata, Spec.EMPTY, operation, status);
    }

    /** What to deploy, and where. A source stays plain JSON, since any of its many fields may be the one that changed. */
    @Internal
    public record Spec(
            Map<String, Object> source,
            List<Map<String, Object>> sources,
            @Nullable Hydrator sourceHydrator,
            Destination destination) {
        public static final Spec EMPTY = new Spec(Map.of(), List.of(), null, new Destination("", "", ""));

        public Spec {
            source = requireNonNullElse(source, Map.of());
            sources = Absent.asEmpty(sources);
            destination = requireNonNullElse(destination, new Destination("", "", ""));
        }
    }

    @Internal
    public record Destination(String server, String name, String namespace) {
        public Destination {
            server = Absent.asEmpty(server);
            name = Absent.asEmpty(name);
            namespace = Absent.asEmpty(namespace);
        }
    }

    /** Argo CD renders the dry source into the sync source, and deploys from there. */
    @Internal
    public record Hydrator(
            @Nullable Branch drySource, @Nullable Branch syncSource) {}

    @Internal
    public record Branch(
            @JsonName("repoURL") @Nullable String repository,
            @Nullable String path,
            @Nullable String targetBranch) {}

    /** Present while a sync is requested or running. */
    public record Operation(@Nullable Sync sync) {
        public Operation() {
            this(null);
        }

        public boolean isDryRun() {
            return sync != null && sync.dryRun();
        }
    }

    @Internal
    public record Sync(boolean dryRun) {}

    public record Status(
            @Nullable State health,
            @Nullable State sync,
            @Nullable OperationState operationState,
            @Nullable Instant reconciledAt,
            List<Problem> conditions) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }

    /** Only the sync state has {@code comparedTo}: the spec that it is about. */
    public record State(@Nullable String status, @Nullable Spec comparedTo) {
        public State(@Nullable String status) {
            this(status, null);
        }
    }

    public record OperationState(
            @Nullable String phase,
            @Nullable Instant finishedAt,
            @Nullable Operation operation) {
        public OperationState(@Nullable String phase, @Nullable Instant finishedAt) {
            this(phase, finishedAt, null);
        }

        public boolean isDryRun() {
            return operation != null && operation.isDryRun();
        }
    }

    public record Problem(@Nullable String type) {}
}
