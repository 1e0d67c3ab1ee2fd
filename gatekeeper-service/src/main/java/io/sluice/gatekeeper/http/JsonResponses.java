package io.sluice.gatekeeper.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.gatekeeper.access.Refusal;
import io.sluice.kube.client.Json;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Builds and counts the responses. Each sets its own media type, so it is JSON whatever the caller accepts. */
final class JsonResponses {
    private static final Set<Integer> WORTH_A_RETRY = Set.of(409, 429, 503);

    private final MeterRegistry meters;

    JsonResponses(MeterRegistry meters) {
        this.meters = meters;
    }

    ResponseEntity<byte[]> verdict(int status, GateResponse answer) {
        return response(status, MediaType.APPLICATION_JSON, answer.body());
    }

    ResponseEntity<byte[]> problem(Refusal refusal) {
        return response(
                refusal.status(),
                MediaType.APPLICATION_PROBLEM_JSON,
                ProblemResponse.of(refusal.status(), String.valueOf(refusal.getMessage())));
    }

    private ResponseEntity<byte[]> response(int status, MediaType type, Object body) {
        meters.counter("sluice.gate.requests", "code", String.valueOf(status)).increment();
        byte[] bytes = (Json.write(body) + "\n").getBytes(StandardCharsets.UTF_8);
        ResponseEntity.BodyBuilder response = ResponseEntity.status(status)
                .contentType(type)
                .contentLength(bytes.length)
                .header(HttpHeaders.CACHE_CONTROL, "no-store");
        switch (status) {
            case 401 -> response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"sluice-gatekeeper\"");
            case 405 -> response.header(HttpHeaders.ALLOW, "GET, HEAD");
            default -> {}
        }
        if (WORTH_A_RETRY.contains(status)) {
            response.header(HttpHeaders.RETRY_AFTER, status == 429 ? "1" : "5");
        }
        return response.body(bytes);
    }
}
