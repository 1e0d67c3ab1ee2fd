package io.sluice.sandbox.deploy;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The schemas in {@code deploy/crds}. */
public final class Crd {
    private Crd() {}

    /** The plural of every kind that {@code deploy/crds} installs. */
    public static List<String> plurals() {
        return read("kustomization").strings("resources").stream()
                .map(file -> file.replace(".yaml", ""))
                .toList();
    }

    public static KubeObject read(String plural) {
        try {
            return KubeObject.parse(Files.readString(Project.file("deploy/crds/" + plural + ".yaml")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The schema of each of a kind's own fields by its path, with {@code []} for items and {@code {}} for values. */
    public static Map<String, KubeObject> fields(String plural) {
        KubeObject root = read(plural).at("spec.versions[0].schema.openAPIV3Schema.properties");
        Map<String, KubeObject> fields = new TreeMap<>();
        root.map("").keySet().stream()
                .filter(name -> !Set.of("apiVersion", "kind", "metadata").contains(name))
                .forEach(name -> collect(name, root.at(name), fields));
        return fields;
    }

    private static void collect(String path, KubeObject schema, Map<String, KubeObject> fields) {
        fields.put(path, schema);
        for (String name : schema.map("properties").keySet()) {
            collect(path + "." + name, schema.at("properties." + name), fields);
        }
        if (schema.has("items")) {
            collect(path + "[]", schema.at("items"), fields);
        }
        if (schema.has("additionalProperties")) {
            collect(path + "{}", schema.at("additionalProperties"), fields);
        }
    }
}
