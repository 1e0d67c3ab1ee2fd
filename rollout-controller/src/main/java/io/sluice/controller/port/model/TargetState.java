package io.sluice.controller.port.model;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.TargetRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A target as it was read.
 *
 * @param generation a number that changes when the field may have been written
 * @param tag null if the field is empty
 * @param stored the record that the target carries, if any
 * @param invalid why the field must not be written, if it must not
 * @param overriddenBy the field that makes the applier ignore this one, if one is set
 * @param suspended the objects that would keep a new tag from being applied until they are resumed
 */
@Internal
public record TargetState(
        TargetId id,
        TargetTraits traits,
        long generation,
        @Nullable String tag,
        @Nullable String digest,
        @Nullable TargetRecord stored,
        @Nullable String invalid,
        @Nullable String overriddenBy,
        List<ObjectRef> suspended) {

    /** A target that can be written, and that holds nothing but its tag. */
    public static TargetState of(TargetId id, TargetTraits traits, long generation, @Nullable String tag) {
        return new TargetState(id, traits, generation, tag, null, null, null, null, List.of());
    }

    public TargetState withRecord(@Nullable TargetRecord read) {
        return new TargetState(id, traits, generation, tag, digest, read, invalid, overriddenBy, suspended);
    }

    /** Whether a write that was decided on one of the two is still right for the other. */
    public boolean saysTheSameAs(TargetState other) {
        return other.equals(
                new TargetState(id, traits, other.generation, tag, digest, stored, invalid, overriddenBy, suspended));
    }

    public String valueFor(String releaseTag) {
        return traits.holdsVersion() ? Release.asVersion(releaseTag) : releaseTag;
    }

    public boolean hasNoTag() {
        return invalid == null && overriddenBy == null && Absent.ifBlank(tag).isEmpty();
    }
}
