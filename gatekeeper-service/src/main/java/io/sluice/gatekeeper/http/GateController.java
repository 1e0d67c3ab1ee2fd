package io.sluice.gatekeeper.http;

import io.sluice.gatekeeper.access.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The gatekeeper's two routes. They bind no parameters, because a caller is authenticated before its query is read. */
@RestController
class GateController {
    static final String CHECK = "/check";
    static final String EXPLAIN = "/explain";

    private final GateService service;
    private final JsonResponses responses;

    GateController(GateService service, JsonResponses responses) {
        this.service = service;
        this.responses = responses;
    }

    @GetMapping(CHECK)
    ResponseEntity<byte[]> check(HttpServletRequest request) throws Refusal {
        GateResponse answer = answer(request, false);
        return responses.verdict(answer.evaluation().isReady() ? 200 : 409, answer);
    }

    @GetMapping(EXPLAIN)
    ResponseEntity<byte[]> explain(HttpServletRequest request) throws Refusal {
        return responses.verdict(200, answer(request, true));
    }

    @ExceptionHandler
    ResponseEntity<byte[]> refuse(Refusal refusal) {
        return responses.problem(refusal);
    }

    private GateResponse answer(HttpServletRequest request, boolean explain) throws Refusal {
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
}
