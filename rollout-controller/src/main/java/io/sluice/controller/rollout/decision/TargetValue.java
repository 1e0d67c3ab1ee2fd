package io.sluice.controller.rollout.decision;

import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.TargetRecord;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one target has to hold for a release.
 *
 * @param digest what its field for a digest has to hold; that of another writer stays as it is
 * @param pinned whether that digest is the release's
 */
record TargetValue(Target target, String tag, @Nullable String digest, boolean pinned) {

    static TargetValue of(Target target, Release release, RolloutSpec spec) {
        String tag = target.valueFor(release.tag());
        Target.DigestField field = target.digestField();
        if (field == null) {
            return new TargetValue(target, tag, null, false);
        }
        if (spec.pinsDigest() && release.digest() != null) {
            return new TargetValue(target, tag, release.digest(), true);
        }
        TargetRecord recorded = target.stored();
        boolean ours = recorded != null
                && Boolean.TRUE.equals(recorded.digestWritten())
                && Objects.equals(recorded.digest(), field.value());
        return new TargetValue(target, tag, ours ? null : field.value(), false);
    }

    boolean isHeld() {
        Target.DigestField field = target.digestField();
        return tag.equals(target.value()) && (field == null || Objects.equals(digest, field.value()));
    }

    /** The field that makes Flux ignore what is held. */
    Optional<String> overriddenBy() {
        return Optional.ofNullable(target.overriddenBy()).filter(field -> !pinned);
    }
}
