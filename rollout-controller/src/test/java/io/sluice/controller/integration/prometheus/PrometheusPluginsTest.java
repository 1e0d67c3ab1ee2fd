package io.sluice.controller.integration.prometheus;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.google.gson.JsonPrimitive;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.MockBackend;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.experiment.plugin.Looks;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.Finding.Decision;
import io.sluice.controller.prometheus.LocalPrometheus;
import io.sluice.controller.prometheus.PrometheusServers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Both plugins, against one real Prometheus that holds every case in a namespace of its own. */
class PrometheusPluginsTest {
    private static final String CONTROL = Looks.CONTROL + "aaaaa";
    private static final String TREATMENT = Looks.TREATMENT + "bbbbb";
    private static final String AWKWARD = "/a\"} or vector(1) # \\d+ (.*|x) $1 %s 'é'\n";

    private record Counter(String name, String scrapes, long growth) {}

    private static final List<Counter> COUNTERS = List.of(
            new Counter("older-than-the-run", "900 1000 1010 1020 1030", 30),
            new Counter("born-in-the-run", "- - 40 50 60", 60),
            new Counter("scraped-once", "- - - - 7", 7),
            new Counter("died", "900 1000 1025 - -", 25),
            new Counter("died-before-the-run", "900 - - - -", 0),
            new Counter("reset", "900 1000 1010 5 20", 30),
            new Counter("reset-at-the-start", "900 5 10 15 20", 15),
            new Counter("born-and-reset-twice", "- 50 10 3 8", 68),
            new Counter("scraped-after-the-look", "- 1 2 3 4 500", 4));

    @RegisterExtension
    static WireMockExtension proxy = MockBackend.extension();

    @AutoClose
    private static LocalPrometheus prometheus;

    private static PrometheusServers servers;

    @BeforeAll
    static void backfill(@TempDir Path folder) throws Exception {
        var history = new History();
        COUNTERS.forEach(counter -> history.in(counter.name).requests(TREATMENT, "200", counter.scrapes));
        pods(history);
        latencies(history);
        errors(history);
        prometheus = LocalPrometheus.serving(folder, history.toString());
        servers = prometheus.servers();
    }

    private static void pods(History history) {
        history.in("pods")
                .requests(TREATMENT, "200", "- 1")
                .requests(Looks.TREATMENT + "ccccc", "200", "- 15 5")
                .requests(Looks.TREATMENT + "7f6d5-ddddd", "200", "- 300")
                .requests("apixcanary-6c9b4-eeeee", "200", "- 4000")
                .requests("api.canary-older-fffff", "200", "- 50000");
        history.in("").series("bare_total", TREATMENT, "code=\"200\",host=\"" + CONTROL + "\"", "- 9");
        String route = "code=\"200\",route=";
        history.in("text")
                .series("requests_total", TREATMENT, route + new JsonPrimitive(AWKWARD), "- 3")
                .series("requests_total", TREATMENT, route + "\"/a\"", "- 40");
    }

    private static void latencies(History history) {
        for (String namespace :
                List.of("equal", "slower", "rebucketed", "mixed", "restarted", "nan", "silent", "apart")) {
            history.in(namespace).latency(CONTROL, "0.1: 70 70 570", "1: 80 80 980", "+Inf: 90 90 1090");
        }
        history.in("equal").latency(TREATMENT, "0.1: - 500", "1.0: - 900", "+Inf: - 1000");
        history.in("slower").latency(TREATMENT, "0.1: - 100", "1: - 600", "+Inf: - 1000");
        history.in("rebucketed").latency(TREATMENT, "0.05: - 9", "0.1: - 500", "2: - 950", "+Inf: - 1000");
        history.in("mixed")
                .latency(TREATMENT, "0.1: - 50", "1: - 90", "+Inf: - 100")
                .latency(Looks.TREATMENT + "ccccc", "0.1: - 450", "+Inf: - 900");
        history.in("restarted").latency(TREATMENT, "0.1: - 200 300", "1: - 590 310", "+Inf: - 650 350");
        history.in("nan").latency(TREATMENT, "0.1: - NaN", "1: - 900", "+Inf: - +Inf");
        history.in("apart").latency(TREATMENT, "5: - 10", "+Inf: - 1000");
    }

    private static void errors(History history) {
        for (String namespace : List.of("failing", "flawless", "relabelled", "counted")) {
            history.in(namespace).requests(CONTROL, "200", "- 100000");
        }
        history.in("failing")
                .requests(TREATMENT, "200", "- 90000")
                .requests(TREATMENT, "503", "- - 9000")
                .requests(TREATMENT, "5xx", "- - 1000")
                .series("errors_total", TREATMENT, "", "- - 200000");
        history.in("flawless").requests(TREATMENT, "200", "- 90000").requests(TREATMENT, "404", "- 10000");
        history.in("relabelled").series("requests_total", TREATMENT, "status=\"500\"", "- 100000");
        history.in("counted").requests(TREATMENT, "200", "- 100000").series("errors_total", CONTROL, "", "0 0");
    }

    @ParameterizedTest
    @FieldSource("COUNTERS")
    void countsOnlyWhatHappenedDuringTheRun(Counter counter) throws Exception {
        assertThat(errorRate(counter.name, "").treatmentSamples()).isEqualTo(counter.growth);
    }

    @Test
    void countsAnArmsOwnPodsAndNoNamesakes() throws Exception {
        assertThat(errorRate("pods", "").treatmentSamples()).isEqualTo(21);
    }

    @Test
    void anArmWithNoPrefixHasNoSamples() throws Exception {
        Look look = Looks.in("equal", "metric: latency");
        var podless =
                new Look(look.settings(), "equal", look.control(), new Look.Arm(List.of()), look.start(), look.now());

        assertThat(new PrometheusPerformance(servers).look(podless).treatmentSamples())
                .isZero();
    }

    @Test
    void theNamespaceAndPodLabelsMayBeAbsentOrChosen() throws Exception {
        assertThat(errorRate("any", ", metric: bare_total").treatmentSamples()).isEqualTo(9);
        assertThat(errorRate("any", ", metric: bare_total, podLabel: host").controlSamples())
                .isEqualTo(9);
        assertThat(errorRate("any", ", labels: {namespace: pods}").treatmentSamples())
                .isEqualTo(21);
    }

    @Test
    void labelValuesStayText() throws Exception {
        assertThat(errorRate("text", ", labels: {route: " + new JsonPrimitive(AWKWARD) + "}")
                        .treatmentSamples())
                .isEqualTo(3);
        assertThat(errorRate("text", ", labels: {route: '.*'}").treatmentSamples())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"equal, PASS", "slower, FAIL", "rebucketed, PASS", "mixed, PASS", "restarted, PASS"})
    void comparesLatencyAtTheBoundsThatEverySeriesHas(String namespace, Decision decision) throws Exception {
        Finding finding = latency(namespace, "");

        assertThat(finding.decision()).as(finding.summary()).isEqualTo(decision);
        assertThat(List.of(finding.controlSamples(), finding.treatmentSamples()))
                .containsOnly(1000L);
    }

    @Test
    void aHistogramsBucketsResetTogether() throws Exception {
        assertThat(latency("restarted", ", metric: ' latency_bucket '")).isEqualTo(latency("equal", ""));
    }

    @ParameterizedTest
    @CsvSource({"silent, latency, 1000", "equal, latancy, 0"})
    void noSeriesIsAWaitThatShowsTheSelector(String namespace, String metric, long controlSamples) throws Exception {
        Finding finding = latency(namespace, ", metric: " + metric);

        assertThat(finding.decision()).isEqualTo(Decision.WAIT);
        assertThat(finding.controlSamples()).isEqualTo(controlSamples);
        assertThat(finding.summary()).contains("No series matches " + metric + "_bucket{", "canary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nan   |                                | NaN, infinite or negative
            apart |                                | above every bucket
            equal | , labels: {le: 1}              | no bucket with le="+Inf"
            equal | , metric: null                 | metric is required
            equal | , metric: "latency{a=1}"       | metric must be a metric's bare name
            equal | , labels: {"a=~1} or b{c": d}  | not a Prometheus label's name
            equal | , podLabel: __name__           | podLabel has
            equal | , server: other                | PROMETHEUS_URL_OTHER
            equal | , harmThreshold: -1            | harmThreshold
            """)
    void latencyThatCannotBeJudgedIsAFailure(String namespace, String settings, String cause) {
        assertThatThrownBy(() -> latency(namespace, settings == null ? "" : settings))
                .isInstanceOf(LookFailure.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            failing  | errorLabels: {code: 5xx}                      | FAIL
            failing  | errorLabels: {code: 5XX}                      | FAIL
            failing  | errorLabels: {code: 503}                      | FAIL
            failing  | errorLabels: {code: 500}                      | PASS
            failing  | errorLabels: null, errorMetric: errors_total  | FAIL
            flawless | errorLabels: {code: 5xx}                      | PASS
            flawless | errorLabels: {code: 4xx}                      | FAIL
            counted  | errorLabels: null, errorMetric: errors_total  | PASS
            """)
    void comparesErrorRates(String namespace, String settings, Decision decision) throws Exception {
        Finding finding = errorRate(namespace, ", " + settings);

        assertThat(finding.decision()).as(finding.summary()).isEqualTo(decision);
        assertThat(finding.treatmentSamples()).isEqualTo(100_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            failing    | errorLabels: null, errorMetric: erors_total  | no pod has had erors_total{
            flawless   | errorLabels: null, errorMetric: errors_total | export the error counter at zero
            failing    | errorLabels: {status: 5xx}                   | no request has an HTTP status
            failing    | errorLabels: {code: 5xxx}                    | check errorMetric and errorLabels
            failing    | errorLabels: {code: "5.."}                   | check errorMetric and errorLabels
            relabelled | errorLabels: {code: 5xx}                     | no request has an HTTP status
            failing    | labels: {code: 200}                          | both labels and errorLabels
            failing    | errorLabels: {}                              | say which requests are errors
            equal      | metric: latency_bucket                       | name its _count
            """)
    void errorsThatMayBeMistypedAreNeverReadAsNone(String namespace, String settings, String cause) {
        assertThatThrownBy(() -> errorRate(namespace, ", " + settings))
                .isInstanceOf(LookFailure.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aPartialAnswerIsAFailure() {
        proxy.stubFor(post("/api/v1/query").willReturn(okJson("""
                {"status": "success", "warnings": ["store down"], "data": {"resultType": "vector", "result": []}}""")));
        var partial = new PrometheusServers(new BackendClient(), Map.of("PROMETHEUS_URL", MockBackend.url(proxy)));

        assertThatThrownBy(() -> new PrometheusPerformance(partial).look(Looks.in("equal", "metric: latency")))
                .hasMessageEndingWith("may be partial: store down");
    }

    private static Finding latency(String namespace, String overrides) throws Exception {
        return new PrometheusPerformance(servers).look(Looks.in(namespace, "metric: latency" + overrides));
    }

    private static Finding errorRate(String namespace, String overrides) throws Exception {
        return new PrometheusErrorRate(servers)
                .look(Looks.in(namespace, "metric: requests_total, errorLabels: {code: 5xx}" + overrides));
    }
}
