package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import java.util.Map;

/** Reads the Secrets that ImageRepositories name. */
@Internal
public interface PullSecrets {
    /** The Secret's entries, decoded. */
    Map<String, String> read(ObjectKey secret) throws FetchFailure;
}
