package io.sluice.controller.integration.oci;

import io.sluice.api.ObjectKey;
import java.util.Map;

/** Reads the Secrets that ImageRepositories name. */
interface PullSecrets {
    /** The Secret's entries, decoded. */
    Map<String, String> read(ObjectKey secret) throws FetchFailure;
}
