package io.sluice.api.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.JsonName;
import io.sluice.api.ObjectMeta;
import io.sluice.api.RawJson;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far Flux has got with a Kustomization. It is apart from {@link Kustomization} to keep inventories out of caches. */
public record KustomizationState(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<KustomizationState> TYPE = Kustomization.TYPE.readAs(KustomizationState.class);

    public KustomizationState {
        status = requireNonNullElse(status, new Status(0, List.of(), null, null, null));
    }

    /** A {@code kubeConfig} means that the manifests go to another cluster. */
    public record Spec(
            SourceRef sourceRef,
            boolean suspend,
            @JsonName("wait") boolean waits,
            @Nullable RawJson kubeConfig,
            @Nullable String interval,
            @Nullable String retryInterval) {
        public Spec(SourceRef sourceRef, boolean suspend, boolean waits, @Nullable RawJson kubeConfig) {
            this(sourceRef, suspend, waits, kubeConfig, null, null);
        }
    }

    /** Flux moves {@code observedGeneration} only on success or a stall. */
    public record Status(
            long observedGeneration,
            List<Condition> conditions,
            @Nullable String lastAppliedRevision,
            @Nullable String lastAttemptedRevision,
            @Nullable Inventory inventory) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }

    public record Inventory(@Nullable List<Item> entries) {}

    /** The id is {@code namespace_name_group_kind}. */
    public record Item(String id, @JsonName("v") String version) {
        public Item {
            id = Absent.asEmpty(id);
            version = Absent.asEmpty(version);
        }
    }

    public List<Item> inventory() {
        return status.inventory() == null
                ? List.of()
                : Absent.asEmpty(status.inventory().entries());
    }
}
