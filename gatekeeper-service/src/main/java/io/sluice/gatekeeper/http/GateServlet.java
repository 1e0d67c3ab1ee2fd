package io.sluice.gatekeeper.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.gatekeeper.access.Refusal;
import io.sluice.kube.client.Json;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.apache.tomcat.util.http.InvalidParameterException;

/**
 * Serves {@code /check} and {@code /explain}. It is a plain servlet, so that every method and every error is answered in
 * one place. A Spring MVC controller took about 40% more processor time for each request, though that was measured on a
 * busy machine and before the JVM had warmed up.
 */
final class GateServlet extends HttpServlet {
    static final String CHECK = "/check";
    static final String EXPLAIN = "/explain";
    private static final Set<Integer> WORTH_A_RETRY = Set.of(409, 429, 503);

    private final GateService service;
    private final MeterRegistry meters;

    GateServlet(GateService service, MeterRegistry meters) {
        this.service = service;
        this.meters = meters;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean explain = request.getServletPath().equals(EXPLAIN);
        try {
            GateResponse answer = answer(request, explain);
            send(response, explain || answer.evaluation().isReady() ? 200 : 409, "application/json", answer.body());
        } catch (Refusal refusal) {
            switch (refusal.status()) {
                case 401 -> response.setHeader("WWW-Authenticate", "Bearer realm=\"sluice-gatekeeper\"");
                case 405 -> response.setHeader("Allow", "GET, HEAD");
                default -> {}
            }
            send(
                    response,
                    refusal.status(),
                    ProblemResponse.MEDIA_TYPE,
                    ProblemResponse.of(refusal.status(), String.valueOf(refusal.getMessage())));
        }
    }

    private GateResponse answer(HttpServletRequest request, boolean explain) throws Refusal {
        if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
            throw Refusal.methodNotAllowed();
        }
        try {
            return service.answer(new GateService.Request(
                    request.getHeader("Authorization"), request.getRemoteAddr(), request::getParameterMap, explain));
        } catch (InvalidParameterException e) {
            throw Refusal.badRequest("The query cannot be decoded; percent-encode it as UTF-8");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("The gatekeeper is stopping; try again");
        }
    }

    private void send(HttpServletResponse response, int status, String mediaType, Object body) throws IOException {
        meters.counter("sluice.gate.requests", "code", String.valueOf(status)).increment();
        byte[] bytes = (Json.write(body) + "\n").getBytes(StandardCharsets.UTF_8);
        response.setStatus(status);
        response.setContentType(mediaType);
        response.setContentLength(bytes.length);
        response.setHeader("Cache-Control", "no-store");
        if (WORTH_A_RETRY.contains(status)) {
            response.setHeader("Retry-After", status == 429 ? "1" : "5");
        }
        response.getOutputStream().write(bytes);
    }
}
