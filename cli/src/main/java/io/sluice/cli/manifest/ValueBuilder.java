package io.sluice.cli.manifest;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sluice.api.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns the nodes of one document into {@link Value}s, expanding aliases and merges. */
final class ValueBuilder {
    /** Given to unquoted scalars in place of SnakeYAML's own guess at their type. */
    static final Tag UNQUOTED = new Tag("!unquoted");

    static final int MAX_DEPTH = 100;
    private static final int MAX_VALUES = 1_000_000;

    private final String file;
    private final int firstLine;
    private int values;

    ValueBuilder(String file, int firstLine) {
        this.file = file;
        this.firstLine = firstLine;
    }

    /** The document's object, or the items of a list such as {@code kubectl get} prints. */
    List<Value> objects(Node document) throws MalformedYaml {
        Value whole = build(document, "", lineOf(document), 0);
        if (whole.textAt("kind").endsWith("List")
                && whole.fields().containsKey("items")
                && document instanceof MappingNode mapping) {
            List<Value> objects = new ArrayList<>();
            if (requireNonNull(entries(mapping, 0).get("items")).getValueNode() instanceof SequenceNode items) {
                for (Node item : items.getValue()) {
                    objects.add(build(item, "", lineOf(item), 0));
                }
            }
            return objects;
        }
        return whole.json().isJsonNull() ? List.of() : List.of(whole);
    }

    private Value build(Node node, String path, int line, int depth) throws MalformedYaml {
        count(node, depth);
        if (node instanceof MappingNode mapping) {
            var json = new JsonObject();
            Map<String, Value> fields = new LinkedHashMap<>();
            for (Map.Entry<String, NodeTuple> entry : entries(mapping, depth).entrySet()) {
                String name = entry.getKey();
                Value field = build(
                        entry.getValue().getValueNode(),
                        path.isEmpty() ? name : path + "." + name,
                        lineOf(entry.getValue().getKeyNode()),
                        depth + 1);
                fields.put(name, field);
                if (!field.json().isJsonNull()) {
                    json.add(name, field.json());
                }
            }
            return new Value(file, line, path, json, "", fields, List.of());
        }
        if (node instanceof SequenceNode sequence) {
            var json = new JsonArray();
            List<Value> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                items.add(build(item, path + "[" + items.size() + "]", lineOf(item), depth + 1));
                json.add(items.getLast().json());
            }
            return new Value(file, line, path, json, "", Map.of(), items);
        }
        String typed = ((ScalarNode) node).getValue();
        boolean resolved =
                List.of(UNQUOTED, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL).contains(node.getTag());
        return new Value(
                file,
                line,
                path,
                resolved ? Scalars.resolve(typed, line) : new JsonPrimitive(typed),
                typed,
                Map.of(),
                List.of());
    }

    /** kubectl takes the entries in order, so a merge overwrites the keys that stand before it. */
    private Map<String, NodeTuple> entries(MappingNode mapping, int depth) throws MalformedYaml {
        count(mapping, depth);
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        Map<String, Integer> written = new HashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int line = lineOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw new MalformedYaml(
                        line, "a key must be plain text; if this is a template, render it and pipe it to -f -");
            }
            if (key.isPlain() && key.getValue().equals("<<")) {
                List<Node> sources = entry.getValueNode() instanceof SequenceNode list
                        ? list.getValue()
                        : List.of(entry.getValueNode());
                for (Node source : sources.reversed()) {
                    if (!(source instanceof MappingNode merged)) {
                        throw new MalformedYaml(line, "<< merges only maps; point it at an anchor of one");
                    }
                    entries.putAll(entries(merged, depth + 1));
                }
                continue;
            }
            Integer earlier = written.put(key.getValue(), line);
            if (earlier != null) {
                throw new MalformedYaml(
                        line,
                        Messages.bounded(key.getValue(), 80) + " is already set at line " + earlier
                                + "; remove one, or put --- between two objects");
            }
            entries.put(key.getValue(), entry);
        }
        return entries;
    }

    private void count(Node node, int depth) throws MalformedYaml {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new MalformedYaml(
                    lineOf(node),
                    "the document has over " + MAX_VALUES + " values or " + MAX_DEPTH
                            + " levels; check for aliases that multiply or contain themselves");
        }
    }

    private int lineOf(Node node) {
        return firstLine + node.getStartMark().getLine();
    }
}
