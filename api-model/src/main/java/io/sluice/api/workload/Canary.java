package io.sluice.api.workload;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flagger's analysis of a workload. It promotes a release by copying it to a second workload, the primary. */
@Internal
public record Canary(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<Canary> TYPE =
            new ResourceType<>("flagger.app", List.of("v1beta1"), "canaries", "Canary", Canary.class);

    /** Ends the name of the primary, and of its copies of ConfigMaps and Secrets. */
    public static final String PRIMARY = "-primary";

    public Canary {
        spec = requireNonNullElse(spec, new Spec(null));
        status = requireNonNullElse(status, new Status(null, null, null, null, List.of()));
    }

    public record Spec(@Nullable WorkloadRef targetRef) {}

    /** The two specs are hashes, which only Flagger can compute. */
    public record Status(
            @Nullable String phase,
            @Nullable String lastAppliedSpec,
            @Nullable String lastPromotedSpec,
            @Nullable Instant lastTransitionTime,
            List<Condition> conditions) {
        public Status {
            conditions = Absent.asEmpty(conditions);
        }
    }
}
