package io.sluice.cli.lint;

import io.sluice.api.gate.Check;
import io.sluice.api.gate.CheckFields;
import io.sluice.api.gate.InvalidCheck;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.kube.client.Json;
import java.util.stream.Stream;

/** What the API server accepts in a Gate, and the gatekeeper would not. */
final class GateRule {
    private GateRule() {}

    static Stream<Problem> checks(Value object) {
        return object.itemsAt("spec", "checks").stream().flatMap(item -> {
            try {
                judge(item, Json.read(item.json(), Check.class));
                return Stream.empty();
            } catch (InvalidCheck e) {
                String message = item.path() + "." + e.getMessage();
                Value field = item.closestTo(message.replaceFirst("[: ].*", ""));
                return Stream.of(
                        field.typed().contains("${")
                                ? SchemaValidator.report(field, message)
                                : Problem.error(item.file(), field.line(), message));
            }
        });
    }

    private static void judge(Value item, Check check) throws InvalidCheck {
        for (String block : item.fields().keySet()) {
            if (item.at(block, "name").isPresent()) {
                CheckFields.name(block, item.textAt(block, "name"));
            }
        }
        if (check.serviceReadyEndpoints() != null) {
            CheckFields.serviceName(check.serviceReadyEndpoints().name());
        }
        if (check.podLabelReady() != null) {
            CheckFields.podSelector(check.podLabelReady().selector());
        }
        if (check.rolloutSucceeded() != null) {
            CheckFields.versions(check.rolloutSucceeded().version());
        }
        if (check.resourceReady() != null) {
            CheckFields.kind(
                    check.resourceReady().apiVersion(), check.resourceReady().kind());
        }
    }
}
