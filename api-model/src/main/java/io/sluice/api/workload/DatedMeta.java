package io.sluice.api.workload;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.OwnerReference;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The metadata of an object that a workload made, with the time of that by the API server's clock. */
@Internal
public record DatedMeta(
        String name,
        String namespace,
        Map<String, String> labels,
        Map<String, String> annotations,
        List<OwnerReference> ownerReferences,
        Instant creationTimestamp,
        @Nullable Instant deletionTimestamp) {
    public DatedMeta {
        labels = Absent.asEmpty(labels);
        annotations = Absent.asEmpty(annotations);
        ownerReferences = Absent.asEmpty(ownerReferences);
    }

    public boolean isOwnedBy(ObjectMeta owner) {
        return ownerReferences.stream().anyMatch(reference -> reference.uid().equals(owner.uid()));
    }

    ObjectMeta undated() {
        return new ObjectMeta(name, namespace, "", "", 0, labels, annotations, ownerReferences, deletionTimestamp);
    }
}
