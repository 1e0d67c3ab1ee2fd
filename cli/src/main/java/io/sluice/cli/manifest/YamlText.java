package io.sluice.cli.manifest;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** The text of one document, and the line of its file at which it starts. */
record YamlText(String text, int firstLine) {
    /** Between tokens kubectl takes a tab for a space, and SnakeYAML refuses it. Only as indentation is it wrong. */
    private static final Pattern INDENTED_LINE = Pattern.compile("(?m)^([ \\t]*+)(.*)$");

    private static final class Unresolved extends Resolver {
        @Override
        public Tag resolve(NodeId kind, String value, boolean implicit) {
            return kind == NodeId.scalar && implicit ? ValueBuilder.UNQUOTED : super.resolve(kind, value, implicit);
        }
    }

    /** kubectl cuts a file at its separators before it parses, so one broken document hides no other. */
    static List<YamlText> split(String file) throws MalformedYaml {
        List<YamlText> documents = new ArrayList<>();
        List<String> lines = file.lines().toList();
        int start = 0;
        for (int index = 0; index <= lines.size(); index++) {
            if (index < lines.size() && !lines.get(index).startsWith("---")) {
                continue;
            }
            if (index < lines.size() && !lines.get(index).matches("---\\s*(#.*)?")) {
                throw new MalformedYaml(index + 1, "only a comment may follow ---; move the rest to the next line");
            }
            documents.add(new YamlText(String.join("\n", lines.subList(start, index)) + "\n", start + 1));
            start = index + 1;
        }
        return documents;
    }

    List<Value> objects(String file) throws MalformedYaml {
        var options = new LoaderOptions();
        options.setCodePointLimit(Manifests.MAX_BYTES);
        options.setNestingDepthLimit(ValueBuilder.MAX_DEPTH);
        // The builder counts what aliases expand to.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            Node document = new Composer(
                            new ParserImpl(new StreamReader(withoutTabs()), options), new Unresolved(), options)
                    .getSingleNode();
            return document == null ? List.of() : new ValueBuilder(file, firstLine).objects(document);
        } catch (MarkedYAMLException e) {
            throw explain(e);
        } catch (ReaderException e) {
            throw new MalformedYaml(
                    lineOf(text.indexOf(e.getCodePoint())),
                    "the character U+%04X is not allowed in YAML; remove it".formatted(e.getCodePoint()));
        } catch (YAMLException e) {
            throw new MalformedYaml(
                    firstLine,
                    "this is not valid YAML (" + Messages.bounded(String.valueOf(e.getMessage()), 200)
                            + "); simplify it");
        }
    }

    private String withoutTabs() {
        if (text.stripLeading().startsWith("{")) {
            return text.replace('\t', ' ');
        }
        return INDENTED_LINE
                .matcher(text)
                .replaceAll(line -> Matcher.quoteReplacement(
                        line.group(2).isEmpty()
                                        || (line.group(1).startsWith(" ")
                                                && line.group(2).startsWith("#"))
                                ? line.group().replace('\t', ' ')
                                : line.group(1) + line.group(2).replace('\t', ' ')));
    }

    private MalformedYaml explain(MarkedYAMLException fault) {
        String context = Absent.asEmpty(fault.getContext());
        // What is left open is noticed lines later.
        boolean unclosed =
                context.contains("quoted scalar") || context.contains("flow") || context.contains("simple key");
        Mark mark = unclosed && fault.getContextMark() != null ? fault.getContextMark() : fault.getProblemMark();
        // The end of a document is marked on the line after it.
        int index = Math.min(mark.getLine(), (int) text.lines().count() - 1);
        String line = text.lines().skip(index).findFirst().orElse("");
        String remedy = line.matches(" *\t.*")
                ? "indent with spaces, not tabs"
                : line.contains("{{")
                        ? "if this is a template, render it and pipe it to -f -"
                        : text.contains("\u00a0")
                                ? "replace the non-breaking space at line " + lineOf(text.indexOf('\u00a0'))
                                        + ", and any others, with a plain one"
                                : "check the indentation, quotes and brackets";
        return new MalformedYaml(
                firstLine + index,
                "this is not valid YAML (" + Messages.bounded(fault.getProblem(), 120) + "); " + remedy);
    }

    private int lineOf(int index) {
        return firstLine + Encodings.lineAt(text, Math.max(0, index)) - 1;
    }
}
