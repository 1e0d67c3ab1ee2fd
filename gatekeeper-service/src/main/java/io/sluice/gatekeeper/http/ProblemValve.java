package io.sluice.gatekeeper.http;

import io.sluice.kube.client.Json;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;

/** Reports as JSON the errors that never reach our controller, where Tomcat would send a page of HTML. */
final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable cause) {
        int status = response.getStatus();
        if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        String detail = switch (status) {
            case 400 -> "The request is malformed, or its headers are over 16 KiB";
            case 404 -> "There is no such path; use /check?gate=NAME or /explain?gate=NAME";
            case 405 -> "Use GET or HEAD";
            default -> "The request could not be served";
        };
        if (status == 405) {
            response.setHeader("Allow", "GET, HEAD");
        }
        response.setContentType(ProblemResponse.MEDIA_TYPE);
        try {
            Writer writer = response.getReporter();
            if (writer != null) {
                writer.write(Json.write(ProblemResponse.of(status, detail)) + "\n");
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException e) {
            container.getLogger().debug("The caller has gone", e);
        }
    }
}
