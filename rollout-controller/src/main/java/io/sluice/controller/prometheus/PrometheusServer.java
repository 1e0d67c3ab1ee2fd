package io.sluice.controller.prometheus;

import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Credential;
import java.time.Instant;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.Request;

/** One server that speaks Prometheus's query API. */
public final class PrometheusServer {
    private final BackendClient client;
    private final String name;
    private final HttpUrl endpoint;
    private final Credential credential;

    PrometheusServer(BackendClient client, String name, HttpUrl base) {
        this.client = client;
        this.name = name;
        this.endpoint = base.newBuilder()
                .username("")
                .password("")
                .addPathSegments("api/v1/query")
                .build();
        this.credential = base.username().isEmpty() && base.password().isEmpty()
                ? Credential.NONE
                : Credential.basic(base.username(), base.password());
    }

    /** Evaluates the query as of that moment. */
    public QueryResult query(String promQl, Instant time) throws BackendFailure, InterruptedException {
        FormBody form = new FormBody.Builder()
                .add("query", promQl)
                .add("time", Instant.ofEpochMilli(time.toEpochMilli()).toString())
                .build();
        return PrometheusResponse.open(
                client.send(name, new Request.Builder().url(endpoint).post(form).build(), credential));
    }
}
