package io.sluice.kube.work;

import io.sluice.api.Internal;
import java.util.Optional;

/** Whether a replica can do what holding a Lease promises to others. The elector asks about twice a second. */
@Internal
public interface Fitness {
    /** For a Lease that only keeps replicas from writing at once. */
    Fitness ALWAYS = new Fitness() {};

    /** Why the Lease should be left to others. It is asked only while the Lease is free, and may make requests. */
    default Optional<String> obstacleToTaking() {
        return Optional.empty();
    }

    /** Why the Lease should be given up. It has to answer at once. */
    default Optional<String> obstacleToKeeping() {
        return Optional.empty();
    }

    /** Why something that was written in this term can no longer be vouched for, which ends the term. */
    default Optional<String> reasonToEnd(String term) {
        return Optional.empty();
    }
}
