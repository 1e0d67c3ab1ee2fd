package io.sluice.controller.integration.newrelic;

import com.google.gson.JsonElement;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Reply;
import java.util.List;

/** One of New Relic's two ways to run a query on an account. */
interface NrqlApi {
    String BACKEND = "New Relic";

    List<JsonElement> query(String nrql) throws BackendFailure, InterruptedException;

    /** Nothing is retried within a look, which is how a 429 or 503 gets the pause that it asks for. */
    static void requireOk(Reply reply) throws BackendFailure {
        String advice = switch (reply.status()) {
            case 401, 403 -> "check the key, accountId and region. ";
            case 429, 503 -> "backing off until the next look. ";
            default -> "";
        };
        if (reply.status() != 200) {
            throw reply.failure(advice + reply.body());
        }
    }
}
