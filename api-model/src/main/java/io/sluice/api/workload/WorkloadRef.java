package io.sluice.api.workload;

import io.sluice.api.Absent;
import io.sluice.api.Internal;

/** Names a workload in the namespace of the object that refers to it. */
@Internal
public record WorkloadRef(String kind, String name) {
    public WorkloadRef {
        kind = Absent.asEmpty(kind);
        name = Absent.asEmpty(name);
    }
}
