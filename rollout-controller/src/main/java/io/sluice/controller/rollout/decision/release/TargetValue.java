package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Internal;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.port.model.TargetState;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one target has to hold for a release.
 *
 * @param digest what its field for a digest has to hold; that of another writer stays as it is
 * @param pinned whether that digest is the release's
 */
@Internal
public record TargetValue(
        TargetState target, String tag, @Nullable String digest, boolean pinned) {

    public static TargetValue of(TargetState target, Release release, RolloutSpec spec) {
        String tag = target.valueFor(release.tag());
        if (!target.traits().takesDigest()) {
            return new TargetValue(target, tag, null, false);
        }
        if (spec.pinsDigest() && release.digest() != null) {
            return new TargetValue(target, tag, release.digest(), true);
        }
        TargetRecord recorded = target.stored();
        boolean ours = recorded != null
                && Boolean.TRUE.equals(recorded.digestWritten())
                && Objects.equals(recorded.digest(), target.digest());
        return new TargetValue(target, tag, ours ? null : target.digest(), false);
    }

    public boolean isHeld() {
        return tag.equals(target.tag()) && Objects.equals(digest, target.digest());
    }

    /** The field that makes the applier ignore what is held. */
    public Optional<String> overriddenBy() {
        return Optional.ofNullable(target.overriddenBy()).filter(field -> !pinned);
    }
}
