package io.sluice.kube.client;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonIOException;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonSyntaxException;
import com.google.gson.stream.JsonReader;
import io.kubernetes.client.openapi.ApiClient;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** HTTP to the API server: every call has a deadline, and every failure is an {@link ApiFailure}. */
final class Transport {
    private static final Duration REQUEST_DEADLINE = Duration.ofSeconds(15);
    private static final Duration CONNECT_DEADLINE = Duration.ofSeconds(5);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofSeconds(999);
    private static final long MAX_ERROR_BYTES = 16 * 1024;

    private record Status(@Nullable String message) {}

    private final HttpUrl server;
    private final OkHttpClient requests;
    private final OkHttpClient watches;

    Transport(ApiClient client) {
        server = HttpUrl.get(client.getBasePath());
        requests = client.getHttpClient()
                .newBuilder()
                .followRedirects(false)
                .connectTimeout(CONNECT_DEADLINE)
                .callTimeout(REQUEST_DEADLINE)
                .build();
        // On their own connections, so that a burst of watch events does not delay a write or a Lease.
        watches = requests.newBuilder()
                .callTimeout(Duration.ZERO)
                .connectionPool(new ConnectionPool())
                .build();
    }

    HttpUrl.Builder url(String group, String version) {
        HttpUrl.Builder url = server.newBuilder();
        return (group.isEmpty()
                        ? url.addPathSegment("api")
                        : url.addPathSegment("apis").addPathSegment(group))
                .addPathSegment(version);
    }

    JsonObject exchange(Request.Builder request) throws ApiFailure {
        try (Response response = send(newCall(requests, request))) {
            return ResponseParser.object(new JsonReader(response.body().charStream()));
        } catch (IOException | JsonParseException | IllegalStateException e) {
            throw unanswered(e);
        }
    }

    /** Returns the page without its items. What {@code items} throws is the caller's to handle. */
    JsonObject list(Request.Builder request, Consumer<JsonObject> items) throws ApiFailure {
        try (Response response = send(newCall(requests, request))) {
            return ResponseParser.list(new JsonReader(response.body().charStream()), items);
        } catch (IOException | JsonIOException | JsonSyntaxException | IllegalStateException e) {
            throw unanswered(e);
        }
    }

    WatchStream stream(Request.Builder request, Duration deadline) throws ApiFailure {
        Call call = newCall(watches, request);
        call.timeout().timeout(deadline.toMillis(), TimeUnit.MILLISECONDS);
        return new WatchStream(call, send(call));
    }

    private static Call newCall(OkHttpClient client, Request.Builder request) {
        return client.newCall(request.header("User-Agent", "sluice").build());
    }

    private Response send(Call call) throws ApiFailure {
        try {
            Response response = call.execute();
            if (response.isSuccessful()) {
                return response;
            }
            try (response) {
                throw new ApiFailure(
                        response.code(), explanation(response), retryAfter(response.header(RetryAfter.HEADER)));
            }
        } catch (IOException e) {
            throw unanswered(e);
        }
    }

    private ApiFailure unanswered(Exception cause) {
        return ApiFailure.unanswered("no answer from the API server at " + server + ": " + cause.getMessage());
    }

    private static String explanation(Response response) throws IOException {
        String body = response.peekBody(MAX_ERROR_BYTES).string();
        try {
            return requireNonNullElse(
                    Json.read(JsonParser.parseString(body), Status.class).message(), body);
        } catch (JsonParseException e) {
            return "HTTP " + response.code() + " " + body.strip();
        }
    }

    /** The API server asks for a few seconds. A far longer delay is not its own, and is ignored. */
    static Duration retryAfter(@Nullable String header) {
        return RetryAfter.seconds(header)
                .filter(delay -> delay.compareTo(LONGEST_RETRY_AFTER) <= 0)
                .orElse(Duration.ZERO);
    }
}
