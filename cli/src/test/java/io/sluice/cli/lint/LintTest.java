package io.sluice.cli.lint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.cli.Offline;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LintTest {
    private static final String SCHEDULE = """
            # Nächte
            apiVersion: kuberik.com/v1alpha1
            kind: RolloutSchedule
            metadata: {name: nights}
            spec:
              action: Allow
              timezone: Europe/Berlin
              rolloutSelector: {}
              rules:
              - daysOfWeek: [Monday]
                timeRange: {start: 22:00, end: 06:00}
                dateRange: {start: 2026-12-01, end: 2027-01-31}
            """;

    private static Offline.Result lint(String text) {
        return Offline.reading(text.getBytes(UTF_8), "lint", "-f", "-");
    }

    static Stream<Named<Function<String, byte[]>>> savings() {
        return Stream.of(
                Named.of("UTF-8", text -> text.getBytes(UTF_8)),
                Named.of("with a mark", text -> ("\ufeff" + text).getBytes(UTF_8)),
                Named.of(
                        "UTF-16LE with CRLF",
                        text -> ("\ufeff" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)),
                Named.of("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16)),
                Named.of("with no last line break", text -> text.strip().getBytes(UTF_8)),
                Named.of(
                        "with other documents",
                        text -> (text + "---\n---  # more\n{apiVersion: v1, kind: ConfigMap}\n").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savings")
    void howAFileIsSavedChangesNothing(Function<String, byte[]> save) {
        assertThat(Offline.reading(save.apply(SCHEDULE), "lint", "-f", "-"))
                .isEqualTo(new Offline.Result(0, "", "Checked 1 object of Sluice's kinds: 0 errors, 0 warnings.\n"));
        assertThat(Offline.reading(save.apply(SCHEDULE.replace("Monday", "Mondy")), "lint", "-f", "-")
                        .out())
                .startsWith("<stdin>:10: ");
        assertThat(Offline.reading(save.apply(SCHEDULE), "windows", "-f", "-").out())
                .contains("22:00-24:00", "00:00-06:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Monday        | Mondy           | 10 | did you mean "Monday"?
            Allow         | Alow            | 6  | did you mean "Allow"?
            Europe/Berlin | Europe/Berln    | 7  | Europe/Berlin
            22:00         | 10pm            | 11 | did you mean "22:00"?
            2027-01-31    | 2027-02-30      | 12 | did you mean "2027-02-28"?
            2027-01-31    | 2027/1/31       | 12 | did you mean "2027-01-31"?
            2027-01-31    | 2026-01-31      | 12 | dateRange
            daysOfWeek    | dayOfWeek       | 10 | did you mean daysOfWeek?
            [Monday]      | Monday          | 10 | write [Monday]
            v1alpha1      | v1              | 2  | did you mean "kuberik.com/v1alpha1"?
            RolloutSchedule | RolloutShedule | 3 | did you mean "RolloutSchedule"?
            RolloutSchedule | ＲｏｌｌｏｕｔＳｃｈｅｄｕｌｅ | 3 | did you mean "RolloutSchedule"?
            'action: '    | 'action:\u00a0'  | 7  | non-breaking space at line 6
            name: nights  | name: Nights    | 4  | did you mean "nights"?
            timezone      | action          | 7  | already set at line 6
            [Monday]      | [Monday         | 10 | not valid YAML
            """)
    void namesTheLineAndTheNearestValidValue(String right, String wrong, int line, String advice) {
        Offline.Result result = lint(SCHEDULE.replace(right, wrong));

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.out())
                .hasLineCount(1)
                .startsWith("<stdin>:" + line + ": ")
                .contains(advice);
    }

    @Test
    void countsLinesAcrossDocumentsAndABrokenOneHidesNoOther() {
        assertThat(lint("a: [\n---\n" + SCHEDULE.replace("Allow", "Alow"))
                        .out()
                        .lines()
                        .map(line -> line.split(" ")[0]))
                .containsExactly("<stdin>:1:", "<stdin>:8:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {apiVersion: argoproj.io/v1alpha1, kind: Rollout, spec: {replicas: 1}} | 0 | ''
            {apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: a}, spec: {releasesImagePolicy: {name: a}, bakeTime: "${BAKE}"}} | 0 | only if Flux substitutes
            {apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: a, annotations: {rollout.kuberik.com/notfy: a}}, spec: {releasesImagePolicy: {name: a}}} | 0 | did you mean rollout.kuberik.com/notify?
            {apiVersion: source.toolkit.fluxcd.io/v1, kind: OCIRepository, metadata: {name: a, annotations: {rollout.kuberik.com/rollout: a}}, spec: {ref: {tag: latest}}} | 0 | keep it out of Git
            {apiVersion: source.toolkit.fluxcd.io/v1, kind: OCIRepository, metadata: {name: a, annotations: {rollout.kuberik.com/rollout: a}}, spec: {ref: {semver: "*"}}} | 1 | spec.ref.semver
            {apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: a, annotations: {rollout.kuberik.com/reject: a}}, spec: {releasesImagePolicy: {name: a}}} | 0 | acts once
            {apiVersion: source.toolkit.fluxcd.io/v1, kind: OCIRepository, metadata: {name: a, annotations: {rollout.kuberik.com/rollout: a, rollout.kuberik.com/record: "{}"}}, spec: {}} | 0 | keeps this record
            {apiVersion: kustomize.toolkit.fluxcd.io/v1, kind: Kustomization, metadata: {name: a, annotations: {rollout.kuberik.com/substitute.TAG.from: a, rollout.kuberik.com/record.TAG.json: "{}"}}, spec: {}} | 0 | keeps this record
            {apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: a}, spec: {class: kustomization}} | 1 | needs the annotation
            {apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: a}, spec: {class: my-monitor, maxAge: 5m}} | 0 | ''
            {apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: a}, spec: {class: my-monitor, maxAge: 1d}} | 1 | must be a duration
            {apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: a}, spec: {class: promql, promql: {query: up, min: 1}, maxAge: 5m}} | 0 | maxAge has no effect
            {apiVersion: kuberik.com/v1alpha1, kind: HealthCheck, metadata: {name: a, annotations: {healthcheck.kuberik.com/ignore: "true"}}, spec: {class: my-monitor}} | 0 | move it to the object
            {apiVersion: batch/v1, kind: Job, metadata: {name: a, annotations: {healthcheck.kuberik.com/ignore: "true"}}} | 0 | ''
            {apiVersion: batch/v1, kind: Job, metadata: {name: a, annotations: {healthcheck.kuberik.com/ignore: "yes"}}} | 1 | in quotes
            {apiVersion: batch/v1, kind: Job, metadata: {name: a, annotations: {healthcheck.kuberik.com/ignore: true}}} | 1 | in quotes
            {apiVersion: batch/v1, kind: Job, metadata: {name: a, annotations: {healthcheck.kuberik.com/ignored: "true"}}} | 0 | did you mean
            {apiVersion: platform.glueops.dev/v1alpha1, kind: Gate, metadata: {name: a}, spec: {checks: [{id: a, podLabelReady: {selector: "a in b"}}]}} | 1 | selector
            {apiVersion: kubernetes-client.io/v1, kind: GatedDeployment, metadata: {name: a}, deploymentDescriptor: {control: {name: a}, treatment: {name: b}, decisionPlugins: [{name: prometheusPerformance, metric: m, minSample: 5}]}} | 1 | did you mean minSamples?
            """)
    void knowsWhatTheServicesWouldMakeOfIt(String manifest, int code, String message) {
        Offline.Result result = lint(manifest);

        assertThat(result.out()).contains(message).hasLineCount(message.isEmpty() ? 0 : 1);
        assertThat(result.code()).isEqualTo(code);
    }

    @Test
    void refusesWhatIsTooLargeOrMultiplies() {
        String aliases = IntStream.range(1, 12)
                .mapToObj(level -> "a%d: &a%1$d [%s]\n".formatted(level, ("*a" + (level - 1) + ",").repeat(9)))
                .collect(joining("", "a0: &a0 x\n", ""));

        assertThat(lint(aliases).out()).contains("aliases that multiply");
        assertThat(lint("a: &a [*a]").out()).contains("contain themselves");
        assertThat(lint("#".repeat((16 << 20) + 1)).out()).contains("over 16 MiB");
    }

    @Property(tries = 300, seed = "8")
    void noDamageToAFileIsAFaultOfOurs(
            @ForAll @IntRange(max = 280) int at,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll
                    @Chars({' ', '\t', '\n', ':', '-', '[', '{', '"', '&', '*', '!', '~', '1', '\033', '\u00a0'})
                    @StringLength(max = 3)
                    String inserted) {
        byte[] damaged = new StringBuilder(SCHEDULE)
                .replace(Math.min(at, SCHEDULE.length()), at + cut, inserted)
                .toString()
                .getBytes(UTF_8);

        for (String command : List.of("lint", "windows")) {
            Offline.Result result = Offline.reading(damaged, command, "-f", "-");
            assertThat(result.out() + result.err()).doesNotContain("a fault in Sluice", "\033");
        }
    }
}
