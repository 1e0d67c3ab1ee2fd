package io.sluice.controller.integration.newrelic;

import io.sluice.controller.ControllerProperties;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Declares the plugin that asks New Relic. */
@Configuration(proxyBeanMethods = false)
class NewRelicConfiguration {
    @Bean
    DecisionPlugin newRelicPerformance(OperatorSecrets secrets, ControllerProperties properties) {
        Map<String, String> addresses = Map.of(
                "NEW_RELIC_INSIGHTS_URL", properties.newRelicInsightsUrl(),
                "NEW_RELIC_NERDGRAPH_URL", properties.newRelicNerdgraphUrl());
        return new NewRelicPerformance(new BackendClient(), ApiKeys.in(secrets), addresses);
    }
}
