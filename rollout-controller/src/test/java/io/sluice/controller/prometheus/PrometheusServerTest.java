package io.sluice.controller.prometheus;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.MockBackend;
import io.sluice.controller.prometheus.QueryResult.Sample;
import io.sluice.controller.prometheus.QueryResult.Series;
import io.sluice.controller.prometheus.QueryResult.Type;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrometheusServerTest {
    private static final Instant NOW = Instant.ofEpochMilli(1_700_000_010_250L);

    @RegisterExtension
    static WireMockExtension proxy = MockBackend.extension();

    @Test
    void readsEachKindOfAnswerFromARealServer(@TempDir Path folder) throws Exception {
        try (var prometheus = LocalPrometheus.serving(folder, "load{pod=\"a\"} 0.5 1700000000\n")) {
            PrometheusServer server = prometheus.servers().named(null);

            var series = new Series(Map.of("__name__", "load", "pod", "a"), List.of(new Sample(NOW, 0.5)));
            assertThat(server.query("load", NOW)).isEqualTo(new QueryResult(Type.VECTOR, List.of(series), List.of()));
            assertThat(server.query("load[1m]", NOW).series().getFirst().samples())
                    .containsExactly(new Sample(Instant.ofEpochSecond(1_700_000_000), 0.5));
            assertThat(server.query("nothing", NOW).series()).isEmpty();
            assertThat(server.query("1/0", NOW).series().getFirst().value()).isEqualTo(Double.POSITIVE_INFINITY);
            assertThat(server.query("0/0", NOW).series().getFirst().value()).isNaN();
            assertThatThrownBy(() -> server.query("\"text\"", NOW)).hasMessageContaining("of type string");
            assertThatThrownBy(() -> server.query("load{", NOW))
                    .hasMessageStartingWith("Prometheus answered HTTP 400: bad_data: ");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<html>Sign in</html>",
                "{}",
                "{\"status\":\"success\",\"data\":{\"resultType\":\"vector\"}}",
                "{\"status\":\"success\",\"data\":{\"resultType\":\"vector\",\"result\":[null]}}",
                "{\"status\":\"success\",\"data\":{\"resultType\":\"vector\",\"result\":[{\"histogram\":[1,{}]}]}}",
                "{\"status\":\"success\",\"data\":{\"resultType\":\"vector\",\"result\":[{\"value\":[1,\"\"]}]}}"
            })
    void anAnswerOfAnotherShapeIsAFailure(String body) {
        proxy.stubFor(post("/api/v1/query").willReturn(okJson(body)));

        assertThatThrownBy(() -> servers("PROMETHEUS_URL", MockBackend.url(proxy))
                        .named("")
                        .query("up", NOW))
                .isInstanceOf(BackendFailure.class)
                .hasMessageStartingWith("Prometheus answered HTTP 200: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "isPartial": true                                          | isPartial
            "isPartial": false                                         |
            "warnings": ["PromQL info: metric might not be a counter"] |
            "warnings": ["PromQL info: a note", "a store is down"]     | a store is down
            "warnings": ["PromQL warning: a bucket label is missing"]  | a bucket label
            """)
    void warnsOnlyOfAnAnswerThatMayBeIncomplete(String field, String warning) throws Exception {
        proxy.stubFor(post("/api/v1/query").willReturn(okJson("""
                {"status": "success", %s, "data": {"resultType": "vector", "result": []}}
                """.formatted(field))));

        List<String> warnings = servers("PROMETHEUS_URL", MockBackend.url(proxy))
                .named("")
                .query("up", NOW)
                .warnings();

        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(found -> found.contains(warning));
    }

    @Test
    void aNamedServerKeepsItsPathAndSendsItsPasswordOnlyAsAHeader() {
        proxy.stubFor(post("/prom/api/v1/query")
                .withBasicAuth("sluice", "0pen@sesame")
                .willReturn(status(401).withBody("0pen@sesame has expired")));
        String url = " http://sluice:0pen%40sesame@127.0.0.1:" + proxy.getPort() + "/prom/\n";

        assertThatThrownBy(() -> servers("PROMETHEUS_URL_LONG_TERM", url)
                        .named("long-term")
                        .query("up", NOW))
                .hasMessage("Prometheus long-term answered HTTP 401: not a query result: [redacted] has expired");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                | ''                          | set PROMETHEUS_URL on the controller
            other             | http://127.0.0.1            | set PROMETHEUS_URL_OTHER on the controller
            http://127.0.0.1  | http://127.0.0.1            | not an address
            ''                | me:sesame@127.0.0.1:9090    | PROMETHEUS_URL is not a base address
            ''                | http://127.0.0.1?key=sesame | PROMETHEUS_URL is not a base address
            """)
    void aServerWithNoUsableAddressNamesTheRemedy(String server, String url, String remedy) {
        assertThatThrownBy(() -> servers("PROMETHEUS_URL", url).named(server))
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("sesame");
    }

    private static PrometheusServers servers(String variable, String url) {
        return new PrometheusServers(new BackendClient(), Map.of(variable, url));
    }
}
