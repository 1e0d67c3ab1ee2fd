package io.sluice.controller.integration.newrelic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import io.sluice.api.Absent;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Credential;
import io.sluice.controller.backend.Reply;
import io.sluice.kube.client.Json;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** The GraphQL API, which takes user keys. */
record NerdGraphApi(BackendClient client, HttpUrl base, int account, Credential key) implements NrqlApi {
    private static final MediaType JSON = MediaType.get("application/json");
    // The timeout is under the client's deadline, so that New Relic's own reason arrives.
    private static final String QUERY =
            "query($account: Int!, $nrql: Nrql!) { actor { account(id: $account) { nrql(query: $nrql, timeout: 8) { results } } } }";

    private record Question(String query, Variables variables) {}

    private record Variables(int account, String nrql) {}

    record Answer(@Nullable Data data, List<Problem> errors) {
        Answer {
            errors = Absent.asEmpty(errors);
        }
    }

    record Problem(@Nullable String message) {}

    record Data(@Nullable Actor actor) {}

    record Actor(@Nullable Account account) {}

    record Account(@Nullable Nrql nrql) {}

    record Nrql(@Nullable JsonArray results) {}

    @Override
    public List<JsonElement> query(String nrql) throws BackendFailure, InterruptedException {
        HttpUrl url = base.pathSegments().contains("graphql")
                ? base
                : base.newBuilder().addPathSegment("graphql").build();
        byte[] body = Json.write(new Question(QUERY, new Variables(account, nrql)))
                .toString()
                .getBytes(UTF_8);
        Reply reply = client.send(
                BACKEND,
                new Request.Builder()
                        .url(url)
                        .post(RequestBody.create(body, JSON))
                        .build(),
                key);
        NrqlApi.requireOk(reply);
        Optional<Answer> answer = reply.json(Answer.class);
        List<Problem> problems = answer.map(Answer::errors).orElse(List.of());
        if (!problems.isEmpty()) {
            throw reply.failure(
                    "the query failed: " + Absent.asEmpty(problems.getFirst().message()));
        }
        return answer.map(Answer::data)
                .map(Data::actor)
                .map(Actor::account)
                .map(Account::nrql)
                .map(Nrql::results)
                .map(JsonArray::asList)
                .orElseThrow(() -> reply.failure("not a query result: " + reply.body()));
    }
}
