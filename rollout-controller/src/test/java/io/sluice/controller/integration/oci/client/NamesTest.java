package io.sluice.controller.integration.oci.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.api.ObjectKey;
import io.sluice.controller.registry.AllowedHosts;
import java.util.Map;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How images, hosts and logins are matched. Nothing here makes a request. */
class NamesTest {
    private static final ObjectKey SECRET = new ObjectKey("shop", "pull");

    @ParameterizedTest
    @CsvSource({
        "nginx, index.docker.io/library/nginx",
        "docker.io/nginx, index.docker.io/library/nginx",
        "team/app, index.docker.io/team/app",
        "' Registry.Example:5000/a/b ', registry.example:5000/a/b",
        "localhost/app, localhost/app"
    })
    void anImageGetsDockersDefaults(String written, String meant) {
        assertThat(ImageName.parse(written).orElseThrow()).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "oci://r.example/a", "r.example/a:1.0", "r.example/../a", "u:p@r.example/a", "r.example:0/a"
            })
    void whatIsNotAnImagesNameIsRefused(String written) {
        assertThat(ImageName.parse(written)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.example, B.example | https://b.example:5000  | true
            a.example:443        | https://a.example       | true
            docker.io            | https://index.docker.io | true
            a.example:5000       | https://a.example       | false
            a.example            | https://x.a.example     | false
            ''                   | https://a.example       | false
            """)
    void onlyListedHostsAreAllowed(String list, String url, boolean allowed) throws Exception {
        assertThat(AllowedHosts.from(Map.of("REGISTRY_HOSTS", list)).allow(HttpUrl.get(url)))
                .isEqualTo(allowed);
        assertThat(AllowedHosts.from(Map.of()).allow(HttpUrl.get(url))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://a.example", "*.example", "a.example/team", "a.example:99999"})
    void aListThatHoldsSomethingElseStopsTheStart(String list) {
        assertThatThrownBy(() -> AllowedHosts.from(Map.of("REGISTRY_HOSTS", list)))
                .hasMessageContaining("REGISTRY_HOSTS");
    }

    @ParameterizedTest
    @CsvSource({"https://index.docker.io/v1/, nginx", "R.example/, r.example/a", "r.example/team, r.example/team/a"})
    void aLoginServesItsRegistryHoweverThatIsWritten(String server, String image) throws Exception {
        assertThat(login(server, image)).isEqualTo(Credentials.basic("u", "p"));
    }

    @ParameterizedTest
    @CsvSource({"r.example, r.example.org/a", "r.example, r.example:5000/a", "r.example/team, r.example/teams/a"})
    void aLoginServesNoOtherRegistry(String server, String image) {
        assertThatThrownBy(() -> login(server, image)).hasMessageContaining("has no user and password for");
    }

    @Test
    void aBrokenSecretIsNamedButNotQuoted() {
        assertThatThrownBy(() -> DockerConfig.header(
                        SECRET, Map.of(".dockerconfigjson", "{hunter2"), new ImageName("r.example", "a")))
                .hasMessageContaining("shop/pull")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aLinkMayNotLeaveHttps() {
        assertThatThrownBy(() -> RegistryExchange.follow(HttpUrl.get("https://r.example"), "http://r.example/token"))
                .hasMessageContaining("plain HTTP");
    }

    private static String login(String server, String image) throws FetchFailure {
        String config = "{\"auths\": {\"%s\": {\"auth\": \"dTpwCg==\"}}}".formatted(server);
        return DockerConfig.header(
                SECRET,
                Map.of(".dockerconfigjson", config),
                ImageName.parse(image).orElseThrow());
    }
}
