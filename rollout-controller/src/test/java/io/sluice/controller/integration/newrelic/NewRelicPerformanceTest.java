package io.sluice.controller.integration.newrelic;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.matchingJsonPath;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static io.sluice.controller.experiment.plugin.Looks.CONTROL;
import static io.sluice.controller.experiment.plugin.Looks.TREATMENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.google.gson.JsonPrimitive;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.MockBackend;
import io.sluice.controller.backend.Secret;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.experiment.plugin.Looks;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.Finding.Decision;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against replies shaped as New Relic documents them. Both addresses always point at the mock. */
class NewRelicPerformanceTest {
    private static final String QUERY_KEY = "NRIQ-q7Zk2wXv9TbLm4R";
    private static final String USER_KEY = "NRAK-J8F3K1P6W0Y5D2H7";
    private static final long START = Looks.START.toEpochMilli();

    @RegisterExtension
    static WireMockExtension newRelic = MockBackend.extension();

    private Map<String, String> annotations = Map.of();

    @ParameterizedTest
    @CsvSource({"query, 8, FAIL", "query, 7, PASS", "user, 8, FAIL", "user, 7, PASS"})
    void eachKindOfKeyGoesToItsOwnApi(String key, int fastestTreatment, Decision decision) throws Exception {
        answer(CONTROL, START, rows(CONTROL, 1, 50));
        answer(TREATMENT, START, rows(TREATMENT, fastestTreatment, 50));

        assertThat(look(", rule: FirstLook, secretKey: " + key).decision()).isEqualTo(decision);
    }

    @Test
    void namesAndPathsStayText() throws Exception {
        answer(CONTROL, START, "");
        answer(TREATMENT, START, "");

        Finding finding = look(", appName: " + new JsonPrimitive("a' OR 'b\\") + ", testPath: '/x/%/(.*)+&y=#'");

        assertThat(newRelic.getAllServeEvents()
                        .getLast()
                        .getRequest()
                        .queryParameter("nrql")
                        .firstValue())
                .isEqualTo("SELECT timestamp, host, duration FROM Transaction WHERE appName = 'a\\' OR \\'b\\\\'"
                        + " AND `request.uri` LIKE '/x/%/(.*)+&y=#' AND (host LIKE 'api-5d8f7-%')"
                        + " SINCE 1700002800000 UNTIL 1700002860000 ORDER BY timestamp ASC LIMIT 5000");
        assertThat(finding.decision()).isEqualTo(Decision.WAIT);
        assertThat(finding.summary()).contains("No samples", "testPath /x/%");
    }

    @Test
    void rowsWithNoNumberOrOfOtherPodsOrTimesAreDropped() throws Exception {
        String pod = TREATMENT + "aaaaa";
        answer(CONTROL, START, "");
        answer(
                TREATMENT,
                START,
                String.join(
                        ",",
                        row(START, pod, "0.25"),
                        row(START, pod, "null"),
                        row(START, pod, "\"NaN\""),
                        row(START, pod, "1e999"),
                        row(START, pod, "-1"),
                        row(START - 1, pod, "0.25"),
                        row(START, TREATMENT + "7f6d5-aaaaa", "0.25"),
                        "{}",
                        "null"));

        assertThat(look("").treatmentSamples()).isEqualTo(1);
    }

    @Test
    void aRowAtAPagesEdgeIsCountedOnce() throws Exception {
        answer(CONTROL, START, "");
        answer(TREATMENT, START, rows(TREATMENT, 0, 5000));
        answer(TREATMENT, START + 4999, row(START + 4999, TREATMENT + "bbbbb", "1") + "," + rows(TREATMENT, 4999, 10));

        assertThat(look("").treatmentSamples()).isEqualTo(5010);
    }

    @Test
    void pagingStopsAtTheCapAndSaysSo() throws Exception {
        answer(CONTROL, START, rows(CONTROL, 0, 50));
        IntStream.range(0, 4)
                .forEach(page -> answer(TREATMENT, START + 4999L * page, rows(TREATMENT, 4999 * page, 5000)));

        Finding finding = look(", secretKey: user");

        assertThat(finding.treatmentSamples()).isEqualTo(4 * 4999);
        assertThat(finding.summary()).endsWith("Only the first 20000 requests of an arm are read.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query | 403 | {"error": "bad key KEY"}                 | HTTP 403: check the key, accountId and region
            user  | 401 | {"errors": [{"message": "bad KEY"}]}     | HTTP 401: check the key
            query | 429 | KEY                                      | HTTP 429: backing off
            user  | 503 | <html>KEY</html>                         | HTTP 503: backing off
            query | 400 | {"error": "NRQL Syntax Error"}           | NRQL Syntax Error
            query | 200 | {"results": [{"count": 1}], "k": "KEY"}  | not a query result
            query | 200 | <html>KEY</html>                         | not a query result
            user  | 200 | {"data": {"actor": {"account": null}}}   | not a query result
            user  | 200 | {"data": {"actor": {"account": {"nrql": {"results": []}}}}, "errors": [{"message": "no KEY"}]} | the query failed: no [redacted]
            """)
    void aRefusalEndsTheLookWithItsCauseAndWithoutTheKey(String entry, int code, String body, String cause) {
        String key = entry.equals("user") ? USER_KEY : QUERY_KEY;
        newRelic.stubFor(any(anyUrl()).willReturn(status(code).withBody(body.replace("KEY", key))));

        assertThatThrownBy(() -> look(", secretKey: " + entry))
                .isInstanceOf(LookFailure.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining(key.substring(5));
        assertThat(newRelic.getAllServeEvents()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accountId: "1/../2"              | accountId must be a whole number
            accountId: null                  | accountId is required
            testPath: " "                    | testPath is required
            region: Mars                     | region must be US or EU
            secretName: "kube-system/keys"   | secretName must be the bare name
            secretKey: NRIQ-q7Zk2wXv9TbLm4R  | Secret sluice-system/keys has no value
            secretName: sluice-channel-ops   | names a notification channel
            secretKey: lines                 | must be one line
            """)
    void badSettingsAreNamedAndNothingIsSent(String setting, String cause) {
        assertRefusedUnsent(", " + setting, cause);
    }

    @Test
    void anOverlongQueryIsNotSent() {
        assertRefusedUnsent(", testPath: '" + "/".repeat(1300) + "'", "limit of 4000 bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "shop-2,other", "sho"})
    void aSecretLimitedToOtherNamespacesIsNotSent(String allowed) {
        annotations = Map.of("sluice.io/allowed-namespaces", allowed);

        assertRefusedUnsent("", "does not serve namespace shop");
    }

    @Test
    void aSecretServesTheNamespacesThatItLists() throws Exception {
        annotations = Map.of("sluice.io/allowed-namespaces", "other, shop\n");

        assertThat(secret("keys").valueFor("shop", "query")).hasValue(QUERY_KEY);
    }

    private void assertRefusedUnsent(String overrides, String cause) {
        assertThatThrownBy(() -> look(overrides))
                .isInstanceOf(LookFailure.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining(QUERY_KEY);
        assertThat(newRelic.getAllServeEvents()).isEmpty();
    }

    private Finding look(String overrides) throws Exception {
        String url = MockBackend.url(newRelic);
        var addresses = Map.of("NEW_RELIC_INSIGHTS_URL", url, "NEW_RELIC_NERDGRAPH_URL", url);
        String settings = "accountId: 807783, secretName: keys, secretKey: query, appName: shop, testPath: '/cart'";
        return new NewRelicPerformance(new BackendClient(), this::secret, addresses)
                .look(Looks.in("shop", settings + overrides));
    }

    private Secret secret(String name) {
        return new Secret(
                ObjectMeta.of(new ObjectKey("sluice-system", name), Map.of(), annotations, List.of()),
                Map.of(
                        "query",
                        base64(QUERY_KEY + "\n"),
                        "user",
                        base64(USER_KEY),
                        "lines",
                        base64(QUERY_KEY + "\nmore")));
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static void answer(String prefix, long since, String rows) {
        String page = prefix + "%') SINCE " + since;
        newRelic.stubFor(get(urlPathEqualTo("/v1/accounts/807783/query"))
                .withHeader("X-Query-Key", equalTo(QUERY_KEY))
                .withQueryParam("nrql", containing(page))
                .willReturn(okJson("{\"results\": [{\"events\": [" + rows + "]}], \"metadata\": {}}")));
        newRelic.stubFor(post("/graphql")
                .withHeader("API-Key", equalTo(USER_KEY))
                .withRequestBody(containing("\"account\":807783"))
                .withRequestBody(matchingJsonPath("$.variables.nrql", containing(page)))
                .willReturn(
                        okJson("{\"data\": {\"actor\": {\"account\": {\"nrql\": {\"results\": [" + rows + "]}}}}}")));
    }

    /** Row n comes n milliseconds into the run, and takes n seconds. */
    private static String rows(String prefix, int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(n -> row(START + n, prefix + "aaaaa", String.valueOf(n)))
                .collect(joining(","));
    }

    private static String row(long timestamp, String host, String duration) {
        return "{\"timestamp\": %d, \"host\": \"%s\", \"duration\": %s}".formatted(timestamp, host, duration);
    }
}
