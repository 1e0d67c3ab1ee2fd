package io.sluice.sandbox.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import io.sluice.sandbox.Answer;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds responses against {@code docs/reference/gatekeeper-openapi.yaml}. */
final class OpenApi {
    private static final String ID = "urn:sluice:gatekeeper";
    private static final JsonNode DOCUMENT = new JsonMapper().readTree(read());
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(
            Dialects.getOpenApi31(), registry -> registry.schemas(Map.of(ID, DOCUMENT.toString())));

    private OpenApi() {}

    static Answer verified(Answer answer) {
        HttpRequest request = answer.response().request();
        assertThat(violations(
                        request.method(), request.uri().getPath(), answer.status(), answer::header, answer.body()))
                .as("Departures from the OpenAPI document in %s", answer)
                .isEmpty();
        return answer;
    }

    static List<String> violations(String method, String path, int status, UnaryOperator<String> headers, String body) {
        String response = responseFor(path, status);
        if (response.isEmpty()) {
            return List.of("%s has no response %d".formatted(path, status));
        }
        List<String> found = new ArrayList<>();
        for (String name : DOCUMENT.at(response + "/headers").propertyNames()) {
            String schema = resolve(response + "/headers/" + name) + "/schema";
            validate(schema, Json.of(headers.apply(name))).forEach(error -> found.add(name + error));
        }
        String type = headers.apply("Content-Type").replaceFirst(";.*", "");
        String content = response + "/content/" + escape(type);
        if (!has(content) && !has(response + "/content/" + escape("*/*"))) {
            found.add("%s is not a documented content type".formatted(type));
        } else if (has(content + "/schema") && !method.equals("HEAD")) {
            found.addAll(validate(content + "/schema", body));
        }
        return found;
    }

    private static String responseFor(String path, int status) {
        String operation = "/paths/" + escape(path) + "/get";
        if (!has(operation)) {
            return switch (status) {
                case 400 -> "/components/responses/BadRequest";
                case 404 -> "/components/responses/NotFound";
                default -> "";
            };
        }
        String response = operation + "/responses/" + status;
        return has(response) ? resolve(response) : "";
    }

    private static List<String> validate(String pointer, String json) {
        return SCHEMAS.getSchema(SchemaLocation.of(ID + "#" + pointer)).validate(json, InputFormat.JSON).stream()
                .map(Object::toString)
                .toList();
    }

    private static String resolve(String pointer) {
        return has(pointer + "/$ref")
                ? DOCUMENT.at(pointer + "/$ref").asString().substring(1)
                : pointer;
    }

    private static boolean has(String pointer) {
        return !DOCUMENT.at(pointer).isMissingNode();
    }

    private static String escape(String key) {
        return key.replace("/", "~1");
    }

    /** As JSON, since Jackson does not follow YAML's aliases. */
    private static String read() {
        try {
            return KubeObject.parse(Files.readString(Project.file("docs/reference/gatekeeper-openapi.yaml")))
                    .json()
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
