package io.sluice.controller.integration.newrelic;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import io.sluice.api.Absent;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Credential;
import io.sluice.controller.backend.Reply;
import java.util.List;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** The Insights query API, which takes query keys. */
record InsightsApi(BackendClient client, HttpUrl base, int account, Credential key) implements NrqlApi {
    record Answer(List<Result> results) {
        Answer {
            results = Absent.asEmpty(results);
        }
    }

    record Result(@Nullable JsonArray events) {}

    @Override
    public List<JsonElement> query(String nrql) throws BackendFailure, InterruptedException {
        HttpUrl url = base.newBuilder()
                .addPathSegments("v1/accounts/" + account + "/query")
                .addQueryParameter("nrql", nrql)
                .build();
        Request request = new Request.Builder()
                .url(url)
                .header("Accept", "application/json")
                .build();
        Reply reply = client.send(BACKEND, request, key);
        NrqlApi.requireOk(reply);
        return reply.json(Answer.class)
                .flatMap(answer -> answer.results().stream().findFirst())
                .map(Result::events)
                .map(JsonArray::asList)
                .orElseThrow(() -> reply.failure("not a query result: " + reply.body()));
    }
}
