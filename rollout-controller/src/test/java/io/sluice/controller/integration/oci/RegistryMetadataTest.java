package io.sluice.controller.integration.oci;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.temporaryRedirect;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import io.sluice.api.ObjectKey;
import io.sluice.api.flux.ImageRepository;
import io.sluice.api.rollout.Release;
import io.sluice.controller.integration.oci.client.RegistryClient;
import io.sluice.controller.integration.oci.client.RegistryExchange;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.controller.rollout.decision.Metadata;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.Credentials;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a real registry cannot be made to do, on mock servers. */
class RegistryMetadataTest {
    private static final WireMockServer REGISTRY = server();
    private static final WireMockServer OTHER = server();
    private static final ObjectKey APP = new ObjectKey("shop", "app");
    private static final ObjectKey SECOND = new ObjectKey("bank", "app");
    private static final Duration RETRY = Duration.ofMinutes(5);
    private static final Duration DEADLINE = Duration.ofMinutes(3);
    private static final String PATH = "/v2/app/manifests/1";
    private static final String MANIFEST = "{\"annotations\": {\"org.opencontainers.image.revision\": \"abc\"}}";
    private static final String LOGIN = Credentials.basic("robot", "hunter2");

    private final Map<ObjectKey, ImageRepository> repositories = new HashMap<>();
    private final BlockingQueue<ObjectKey> changed = new LinkedBlockingQueue<>();
    private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private RegistryMetadata metadata;

    @BeforeEach
    void start() throws Exception {
        Stream.of(REGISTRY, OTHER).forEach(WireMockServer::resetAll);
        REGISTRY.stubFor(get(PATH).willReturn(ok(MANIFEST)));
        repository(APP, REGISTRY.port(), null);
        open("127.0.0.1", DEADLINE);
    }

    @AfterEach
    void stop() {
        metadata.close();
    }

    @AfterAll
    static void stopServers() {
        Stream.of(REGISTRY, OTHER).forEach(WireMockServer::stop);
    }

    @Test
    void rolloutsThatWantTheSameImageShareOneFetch() throws Exception {
        repository(SECOND, REGISTRY.port(), null);
        Metadata first = fetched(APP);
        metadata.forget(APP);

        assertThat(lookUp(SECOND)).isEqualTo(first);
        assertThat(first.byTag().get("1").revision()).isEqualTo("abc");
        assertThat(REGISTRY.getAllServeEvents()).hasSize(1);
    }

    @Test
    void aTokenIsBoughtWithTheLoginAndServesNoRolloutWithoutIt() throws Exception {
        requireToken();
        repository(SECOND, REGISTRY.port(), null);

        assertThat(fetched(APP).byTag()).containsKey("1");
        assertThat(fetched(SECOND).problem()).contains("set secretRef");
    }

    @Test
    void aRedirectToAnotherServerCarriesNoCredentialAndItsChallengeIsNotAnswered() throws Exception {
        repository(APP, REGISTRY.port(), "pull");
        answer(status(401).withHeader("WWW-Authenticate", "Basic realm=\"r\""));
        REGISTRY.stubFor(
                get(PATH).withHeader("Authorization", equalTo(LOGIN)).willReturn(temporaryRedirect(other("/blob"))));
        OTHER.stubFor(get("/blob").willReturn(ok(MANIFEST)));
        assertThat(fetched(APP).byTag()).containsKey("1");

        open("127.0.0.1", DEADLINE);
        answer(temporaryRedirect(other("/blob")));
        OTHER.stubFor(get("/blob").willReturn(bearerChallenge()));
        assertThat(fetched(APP).problem()).contains("shop/pull").doesNotContain("hunter2");
        assertThat(OTHER.getAllServeEvents())
                .hasSize(2)
                .noneMatch(event -> event.getRequest().containsHeader("Authorization"));
    }

    @Test
    void anUnlistedRegistryRealmOrRedirectIsNeverContacted() throws Exception {
        open("127.0.0.1:" + REGISTRY.port(), DEADLINE);
        repository(SECOND, OTHER.port(), null);
        assertThat(lookUp(SECOND)).isEqualTo(Metadata.NONE);

        answer(temporaryRedirect(other("/blob")));
        assertThat(fetched(APP)).isEqualTo(Metadata.NONE);

        requireToken();
        assertThat(fetched(APP)).isEqualTo(Metadata.NONE);
        assertThat(OTHER.getAllServeEvents()).isEmpty();
    }

    @Test
    void aFailureStandsUntilItsRetryHasAnAnswer() throws Exception {
        answer(status(500).withBody("hunter2"));
        Metadata failed = fetched(APP);
        assertThat(failed.problem()).endsWith("HTTP 500");
        assertThat(failed.retryAt()).isEqualTo(now.plus(RETRY));
        assertThat(lookUp(APP)).isEqualTo(failed);

        answer(ok(MANIFEST));
        now = failed.retryAt();
        assertThat(lookUp(APP)).isEqualTo(new Metadata(Map.of(), failed.problem(), null));
        assertThat(afterChange(APP).problem()).isNull();
        assertThat(REGISTRY.getAllServeEvents()).hasSize(2);
    }

    @Test
    void a429PausesTheWholeRegistryForLongerEachTime() throws Exception {
        answer(status(429).withHeader("Retry-After", "90"));
        Metadata throttled = fetched(APP);
        assertThat(throttled.retryAt()).isEqualTo(now.plusSeconds(90));

        repository(SECOND, REGISTRY.port(), "pull");
        assertThat(fetched(SECOND)).isEqualTo(throttled);
        assertThat(REGISTRY.getAllServeEvents()).hasSize(1);

        now = throttled.retryAt();
        assertThat(fetched(APP).retryAt()).isEqualTo(now.plusSeconds(180));
    }

    @Test
    void aRegistryThatHangsHoldsUpNoOther() throws Exception {
        try (var silent = new ServerSocket(0, 100, InetAddress.getByName("127.0.0.1"))) {
            repository(SECOND, silent.getLocalPort(), null);
            List<Release> many = IntStream.range(0, 100)
                    .mapToObj(tag -> Release.of("v" + tag))
                    .toList();

            assertThat(metadata.lookUp(SECOND, SECOND, many, RETRY)).isEqualTo(Metadata.NONE);
            assertThat(fetched(APP).byTag()).containsKey("1");
            metadata.forget(SECOND);
        }
    }

    @Test
    void anAnswerThatTricklesMeetsTheDeadline() throws Exception {
        open("127.0.0.1", Duration.ofMillis(1500));
        answer(ok(MANIFEST).withChunkedDribbleDelay(40, 4000));

        assertThat(fetched(APP).problem()).contains("does not answer in time");
    }

    @Test
    void endlessRedirectsAndHugeAnswersAreCutOff() throws Exception {
        answer(temporaryRedirect(PATH));
        assertThat(fetched(APP).problem()).contains("redirects more than");

        now = now.plus(RETRY);
        answer(ok(" ".repeat(RegistryExchange.MAX_BYTES) + MANIFEST));
        assertThat(fetched(APP).problem()).contains("larger than 1 MiB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <html>Sign in</html>                    | not the JSON
            ''                                      | not the JSON
            {"manifests": [{"digest": "../x"}]}     | digest that is not valid
            {"manifests": [{"digest": "sha256:%s"}]} | does not match its digest
            """)
    void anAnswerThatIsNoManifestGivesItsCause(String body, String cause) throws Exception {
        answer(ok(body.formatted("0".repeat(64))));

        assertThat(fetched(APP).problem()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"2026-01-02 04:04:05.5+01:00, 2026-01-02T03:04:05Z", "yesterday,", "+12026-01-02T03:04:05Z,"})
    void aCreationTimeIsKeptOnlyIfItCanBeStored(String written, Instant kept) throws Exception {
        answer(ok("{\"annotations\": {\"org.opencontainers.image.created\": \"%s\"}}".formatted(written)));

        assertThat(fetched(APP).byTag().get("1").created()).isEqualTo(kept);
    }

    private void requireToken() {
        repository(APP, REGISTRY.port(), "pull");
        answer(bearerChallenge());
        REGISTRY.stubFor(
                get(PATH).withHeader("Authorization", equalTo("Bearer t0ken")).willReturn(ok(MANIFEST)));
        OTHER.stubFor(any(anyUrl()).willReturn(status(401)));
        OTHER.stubFor(get(urlPathEqualTo("/token"))
                .withHeader("Authorization", equalTo(LOGIN))
                .withQueryParam("service", equalTo("mock"))
                .withQueryParam("scope", equalTo("repository:app:pull"))
                .willReturn(ok("{\"access_token\": \"t0ken\"}")));
    }

    private void open(String hosts, Duration deadline) throws Exception {
        if (metadata != null) {
            metadata.close();
        }
        String config = "{\"auths\": {\"127.0.0.1:%d\": {\"username\": \"robot\", \"password\": \"hunter2\"}}}"
                .formatted(REGISTRY.port());
        var client = new RegistryClient(
                secret -> Map.of(".dockerconfigjson", config),
                AllowedHosts.from(Map.of("REGISTRY_HOSTS", hosts)),
                deadline);
        metadata = new RegistryMetadata(
                key -> Optional.ofNullable(repositories.get(key)), new MetadataFetcher(client, () -> now), () -> now);
        metadata.onChange(changed::add);
    }

    private void repository(ObjectKey key, int port, String secret) {
        var reference = secret == null ? null : new ImageRepository.SecretRef(secret);
        repositories.put(
                key,
                new ImageRepository(
                        null, new ImageRepository.Spec("127.0.0.1:" + port + "/app", true, reference, null)));
    }

    private Metadata lookUp(ObjectKey rollout) {
        return metadata.lookUp(rollout, rollout, List.of(Release.of("1")), RETRY);
    }

    private Metadata fetched(ObjectKey rollout) throws InterruptedException {
        assertThat(lookUp(rollout).byTag()).isEmpty();
        return afterChange(rollout);
    }

    private Metadata afterChange(ObjectKey rollout) throws InterruptedException {
        assertThat(changed.poll(45, SECONDS)).isEqualTo(rollout);
        return lookUp(rollout);
    }

    private static void answer(ResponseDefinitionBuilder response) {
        REGISTRY.stubFor(any(anyUrl()).willReturn(response));
    }

    private static ResponseDefinitionBuilder bearerChallenge() {
        return status(401)
                .withHeader("WWW-Authenticate", "Bearer realm=\"%s\",service=\"mock\"".formatted(other("/token")));
    }

    private static String other(String path) {
        return "http://127.0.0.1:" + OTHER.port() + path;
    }

    private static WireMockServer server() {
        var server = new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());
        server.start();
        return server;
    }
}
