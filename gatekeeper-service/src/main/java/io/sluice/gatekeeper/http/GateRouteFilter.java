package io.sluice.gatekeeper.http;

import io.sluice.gatekeeper.access.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.http.ResponseEntity;

/**
 * Stands before {@link GateController}, where Spring MVC's defaults differ from the documented API. Spring would answer
 * OPTIONS by itself, and would not find {@code //check}, which a base URL with a trailing slash produces.
 */
final class GateRouteFilter extends HttpFilter {
    private final JsonResponses responses;

    GateRouteFilter(JsonResponses responses) {
        this.responses = responses;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) {
            chain.doFilter(withNormalizedPath(request), response);
            return;
        }
        ResponseEntity<byte[]> refusal = responses.problem(Refusal.methodNotAllowed());
        response.setStatus(refusal.getStatusCode().value());
        refusal.getHeaders().toSingleValueMap().forEach(response::setHeader);
        response.getOutputStream().write(Objects.requireNonNull(refusal.getBody()));
    }

    private static HttpServletRequest withNormalizedPath(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getRequestURI() {
                return getContextPath() + getServletPath();
            }
        };
    }
}
