package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.deploy.Crd;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the CRDs in {@code deploy/crds} accept. */
final class CrdFields {
    private static final List<String> LIMITS = List.of(
            "minimum",
            "maximum",
            "exclusiveMinimum",
            "exclusiveMaximum",
            "minLength",
            "maxLength",
            "minItems",
            "maxItems",
            "minProperties",
            "maxProperties",
            "pattern",
            "format",
            "allOf",
            "anyOf",
            "oneOf",
            "not",
            "x-kubernetes-list-type",
            "x-kubernetes-list-map-keys");

    private CrdFields() {}

    static Set<Fact> facts() {
        Set<Fact> facts = new HashSet<>();
        for (String plural : Crd.plurals()) {
            KubeObject crd = Crd.read(plural);
            KubeObject version = crd.at("spec.versions[0]");
            String kind = crd.string("spec.names.kind") + "/" + version.string("name");
            facts.add(new Fact(kind, "is named " + crd.name()));
            facts.add(new Fact(kind, "has the scope " + crd.string("spec.scope")));
            facts.add(new Fact(kind, "has served " + version.string("served")));
            crd.strings("spec.names.shortNames")
                    .forEach(name -> facts.add(new Fact(kind, "has the short name " + name)));
            describe(version.at("schema.openAPIV3Schema")).forEach(text -> facts.add(new Fact(kind, text)));
            Crd.fields(plural)
                    .forEach((path, schema) ->
                            describe(schema).forEach(text -> facts.add(new Fact(kind + " " + path, text))));
        }
        return facts;
    }

    private static List<String> describe(KubeObject schema) {
        List<String> texts = new ArrayList<>();
        texts.add("is of type " + (schema.has("x-kubernetes-int-or-string") ? "int-or-string" : schema.string("type")));
        texts.add(schema.has("default") ? "defaults to " + schema.at("default").json() : "has no default");
        if (schema.has("x-kubernetes-preserve-unknown-fields")) {
            texts.add("has preserve-unknown-fields " + schema.string("x-kubernetes-preserve-unknown-fields"));
        }
        if (schema.has("enum")) {
            texts.add("requires one of " + String.join(", ", schema.strings("enum")));
        }
        schema.strings("required").forEach(field -> texts.add("requires the field " + field));
        LIMITS.stream()
                .filter(schema::has)
                .forEach(limit ->
                        texts.add("requires " + limit + " " + schema.at(limit).json()));
        schema.strings("x-kubernetes-validations", "rule")
                .forEach(rule -> texts.add("requires the rule " + rule.strip().replaceAll("\\s+", " ")));
        return texts;
    }
}
