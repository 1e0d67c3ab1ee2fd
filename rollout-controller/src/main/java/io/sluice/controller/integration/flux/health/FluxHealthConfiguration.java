package io.sluice.controller.integration.flux.health;

import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.port.HealthCheckClass;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.cache.ServedKinds;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the two classes of health check that are about Flux's objects. */
@Configuration(proxyBeanMethods = false)
class FluxHealthConfiguration {
    private static final Duration UNSERVED_KIND_RETRY = Duration.ofSeconds(30);

    @Bean
    ClusterObjectReader clusterObjectReader(Writer writer, Caches caches, ClusterView cluster) {
        return new ClusterObjectReader(
                writer.api(),
                new ServedKinds(writer.api(), caches, UNSERVED_KIND_RETRY),
                List.of(cluster.kustomizations(), cluster.ociRepositories(), cluster.helmReleases()));
    }

    @Bean
    HealthCheckClass kustomizationCheck(ClusterObjectReader reads, ReferencePolicy references) {
        return new FluxCheckClass(
                "kustomization", FluxHealthReader::kustomization, reads, references, InstantSource.system());
    }

    @Bean
    HealthCheckClass helmReleaseCheck(ClusterObjectReader reads, ReferencePolicy references) {
        return new FluxCheckClass(
                "helmrelease", FluxHealthReader::helmRelease, reads, references, InstantSource.system());
    }
}
