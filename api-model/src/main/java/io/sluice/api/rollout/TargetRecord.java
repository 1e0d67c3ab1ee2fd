package io.sluice.api.rollout;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a Rollout keeps in an annotation of each target, so that it outlives the Rollout's status. Whoever can edit the
 * target can forge it, so it may keep a tag out and never vouches for one.
 *
 * @param digestWritten whether Sluice wrote the digest into the target, and so may take it out again
 */
@Internal
public record TargetRecord(
        String rollout,
        String tag,
        @Nullable String digest,
        @Nullable Boolean digestWritten,
        List<String> failedTags,
        List<String> failedDigests,
        List<String> skippedTags,
        List<String> withdrawnTags,
        List<Rejection> rejectedTags) {

    /** Stands for an annotation that is there and cannot be read. */
    public static final TargetRecord UNREADABLE =
            new TargetRecord("", "", null, null, List.of(), List.of(), List.of(), List.of(), List.of());

    public TargetRecord {
        rollout = Absent.asEmpty(rollout);
        tag = Absent.asEmpty(tag);
        failedTags = Absent.asEmpty(failedTags);
        failedDigests = Absent.asEmpty(failedDigests);
        skippedTags = Absent.asEmpty(skippedTags);
        withdrawnTags = Absent.asEmpty(withdrawnTags);
        rejectedTags = Absent.asEmpty(rejectedTags);
    }
}
