package io.sluice.controller.prometheus;

import io.sluice.controller.ControllerProperties;
import io.sluice.controller.backend.BackendClient;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Offers the operator's Prometheus servers to whatever measures. */
@Configuration(proxyBeanMethods = false)
class PrometheusConfiguration {
    @Bean
    PrometheusServers prometheusServers(ControllerProperties properties) {
        return new PrometheusServers(new BackendClient(), properties.prometheusAddresses());
    }
}
