package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.controller.registry.AllowedHosts;
import java.time.Duration;

/** Why a fetch gave nothing. The message goes into a status, so it never quotes a server or a Secret. */
@Internal
public sealed class FetchFailure extends Exception {
    public FetchFailure(String message) {
        super(message, null, false, false);
    }

    /** The registry wants fewer requests. */
    public static final class Throttled extends FetchFailure {
        private final Duration retryAfter;

        Throttled(Duration retryAfter) {
            super("HTTP 429");
            this.retryAfter = retryAfter;
        }

        public Duration retryAfter() {
            return retryAfter;
        }
    }

    /** The fetch led to a host that the operator has ruled out. */
    public static final class Excluded extends FetchFailure {
        Excluded() {
            super("a redirect or token realm leads outside " + AllowedHosts.VARIABLE);
        }
    }
}
