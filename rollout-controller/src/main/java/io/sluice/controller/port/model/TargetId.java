package io.sluice.controller.port.model;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.TargetStatus;

/**
 * Names one field of one object that a Rollout sets.
 *
 * @param field its path, as people write it, such as {@code spec.ref.tag}
 */
@Internal
public record TargetId(String kind, ObjectKey key, String field) {

    public boolean isOf(TargetStatus status) {
        return kind.equals(status.kind()) && key.name().equals(status.name()) && field.equals(status.field());
    }

    /** Unique within a Rollout, and fit to be shown. */
    @Override
    public String toString() {
        return kind + " " + key.name() + " (" + field + ")";
    }
}
