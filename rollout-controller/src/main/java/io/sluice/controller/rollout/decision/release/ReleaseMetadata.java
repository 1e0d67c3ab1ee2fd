package io.sluice.controller.rollout.decision.release;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.rollout.decision.Descriptions;
import io.sluice.controller.rollout.decision.Metadata;
import java.util.Optional;

/** Works what registries have said into a Rollout's status. None of it decides anything. */
@Internal
public final class ReleaseMetadata {
    private static final String CONDITION = "MetadataAvailable";

    private ReleaseMetadata() {}

    public static Release described(Release release, Metadata metadata) {
        Metadata.Artifact artifact = metadata.byTag().get(release.tag());
        return artifact == null || release.isDescribed()
                ? release
                : release.describedAs(artifact.version(), artifact.revision(), artifact.created());
    }

    /** Promotion tools match on a history entry's revision, so metadata that came after the deploy is added to it. */
    public static Release backFilled(Release deployed, KnownReleases knownReleases, Metadata metadata) {
        Release known = knownReleases.find(deployed.tag()).orElseGet(() -> described(deployed, metadata));
        return known.isDescribed() && !deployed.isDescribed() && known.hasSameContentAs(deployed)
                ? deployed.describedAs(known.version(), known.revision(), known.created())
                : deployed;
    }

    /** What describes the Rollout as a whole: the newest release, or any until that one has been read. */
    public static Metadata.Artifact overall(RolloutStatus stored, KnownReleases knownReleases, Metadata metadata) {
        return knownReleases.releases().reversed().stream()
                .limit(stored.artifactType() == null ? KnownReleases.MAX_RELEASES : 1)
                .flatMap(release -> Optional.ofNullable(metadata.byTag().get(release.tag())).stream())
                .findFirst()
                .orElse(new Metadata.Artifact(
                        null,
                        null,
                        null,
                        stored.artifactType(),
                        stored.source(),
                        stored.title(),
                        stored.description()));
    }

    /** There is a condition only once there has been a problem. */
    public static Optional<Condition> condition(RolloutStatus stored, Metadata metadata) {
        if (metadata.problem() != null) {
            return Optional.of(Condition.of(CONDITION, false, "MetadataUnavailable", metadata.problem()));
        }
        return Conditions.find(stored.conditions(), CONDITION)
                .map(old -> Descriptions.wanted(stored).isEmpty()
                        ? Condition.of(CONDITION, true, CONDITION, "Every release has been read from its registry")
                        : old);
    }
}
