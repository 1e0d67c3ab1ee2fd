package io.sluice.controller.integration.oci;

import io.sluice.controller.rollout.decision.Metadata.Artifact;
import java.time.Instant;

/** How a fetch ended. */
sealed interface FetchResult {
    record Found(Artifact artifact) implements FetchResult {}

    record Failed(String problem, Instant at) implements FetchResult {}

    record Throttled(String problem, Instant until) implements FetchResult {}

    /** It led to a host that may not be contacted, which no retry will change. */
    record Excluded() implements FetchResult {}
}
