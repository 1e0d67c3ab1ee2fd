package io.sluice.controller.integration.kubernetes;

import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.HealthCheckIndex;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.port.StageReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the reader of stages in this cluster. */
@Configuration(proxyBeanMethods = false)
class LocalStageConfiguration {

    @Bean
    StageReader localStageReader(ClusterView cluster, HealthCheckIndex checks, ReferencePolicy references) {
        return new LocalStageReader(cluster, checks, references);
    }
}
