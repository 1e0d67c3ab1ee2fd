package io.sluice.api.workload;

import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.util.List;

/** One pod template that a workload has had: a Deployment's ReplicaSet, or a DaemonSet's ControllerRevision. */
@Internal
public record Revision(@JsonName("metadata") DatedMeta meta, long revision) implements Resource {
    public static final ResourceType<Revision> REPLICA_SET =
            new ResourceType<>("apps", List.of("v1"), "replicasets", "ReplicaSet", Revision.class);
    public static final ResourceType<Revision> CONTROLLER_REVISION =
            new ResourceType<>("apps", List.of("v1"), "controllerrevisions", "ControllerRevision", Revision.class);

    /** The highest is the current one, also after a return to an earlier template. */
    public long number() {
        String annotation = meta.annotations().getOrDefault("deployment.kubernetes.io/revision", "");
        return annotation.matches("\\d{1,18}") && revision == 0 ? Long.parseLong(annotation) : revision;
    }

    @Override
    public ObjectMeta metadata() {
        return meta.undated();
    }
}
