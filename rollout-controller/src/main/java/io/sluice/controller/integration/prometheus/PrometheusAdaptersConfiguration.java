package io.sluice.controller.integration.prometheus;

import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.port.MetricProvider;
import io.sluice.controller.prometheus.PrometheusServers;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Declares the metric provider and the experiment plugins that ask Prometheus. */
@Configuration(proxyBeanMethods = false)
class PrometheusAdaptersConfiguration {
    @Bean
    MetricProvider prometheusProvider(PrometheusServers servers) {
        return new PrometheusProvider(servers);
    }

    @Bean
    DecisionPlugin prometheusPerformance(PrometheusServers servers) {
        return new PrometheusPerformance(servers);
    }

    @Bean
    DecisionPlugin prometheusErrorRate(PrometheusServers servers) {
        return new PrometheusErrorRate(servers);
    }
}
