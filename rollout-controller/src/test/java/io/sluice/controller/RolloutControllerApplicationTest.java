package io.sluice.controller;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubernetes.client.openapi.ApiClient;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.port.HealthCheckClass;
import io.sluice.controller.port.MetricProvider;
import io.sluice.controller.port.ReleaseSource;
import io.sluice.controller.port.StageReader;
import io.sluice.controller.port.TargetDriver;
import io.sluice.kube.client.Connection;
import io.sluice.kube.client.StartupException;
import io.sluice.kube.work.Engine;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.StandardEnvironment;

/** The settings and the wiring. The engine is not started, so no cluster is needed. */
class RolloutControllerApplicationTest {
    private static final HttpUrl REGISTRY = HttpUrl.get("https://registry.example.com");

    @EnableConfigurationProperties(ControllerProperties.class)
    static class PropertiesOnly {}

    @Test
    void eachPortIsGivenItsAdapters() throws StartupException {
        Flags flags = Flags.parse(new String[0], Map.of());

        withVariables(RolloutControllerApplication.class, Map.of("CONTROLLER_NAMESPACE", "secrets"))
                .withPropertyValues("spring.profiles.active=sluice")
                .withBean(Flags.class, () -> flags)
                .withBean(Connection.class, () -> offline())
                .run(context -> {
                    assertThat(context).hasSingleBean(Engine.class);
                    assertThat(context.getBean(OperatorSecrets.class).namespace())
                            .isEqualTo("secrets");
                    Object adapters = context.getBean("adapters");
                    assertThat(adapters)
                            .extracting("sources", InstanceOfAssertFactories.list(ReleaseSource.class))
                            .contains(context.getBean("imagePolicySource", ReleaseSource.class));
                    assertThat(adapters)
                            .extracting("drivers", InstanceOfAssertFactories.list(TargetDriver.class))
                            .extracting(TargetDriver::kind)
                            .contains("OCIRepository", "Kustomization", "HelmRelease")
                            .doesNotHaveDuplicates();
                    assertThat(adapters)
                            .extracting("stageReaders", InstanceOfAssertFactories.list(StageReader.class))
                            .contains(context.getBean("localStageReader", StageReader.class));
                    assertThat(context.getBeansOfType(HealthCheckClass.class).values())
                            .extracting(HealthCheckClass::name)
                            .contains("kustomization", "helmrelease", "promql")
                            .doesNotHaveDuplicates();
                    assertThat(context.getBeansOfType(MetricProvider.class).values())
                            .extracting(MetricProvider::name)
                            .contains(MetricProvider.PROMETHEUS);
                    assertThat(context.getBeansOfType(DecisionPlugin.class).values())
                            .extracting(DecisionPlugin::name)
                            .contains("prometheusPerformance", "prometheusErrorRate", "newRelicPerformance")
                            .doesNotHaveDuplicates();
                });
    }

    @Test
    void unsetVariablesHaveTheirDefaults() {
        withVariables(PropertiesOnly.class, Map.of()).run(context -> {
            ControllerProperties properties = context.getBean(ControllerProperties.class);
            assertThat(properties.controllerNamespace()).isEmpty();
            assertThat(properties.gatekeeperNamespace()).isEmpty();
            assertThat(properties.pollerInterval().value()).isEqualTo(Duration.ofSeconds(30));
            assertThat(properties.registryHosts().allow(REGISTRY)).isTrue();
            assertThat(properties.prometheusAddresses()).isEmpty();
        });
    }

    @Test
    void everyVariableIsBoundAndAnEmptyListOfRegistriesIsNone() {
        Map<String, Object> variables = Map.of(
                "CONTROLLER_NAMESPACE", " secrets ",
                "GATEKEEPER_NAMESPACE", "gates",
                "POLLER_INTERVAL_MILLISECONDS", "500",
                "REGISTRY_HOSTS", "",
                "PROMETHEUS_URL", "http://near",
                "PROMETHEUS_URL_EU_1", "http://far",
                "PROMETHEUS_URL_EU1", "http://other",
                "PROMETHEUS_PORT", "tcp://10.0.0.1:9090",
                "NEW_RELIC_INSIGHTS_URL", "http://insights",
                "NEW_RELIC_NERDGRAPH_URL", "http://nerdgraph");

        withVariables(PropertiesOnly.class, variables).run(context -> {
            ControllerProperties properties = context.getBean(ControllerProperties.class);
            assertThat(properties.controllerNamespace()).contains("secrets");
            assertThat(properties.gatekeeperNamespace()).contains("gates");
            assertThat(properties.pollerInterval().value()).isEqualTo(Duration.ofMillis(500));
            assertThat(properties.registryHosts().allow(REGISTRY)).isFalse();
            assertThat(properties.prometheusAddresses())
                    .isEqualTo(Map.of(
                            "PROMETHEUS_URL", "http://near",
                            "PROMETHEUS_URL_EU_1", "http://far",
                            "PROMETHEUS_URL_EU1", "http://other"));
            assertThat(properties.newRelicInsightsUrl()).isEqualTo("http://insights");
            assertThat(properties.newRelicNerdgraphUrl()).isEqualTo("http://nerdgraph");
        });
    }

    @ParameterizedTest
    @CsvSource({"POLLER_INTERVAL_MILLISECONDS, 99", "POLLER_INTERVAL_MILLISECONDS, 30s", "REGISTRY_HOSTS, *"})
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
        return new ApplicationContextRunner(() -> {
                    var context = new AnnotationConfigApplicationContext();
                    context.setEnvironment(new StandardEnvironment() {
                        @Override
                        public Map<String, Object> getSystemEnvironment() {
                            return variables;
                        }
                    });
                    new PrometheusVariables().postProcessEnvironment(context.getEnvironment(), new SpringApplication());
                    return context;
                })
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .withUserConfiguration(configuration);
    }
}
