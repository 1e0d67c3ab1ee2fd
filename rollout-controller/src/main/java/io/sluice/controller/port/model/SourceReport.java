package io.sluice.controller.port.model;

import io.sluice.api.Internal;
import io.sluice.api.rollout.Release;
import io.sluice.api.value.InvalidValueException;
import io.sluice.api.value.TagRule;
import io.sluice.controller.rollout.decision.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * What a source offers to a Rollout: its latest release and how tags rank, or the reason that it offers nothing.
 *
 * @param reason for the ReleasesUpdated condition, and for Ready if the lack is a fault
 * @param temporary whether the lack of a release is a routine delay, and no fault
 * @param digestRemedy how to make the source report digests, worded to follow "which"
 */
@Internal
public record SourceReport(
        @Nullable Release latest,
        TagRule rule,
        String reason,
        String message,
        boolean temporary,
        String digestRemedy,
        Metadata metadata) {
    public static final String UPDATED = "ReleasesUpdated";
    /** A SHA-512 digest in hex, with its prefix. */
    public static final int MAX_DIGEST_LENGTH = 135;

    /** How tags rank where the source cannot say. */
    public static final TagRule SEMVER = semver();

    private static final String NO_DIGESTS = "its source has not reported";

    public static SourceReport offering(Release latest, TagRule rule, String message) {
        return new SourceReport(latest, rule, UPDATED, message, false, NO_DIGESTS, Metadata.NONE);
    }

    public static SourceReport waiting(TagRule rule, String reason, String message) {
        return new SourceReport(null, rule, reason, message, true, NO_DIGESTS, Metadata.NONE);
    }

    public static SourceReport fault(TagRule rule, String reason, String message) {
        return new SourceReport(null, rule, reason, message, false, NO_DIGESTS, Metadata.NONE);
    }

    public SourceReport with(String newDigestRemedy, Metadata newMetadata) {
        return new SourceReport(latest, rule, reason, message, temporary, newDigestRemedy, newMetadata);
    }

    public boolean isFault() {
        return latest == null && !temporary;
    }

    private static TagRule semver() {
        try {
            return TagRule.of(TagRule.Kind.SEMVER, false, null, null);
        } catch (InvalidValueException e) {
            throw new IllegalStateException("a rule with no filter is always valid", e);
        }
    }
}
