package io.sluice.controller.integration.prometheus;

import static java.util.stream.Collectors.joining;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.experiment.PluginSettings;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.prometheus.PromQl;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A PromQL series selector, in which names are checked and values are text. */
record SeriesSelector(String metric, String podLabel, List<String> matchers) {

    /** The metric's series that have the look's {@code labels}, from any pod. */
    static SeriesSelector of(String field, String metric, Look look) throws LookFailure {
        if (!PluginSettings.METRIC.matcher(metric).matches()) {
            throw new LookFailure(
                    field + " must be a metric's bare name (letters, digits, _ and :), with labels set apart, not "
                            + Messages.bounded(metric, 80));
        }
        String podLabel = Absent.ifBlank(look.settings().podLabel()).orElse("pod");
        var selector = new SeriesSelector(metric, labelName("podLabel", podLabel), List.of());
        Map<String, String> labels =
                new TreeMap<>(Absent.asEmpty(look.settings().labels()));
        for (Map.Entry<String, String> label : labels.entrySet()) {
            selector = selector.with(labelName("labels", label.getKey()), "=", label.getValue());
        }
        // Keeps namesakes in other namespaces out, and still serves a Prometheus that adds no such label.
        return labels.containsKey("namespace")
                ? selector
                : selector.with("namespace", "=~", PromQl.regexFor(look.namespace()) + "|");
    }

    static String labelName(String field, String name) throws LookFailure {
        if (!PluginSettings.LABEL.matcher(name).matches()) {
            throw new LookFailure(field + " has \"" + Messages.bounded(name, 80)
                    + "\", which is not a Prometheus label's name: use letters, digits and _");
        }
        return name;
    }

    SeriesSelector with(String label, String operator, String value) {
        String matcher = label + operator + PromQl.string(value);
        return new SeriesSelector(
                metric,
                podLabel,
                Stream.concat(matchers.stream(), Stream.of(matcher)).toList());
    }

    SeriesSelector in(Look.Arm arm) {
        if (arm.podNamePrefixes().isEmpty()) {
            return with(podLabel, "!~", "(?s).*");
        }
        return with(podLabel, "=~", anyOf(arm.podNamePrefixes()) + "[a-z0-9]{5}");
    }

    SeriesSelector onlyPods(Collection<String> pods) {
        return with(podLabel, "=~", anyOf(pods));
    }

    SeriesSelector exceptPods(Collection<String> pods) {
        return pods.isEmpty() ? this : with(podLabel, "!~", anyOf(pods));
    }

    private static String anyOf(Collection<String> texts) {
        return texts.stream().map(PromQl::regexFor).collect(joining("|", "(", ")"));
    }

    @Override
    public String toString() {
        return metric + "{" + String.join(",", matchers) + "}";
    }
}
