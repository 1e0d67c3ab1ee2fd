package io.sluice.gatekeeper.http;

import org.springframework.http.HttpStatus;

/** An error's body, as in RFC 9457. */
record ProblemResponse(String type, String title, int status, String detail) {
    static final String MEDIA_TYPE = "application/problem+json";

    static ProblemResponse of(int status, String detail) {
        HttpStatus known = HttpStatus.resolve(status);
        return new ProblemResponse("about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail);
    }
}
