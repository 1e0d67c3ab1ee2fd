package io.sluice.cli.lint;

import io.sluice.api.value.LabelSelector;
import io.sluice.api.value.Names;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The part of an object that no CRD describes. */
final class MetadataRule {
    private static final List<String> FIELDS = List.of(
            "name",
            "namespace",
            "labels",
            "annotations",
            "generateName",
            "finalizers",
            "ownerReferences",
            "uid",
            "resourceVersion",
            "generation",
            "creationTimestamp",
            "deletionTimestamp",
            "deletionGracePeriodSeconds",
            "managedFields",
            "selfLink");

    private MetadataRule() {}

    static List<Problem> check(Value object) {
        Value metadata = object.at("metadata").orElse(object);
        List<Problem> problems = new ArrayList<>();
        if (object.at("metadata", "name").isEmpty()
                && object.at("metadata", "generateName").isEmpty()) {
            problems.add(Problem.error(object.file(), metadata.line(), "metadata.name is missing; add it"));
        }
        object.at("metadata")
                .ifPresent(found -> found.fields().forEach((name, field) -> {
                    if (!FIELDS.contains(name)) {
                        problems.add(field.error("no such field; "
                                + Nearest.to(name, FIELDS)
                                        .map(near -> "did you mean " + near + "?")
                                        .orElse("check its indentation")));
                    }
                }));
        object.at("metadata", "name")
                .flatMap(name -> name(name, Names::isSubdomain))
                .ifPresent(problems::add);
        object.at("metadata", "namespace")
                .flatMap(name -> name(name, text -> text.isEmpty() || Names.isNamespace(text)))
                .ifPresent(problems::add);
        object.at("metadata", "annotations").ifPresent(map -> problems.addAll(entries(map, false)));
        object.at("metadata", "labels").ifPresent(map -> problems.addAll(entries(map, true)));
        return problems;
    }

    private static Optional<Problem> name(Value name, Predicate<String> valid) {
        if (name.isString() && valid.test(name.typed())) {
            return Optional.empty();
        }
        String guess = name.typed().strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
        return Optional.of(SchemaValidator.report(
                name,
                name.json().isJsonPrimitive() && valid.test(name.typed())
                        ? SchemaValidator.needsQuotes(name)
                        : name.quoted() + " must be lower-case letters, digits and -"
                                + (valid.test(guess) ? "; did you mean \"" + guess + "\"?" : "")));
    }

    private static List<Problem> entries(Value map, boolean labels) {
        if (!map.json().isJsonObject()) {
            return List.of(map.error("must be a map, as in key: value"));
        }
        return map.fields().entrySet().stream()
                .filter(entry -> !entry.getValue().json().isJsonNull())
                .flatMap(entry -> {
                    Value value = entry.getValue();
                    if (!value.isString()) {
                        return Stream.of(value.error(
                                value.json().isJsonPrimitive()
                                        ? SchemaValidator.needsQuotes(value)
                                        : "must be one piece of text; quote it"));
                    }
                    Map<String, String> asLabel = labels
                            ? Map.of(entry.getKey(), value.typed())
                            : Map.of(entry.getKey().toLowerCase(Locale.ROOT), "");
                    return new LabelSelector(asLabel, null)
                            .problem().map(fault -> SchemaValidator.report(value, fault)).stream();
                })
                .toList();
    }
}
