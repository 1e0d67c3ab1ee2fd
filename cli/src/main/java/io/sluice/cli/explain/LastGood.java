package io.sluice.cli.explain;

import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import java.util.Optional;

/** Where a manual rollback goes. */
public final class LastGood {
    private LastGood() {}

    /** The newest good release before the current one. So a second rollback does not return to what the first one left. */
    public static Optional<String> before(Rollout rollout) {
        return GoodReleases.of(rollout).newestBeforeCurrent().map(Release::tag);
    }
}
