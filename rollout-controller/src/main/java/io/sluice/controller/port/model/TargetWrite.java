package io.sluice.controller.port.model;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.TargetRecord;
import org.jspecify.annotations.Nullable;

/**
 * One change to a target, to be made whole or not at all.
 *
 * @param seen the target as it was when the change was decided
 * @param tag null where only the record changes
 * @param digest what the field for a digest has to hold beside that tag, if the target has one
 * @param newRecord null leaves the record as it is
 */
@Internal
public record TargetWrite(
        ObjectKey rollout,
        TargetState seen,
        @Nullable String tag,
        @Nullable String digest,
        @Nullable TargetRecord newRecord) {

    public static TargetWrite ofRecord(ObjectKey rollout, TargetState seen, TargetRecord newRecord) {
        return new TargetWrite(rollout, seen, null, null, newRecord);
    }

    public boolean setsTag() {
        return tag != null;
    }

    /** What a refusal of this write is filed under. */
    public String id() {
        return (setsTag() ? "" : "the record on ") + seen.id();
    }
}
