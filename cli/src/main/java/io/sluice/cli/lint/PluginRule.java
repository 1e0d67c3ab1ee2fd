package io.sluice.cli.lint;

import static java.util.Objects.requireNonNull;

import io.sluice.api.experiment.PluginSettings;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.cli.shipped.Schema;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the API server accepts in an experiment's plugins, and the controller would refuse or ignore. */
final class PluginRule {
    private static final List<String> BUILT_IN =
            List.of("newRelicPerformance", "prometheusPerformance", "prometheusErrorRate");
    private static final String METRIC = "a metric's bare name, with its labels set apart";
    private static final String LABEL = "a Prometheus label's name: letters, digits and _";

    private record Form(String field, Pattern pattern, String description) {}

    private static final List<Form> FORMS = List.of(
            new Form("metric", PluginSettings.METRIC, METRIC),
            new Form("errorMetric", PluginSettings.METRIC, METRIC),
            new Form("podLabel", PluginSettings.LABEL, LABEL),
            new Form("accountId", PluginSettings.ACCOUNT_ID, "the account's number"),
            new Form(
                    "secretName",
                    PluginSettings.SECRET_NAME,
                    "the bare name of a Secret in the controller's namespace"),
            new Form("region", Pattern.compile("(?i)US|EU"), "US or EU"));

    private PluginRule() {}

    static Stream<Problem> plugins(Value object, Schema schema) {
        Schema list = requireNonNull(requireNonNull(schema.properties().get("deploymentDescriptor"))
                .properties()
                .get("decisionPlugins"));
        Set<String> settings =
                new TreeSet<>(requireNonNull(list.items()).properties().keySet());
        return object.itemsAt("deploymentDescriptor", "decisionPlugins").stream()
                .flatMap(plugin -> {
                    Value name = plugin.at("name").orElseThrow();
                    if (BUILT_IN.contains(name.typed().strip())) {
                        return Stream.of(unknown(plugin, settings), forms(plugin), numbers(plugin))
                                .flatMap(problems -> problems);
                    }
                    return Stream.of(name.warning(name.quoted() + " does not ship with Sluice; "
                            + Nearest.to(name.typed(), BUILT_IN)
                                    .map(near -> "did you mean \"" + near + "\"?")
                                    .orElse("make sure that your controller has it")));
                });
    }

    /** The CRD keeps them for other plugins, so a misspelt threshold would silently be the default. */
    private static Stream<Problem> unknown(Value plugin, Set<String> settings) {
        return plugin.fields().entrySet().stream()
                .filter(field -> !settings.contains(field.getKey()))
                .map(field -> field.getValue()
                        .error("this plugin has no such setting; "
                                + Nearest.to(field.getKey(), settings)
                                        .map(near -> "did you mean " + near + "?")
                                        .orElse("remove it")));
    }

    private static Stream<Problem> forms(Value plugin) {
        return Stream.concat(
                FORMS.stream()
                        .flatMap(form -> plugin
                                .at(form.field())
                                .filter(value -> !value.typed().isBlank()
                                        && !form.pattern()
                                                .matcher(value.typed().strip())
                                                .matches())
                                .map(value -> SchemaValidator.report(
                                        value, value.quoted() + " must be " + form.description()))
                                .stream()),
                Stream.of("labels", "errorLabels")
                        .flatMap(field -> plugin.at(field).stream())
                        .flatMap(labels -> labels.fields().entrySet().stream())
                        .filter(label ->
                                !PluginSettings.LABEL.matcher(label.getKey()).matches())
                        .map(label -> label.getValue().error("the key must be " + LABEL)));
    }

    private static Stream<Problem> numbers(Value plugin) {
        return Stream.concat(
                number(plugin, "zScoreThreshold")
                        .filter(value -> value.json().getAsDouble() > PluginSettings.MAX_Z_SCORE)
                        .map(value -> value.error("must be at most " + PluginSettings.MAX_Z_SCORE)),
                number(plugin, "minErrorRate")
                        .filter(value -> value.json().getAsDouble() >= 1)
                        .map(value -> value.error("must be below 1, such as 0.001 for 0.1%")));
    }

    private static Stream<Value> number(Value plugin, String field) {
        return plugin.at(field).stream();
    }
}
