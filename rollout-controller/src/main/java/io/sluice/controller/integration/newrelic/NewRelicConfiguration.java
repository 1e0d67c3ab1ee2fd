package io.sluice.controller.integration.newrelic;

import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Declares the plugin that asks New Relic. */
@Configuration(proxyBeanMethods = false)
class NewRelicConfiguration {
    @Bean
    DecisionPlugin newRelicPerformance(OperatorSecrets secrets) {
        return new NewRelicPerformance(new BackendClient(), ApiKeys.in(secrets), System.getenv());
    }
}
