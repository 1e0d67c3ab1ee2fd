package io.sluice.cli.lint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.cli.shipped.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Holds a value to its CRD's schema, as the API server would, and says what was probably meant. */
final class SchemaValidator {
    /** Under the root, these are not the CRD's to judge, or are dropped on apply. */
    private static final Set<String> NOT_JUDGED = Set.of("apiVersion", "kind", "metadata", "status");

    private final CelRules cel = new CelRules();

    List<Problem> check(Value value, Schema schema) {
        if (!hasType(value.json(), schema)) {
            return List.of(report(value, wrongType(value, schema)));
        }
        if (value.json().isJsonPrimitive()) {
            return fault(value.json(), schema)
                    .map(fault -> report(value, value.quoted() + " " + fault + suggestion(value, schema)))
                    .stream()
                    .toList();
        }
        List<Problem> inner = (value.json().isJsonArray() ? items(value, schema) : fields(value, schema)).toList();
        if (inner.stream().anyMatch(Problem::isError)) {
            return inner;
        }
        return Stream.of(
                        inner.stream(),
                        ValueConstraints.brokenBy(value.json(), schema).map(value::error).stream(),
                        schema.rules().stream()
                                .filter(rule -> inner.isEmpty() && !cel.holds(rule, value.json()))
                                .map(rule -> value.closestTo(value.path() + Absent.asEmpty(rule.fieldPath()))
                                        .error(rule.message())))
                .flatMap(problems -> problems)
                .toList();
    }

    /** Flux fills in a variable before the API server sees the value. */
    static Problem report(Value value, String fault) {
        return value.typed().contains("${")
                ? value.warning(value.quoted() + " is valid only if Flux substitutes a valid value")
                : value.error(fault);
    }

    private Stream<Problem> items(Value list, Schema schema) {
        Map<List<String>, Value> seen = new HashMap<>();
        return list.items().stream().flatMap(item -> {
            List<String> key = schema.listKeys().stream()
                    .map(item::textAt)
                    .filter(text -> !text.isEmpty())
                    .toList();
            Value twin = key.isEmpty() ? null : seen.putIfAbsent(key, item);
            return Stream.concat(
                    Stream.ofNullable(twin)
                            .map(first -> item.error("has the same " + String.join(" and ", schema.listKeys())
                                    + " as the item at line " + first.line() + "; change one")),
                    check(item, requireNonNull(schema.items())).stream());
        });
    }

    private Stream<Problem> fields(Value object, Schema schema) {
        List<Problem> problems = new ArrayList<>();
        List<String> unused = schema.properties().keySet().stream()
                .filter(name -> object.at(name).isEmpty())
                .sorted()
                .toList();
        List<String> missing = new ArrayList<>(
                schema.required().stream().filter(unused::contains).toList());
        object.fields().forEach((name, field) -> {
            Schema known = schema.properties().getOrDefault(name, schema.additionalProperties());
            if (object.path().isEmpty() && NOT_JUDGED.contains(name)) {
                return;
            }
            if (known != null) {
                problems.addAll(field.json().isJsonNull() ? List.of() : check(field, known));
                return;
            }
            Optional<String> meant = Nearest.to(name, unused);
            if (!schema.keepsUnknownFields()) {
                meant.ifPresent(missing::remove);
                problems.add(field.error("no such field; "
                        + meant.map(near -> "did you mean " + near + "?").orElseGet(() -> elsewhere(name, schema))));
            }
        });
        missing.forEach(name -> problems.add(object.error(name + " is missing; add it")));
        return problems.stream();
    }

    private static String elsewhere(String name, Schema schema) {
        return new TreeMap<>(schema.properties())
                .entrySet().stream()
                        .filter(field -> requireNonNullElse(field.getValue().items(), field.getValue())
                                        .properties()
                                        .containsKey(name)
                                && !field.getKey().equals("status"))
                        .map(field -> "indent it under " + field.getKey())
                        .findFirst()
                        .orElseGet(() -> "check its indentation, or use one of "
                                + String.join(
                                        ", ", new TreeSet<>(schema.properties().keySet())));
    }

    private Optional<String> fault(JsonElement scalar, Schema schema) {
        return ValueConstraints.brokenBy(scalar, schema)
                .or(() -> schema.rules().stream()
                        .filter(rule -> !cel.holds(rule, scalar))
                        .map(Schema.Rule::message)
                        .findFirst());
    }

    private String suggestion(Value value, Schema schema) {
        return !"string".equals(schema.type())
                ? ""
                : SpellingSuggestions.at(value.typed(), schema.choices())
                        .filter(guess -> fault(new JsonPrimitive(guess), schema).isEmpty())
                        .findFirst()
                        .map(guess -> "; did you mean \"" + guess + "\"?")
                        .orElse("");
    }

    private String wrongType(Value value, Schema schema) {
        String wanted = requireNonNullElse(schema.type(), "string");
        if (wanted.equals("string") && value.json().isJsonPrimitive()) {
            return fault(new JsonPrimitive(value.typed()), schema)
                    .map(fault -> value.quoted() + " " + fault + suggestion(value, schema))
                    .orElseGet(() -> needsQuotes(value));
        }
        String noun = switch (wanted) {
            case "object" -> "a map of fields";
            case "array" -> "a list";
            case "integer" -> "a whole number";
            case "number" -> "a number";
            case "boolean" -> "true or false";
            default -> "one piece of text";
        };
        if (!value.json().isJsonPrimitive()) {
            return "must be " + noun
                    + (value.json().isJsonNull() ? "; fill it in or remove it" : "; check its indentation and dashes");
        }
        boolean onlyQuoted =
                value.isString() && value.typed().matches(wanted.equals("boolean") ? "true|false" : "-?\\d+(\\.\\d+)?");
        return value.quoted() + " must be " + noun
                + (wanted.equals("array")
                        ? "; write [" + Messages.bounded(value.typed(), 80) + "]"
                        : onlyQuoted && !wanted.equals("object") ? "; remove the quotes" : "");
    }

    static String needsQuotes(Value value) {
        return "unquoted, this is read as " + (value.json().getAsJsonPrimitive().isBoolean() ? "a boolean" : "a number")
                + " and not as text; write " + value.quoted();
    }

    private static boolean hasType(JsonElement json, Schema schema) {
        if (!(json instanceof JsonPrimitive primitive)) {
            return !json.isJsonNull() && (json.isJsonArray() ? "array" : "object").equals(schema.type());
        }
        boolean whole = primitive.isNumber()
                && primitive.getAsBigDecimal().stripTrailingZeros().scale() <= 0;
        return switch (Absent.asEmpty(schema.type())) {
            case "string" -> primitive.isString();
            case "boolean" -> primitive.isBoolean();
            case "number" -> primitive.isNumber();
            case "integer" -> whole;
            default -> schema.intOrString() && (whole || primitive.isString());
        };
    }
}
