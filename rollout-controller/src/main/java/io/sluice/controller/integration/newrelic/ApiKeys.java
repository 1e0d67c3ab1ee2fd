package io.sluice.controller.integration.newrelic;

import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.backend.Secret;

/** Where API keys are kept. */
interface ApiKeys {
    Secret named(String name) throws BackendFailure;

    static ApiKeys in(OperatorSecrets secrets) {
        return name -> secrets.find(name)
                .orElseThrow(() -> new BackendFailure(
                        secrets.describe(name) + " does not exist: create it there, or correct secretName"));
    }
}
