package io.sluice.api.rollout;

import io.sluice.api.Absent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A person's verdict that a tag is bad, whatever its bake said. */
public record Rejection(
        String tag,
        @Nullable String message,
        @Nullable String user,
        @Nullable Instant time) {
    public Rejection {
        tag = Absent.asEmpty(tag);
    }

    /** A {@code _} in an OCI tag and a {@code +} in a chart's version are the same. */
    public boolean isOf(String otherTag) {
        return Release.asVersion(tag).equals(Release.asVersion(otherTag));
    }
}
