package io.sluice.sandbox.deploy;

import static java.util.stream.Collectors.joining;

import io.sluice.sandbox.KubeObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Renders {@code deploy/crds} as the manual's field reference. */
final class FieldReference {
    static final String REWRITE = "mvn test -pl sandbox -am -Dtest=FieldReferenceTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Ddocs.rewrite=true";

    /** The order in which a new user meets them. Any other kind comes last. */
    private static final List<String> ORDER =
            List.of("rollouts", "healthchecks", "rolloutgates", "rolloutschedules", "clusterrolloutschedules", "gates");

    private static final String INTRODUCTION = """
            # Fields

            <!-- Generated from deploy/crds. Edit the descriptions there, then run: %s -->

            This page lists every field of Sluice's custom resources. `kubectl explain` shows the same descriptions, as in
            `kubectl explain rollouts.kuberik.com.spec.bakeTime`.

            - In a field's path, `[]` stands for each item of a list.
            - A required field must be set whenever the object that contains it is set.
            - The Default column shows what the API server fills in. If it is empty, the description says what leaving the
              field out means, where that matters.
            - A duration is a string such as `30s`, `10m` or `1h30m`. A time is a string such as `2026-01-31T09:00:00Z`.

            """.formatted(REWRITE);

    private FieldReference() {}

    static String page() {
        List<KubeObject> crds = Crd.plurals().stream()
                .sorted(Comparator.comparing(plural -> ORDER.contains(plural) ? ORDER.indexOf(plural) : ORDER.size()))
                .map(Crd::read)
                .toList();
        String contents = crds.stream()
                .map(crd -> crd.string("spec.names.kind"))
                .map(kind -> "[%s](#%s)".formatted(kind, kind.toLowerCase(Locale.ROOT)))
                .collect(joining(",\n", "The kinds are:\n", ".\n"));
        return INTRODUCTION
                + contents
                + crds.stream().map(FieldReference::section).collect(joining());
    }

    private static String section(KubeObject crd) {
        String kind = crd.string("spec.names.kind");
        KubeObject root = crd.at("spec.versions[0].schema.openAPIV3Schema");
        var text = new StringBuilder("\n## %s\n\n%s\n\nIts `apiVersion` is `%s/%s`, and it is %s.\n"
                .formatted(
                        kind,
                        escaped(root.string("description")),
                        crd.string("spec.group"),
                        crd.string("spec.versions[0].name"),
                        crd.string("spec.scope").equals("Cluster") ? "cluster-scoped" : "namespaced"));
        for (String name : namesIn(root)) {
            if (!Set.of("apiVersion", "kind", "metadata").contains(name)) {
                text.append("\n### %s %s\n\n".formatted(kind, name))
                        .append("| Field | Type | Default | Required | Description |\n|---|---|---|---|---|\n")
                        .append(String.join("", rows(root, "", name, new HashMap<>())));
            }
        }
        return text.toString();
    }

    /** The rows of a field and of all below it. A group of fields that has been listed already is only referred to. */
    private static List<String> rows(KubeObject parent, String prefix, String name, Map<String, String> listed) {
        KubeObject field = parent.at("properties." + name);
        KubeObject content = field.has("items") ? field.at("items") : field;
        String path = prefix + name;
        String contentPath = field.has("items") ? path + "[]" : path;
        String twin = content.has("properties")
                ? listed.putIfAbsent(content.at("properties").toString() + content.strings("required"), contentPath)
                : null;

        List<String> rows = new ArrayList<>();
        rows.add("| `%s` | %s | %s | %s | %s |\n"
                .formatted(
                        path,
                        typeOf(field),
                        field.has("default") ? "`" + defaultOf(field) + "`" : "",
                        parent.strings("required").contains(name) ? "yes" : "no",
                        escaped(field.string("description"))
                                + (twin == null ? "" : " It has the same fields as `%s`.".formatted(twin))));
        if (twin == null) {
            namesIn(content).forEach(child -> rows.addAll(rows(content, contentPath + ".", child, listed)));
        }
        return rows;
    }

    /** In the order of the CRD, which puts the important fields first. */
    private static List<String> namesIn(KubeObject schema) {
        return schema.has("properties")
                ? List.copyOf(schema.at("properties").json().getAsJsonObject().keySet())
                : List.of();
    }

    private static String typeOf(KubeObject schema) {
        if (schema.has("enum")) {
            return schema.strings("enum").stream().collect(joining("`, `", "one of `", "`"));
        }
        if (schema.has("items")) {
            return "list of " + typeOf(schema.at("items"));
        }
        if (schema.has("additionalProperties")) {
            return "map of " + typeOf(schema.at("additionalProperties"));
        }
        if (schema.has("x-kubernetes-int-or-string")) {
            return "integer or string";
        }
        if (schema.strings("x-kubernetes-validations", "rule").stream()
                .anyMatch(rule -> rule.contains("duration(self)"))) {
            return "duration";
        }
        return schema.string("format").equals("date-time") ? "time" : schema.string("type");
    }

    private static String defaultOf(KubeObject field) {
        return field.at("default").json().isJsonPrimitive()
                ? field.string("default")
                : field.at("default").json().toString();
    }

    private static String escaped(String description) {
        return description.strip().replaceAll("\\s+", " ").replaceAll("[|<*]", "\\\\$0");
    }
}
