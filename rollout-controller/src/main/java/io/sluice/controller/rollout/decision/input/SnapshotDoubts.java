package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * Why parts of a snapshot may be out of date.
 *
 * @param admission about the source, gates, schedules, stages and dependencies
 * @param delivery about targets and health checks
 */
@Internal
public record SnapshotDoubts(List<String> admission, List<String> delivery) {
    public static final SnapshotDoubts NONE = new SnapshotDoubts(List.of(), List.of());

    public List<String> all() {
        return Stream.concat(admission.stream(), delivery.stream()).distinct().toList();
    }
}
