package io.sluice.controller.health;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.port.HealthCheckClass;
import io.sluice.controller.port.MetricProvider;
import io.sluice.kube.work.WorkLoop;
import java.time.InstantSource;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the loop that evaluates the built-in classes of health check, and the class that asks a metric provider. */
@Configuration(proxyBeanMethods = false)
class HealthConfiguration {

    @Bean
    HealthCheckClass promQlCheck(List<MetricProvider> providers) {
        MetricProvider prometheus = providers.stream()
                .filter(provider -> provider.name().equals(MetricProvider.PROMETHEUS))
                .findFirst()
                .orElseThrow();
        return new MetricCheck("promql", prometheus, InstantSource.system());
    }

    @Bean
    WorkLoop healthLoop(
            Writer writer, ClusterView cluster, Shard shard, List<HealthCheckClass> classes, MeterRegistry meters) {
        return new HealthReconciler(writer.api(), cluster, shard, classes, InstantSource.system(), meters).loop();
    }
}
