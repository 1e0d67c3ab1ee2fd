package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alert rules and the dashboard, judged by Prometheus' own tool and held to the manual. */
class MonitoringTest {
    private static final Pattern METRIC = Pattern.compile("sluice_\\w+");
    private static final Pattern SERIES_SUFFIX = Pattern.compile("(?<=_seconds)_(bucket|count|sum|max)$");

    private final KubeObject ruleFile =
            read("deploy/components/alerts/rules.yaml").at("spec");
    private final List<KubeObject> rules = ruleFile.list("groups").stream()
            .flatMap(group -> group.list("rules").stream())
            .toList();
    private final List<String> alerts =
            rules.stream().map(rule -> rule.string("alert")).toList();
    private final List<String> queries = read("deploy/components/dashboard/sluice.json").list("panels").stream()
            .flatMap(panel -> panel.strings("targets", "expr").stream())
            .toList();

    @TempDir
    Path folder;

    @Test
    void eachAlertFiresWhenItShouldAndOnlyThen() throws IOException {
        Program.require("promtool");
        Path file = Files.writeString(folder.resolve("rules.json"), ruleFile.toString());
        Path cases = Files.copy(Project.file(ChartIT.FIXTURES + "alert-cases.yaml"), folder.resolve("cases.yaml"));

        assertThat(Program.run(folder, "promtool", "check", "rules", "--lint-fatal", file.toString()))
                .contains(alerts.size() + " rules found");
        assertThat(Program.run(folder, "promtool", "test", "rules", cases.toString()))
                .contains("SUCCESS");
        assertThat(read(ChartIT.FIXTURES + "alert-cases.yaml").list("tests"))
                .flatMap(test -> test.list("alert_rule_test"))
                .filteredOn(expectation -> expectation.has("exp_alerts"))
                .map(expectation -> expectation.string("alertname"))
                .containsAll(alerts);
    }

    @Test
    void eachQueryOfTheDashboardIsPromQl() throws IOException {
        Program.require("promtool");
        String asRules = IntStream.range(0, queries.size())
                .mapToObj(index -> "  - record: query%d\n    expr: |\n      %s\n"
                        .formatted(index, queries.get(index).replaceAll("\\$__(rate_interval|range)\\b", "5m")))
                .collect(Collectors.joining("", "groups:\n- name: dashboard\n  rules:\n", ""));
        Path file = Files.writeString(folder.resolve("queries.yaml"), asRules);

        assertThat(queries).isNotEmpty();
        assertThat(Program.run(folder, "promtool", "check", "rules", file.toString()))
                .contains(queries.size() + " rules found");
    }

    @Test
    void everyMetricThatTheyNameIsInTheManual() {
        List<String> documented = find(METRIC, text("docs/reference/controller.md") + text("docs/reference/gates.md"));

        assertThat(Stream.concat(rules.stream().map(rule -> rule.string("expr")), queries.stream()))
                .flatMap(query -> find(METRIC, query))
                .map(series -> SERIES_SUFFIX.matcher(series).replaceFirst(""))
                .isNotEmpty()
                .isSubsetOf(documented);
    }

    @Test
    void theManualExplainsEachAlertAndNoOther() {
        assertThat(find(Pattern.compile("(?m)(?<=^\\| `)Sluice\\w+"), text("docs/operations/running.md")))
                .isEqualTo(alerts);
    }

    private static List<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    private static KubeObject read(String file) {
        return KubeObject.parse(text(file));
    }

    private static String text(String file) {
        try {
            return Files.readString(Project.file(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
