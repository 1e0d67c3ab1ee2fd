package io.sluice.gatekeeper;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubernetes.client.openapi.ApiClient;
import io.sluice.api.gate.Gate;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.kube.client.Connection;
import io.sluice.kube.client.StartupException;
import io.sluice.kube.work.Engine;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The settings and the wiring. The engine is not started, so no cluster is needed. */
class GatekeeperApplicationTest {
    @EnableConfigurationProperties(GatekeeperProperties.class)
    static class PropertiesOnly {}

    @Test
    void theApplicationIsWiredFromItsVariables() {
        withVariables(GatekeeperApplication.class, Map.of("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES", "core"))
                .withPropertyValues("spring.profiles.active=sluice")
                .withBean(Connection.class, () -> offline())
                .run(context -> {
                    assertThat(context).hasSingleBean(Engine.class).hasBean("gateService");
                    assertThat(context.getBean(Allowlist.class).names()).containsExactly("core");
                });
    }

    @Test
    void unsetVariablesHaveTheirDefaults() {
        var allowlist = new Allowlist(Set.of("glueops-core", "nonprod"), Set.of("glueops-core-"));

        withVariables(PropertiesOnly.class, Map.of())
                .run(context -> assertThat(context.getBean(GatekeeperProperties.class))
                        .isEqualTo(new GatekeeperProperties(
                                Gate.TYPE, allowlist, Duration.ofSeconds(30), 8080, 200, 2000)));
    }

    @Test
    void everyVariableIsBoundAndAnEmptyAllowlistIsNone() {
        Map<String, Object> variables = Map.of(
                "GATEKEEPER_GATE_GROUP", "example.com",
                "GATEKEEPER_GATE_VERSION", "v2",
                "GATEKEEPER_GATE_RESOURCE", "doors",
                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES", " a, ,b ,",
                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACE_PREFIXES", "",
                "GATEKEEPER_RECONCILE_INTERVAL", "1m30s",
                "PORT", "9000",
                "GATEKEEPER_REQUESTS_PER_SECOND", "7",
                "GATEKEEPER_MAX_WAITS", "3",
                // Kubernetes sets this for a Service named gatekeeper.
                "GATEKEEPER_PORT", "tcp://10.0.0.1:80");

        withVariables(PropertiesOnly.class, variables).run(context -> {
            GatekeeperProperties properties = context.getBean(GatekeeperProperties.class);
            assertThat(properties.gateType().qualifiedName()).isEqualTo("doors.example.com");
            assertThat(properties.gateType().versions()).isEqualTo(List.of("v2"));
            assertThat(properties)
                    .isEqualTo(new GatekeeperProperties(
                            properties.gateType(),
                            new Allowlist(Set.of("a", "b"), Set.of()),
                            Duration.ofSeconds(90),
                            9000,
                            7,
                            3));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "PORT, tcp://10.0.0.1:80",
        "PORT, 70000",
        "GATEKEEPER_RECONCILE_INTERVAL, 30",
        "GATEKEEPER_RECONCILE_INTERVAL, 0s",
        "GATEKEEPER_GATE_GROUP, a/b",
        "GATEKEEPER_MAX_WAITS, -1"
    })
    void aBadValueIsRefusedByName(String variable, String value) {
        withVariables(PropertiesOnly.class, Map.of(variable, value))
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .isInstanceOf(StartupException.class)
                        .hasMessageStartingWith(variable));
    }

    /** A connection on which every request fails before it reaches a socket. */
    private static Connection offline() {
        OkHttpClient http = new OkHttpClient.Builder()
                .readTimeout(Duration.ZERO)
                .addInterceptor(chain -> {
                    throw new IOException("This test has no cluster");
                })
                .build();
        return new Connection(new ApiClient(http), "sluice-system", "", "default");
    }

    private static ApplicationContextRunner withVariables(Class<?> configuration, Map<String, Object> variables) {
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        return new ApplicationContextRunner()
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .replace(name, new SystemEnvironmentPropertySource(name, variables)))
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .withUserConfiguration(configuration);
    }
}
