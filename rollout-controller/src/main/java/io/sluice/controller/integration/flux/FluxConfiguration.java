package io.sluice.controller.integration.flux;

import io.sluice.api.flux.TargetClaims;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.integration.kubernetes.KubernetesFieldDriver;
import io.sluice.controller.port.ReleaseSource;
import io.sluice.controller.port.TargetDriver;
import io.sluice.controller.rollout.MetadataSource;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires Flux's ImagePolicy as a source, and three of its kinds as targets. */
@Configuration(proxyBeanMethods = false)
class FluxConfiguration {

    @Bean
    ReleaseSource imagePolicySource(ClusterView cluster, ReferencePolicy references, MetadataSource metadata) {
        return new ImagePolicySource(cluster, references, metadata);
    }

    @Bean
    TargetDriver ociRepositoryDriver(Writer writer, ClusterView cluster) {
        var consumers = new SuspendedConsumers(cluster);
        var driver = new KubernetesFieldDriver<>(
                writer,
                cluster.ociRepositories(),
                FluxTargets.OCI_REPOSITORY_HINT,
                repository -> FluxTargets.claims(TargetClaims.of(repository), () -> consumers.of(repository.key())));
        consumers.onChange(source -> cluster.ociRepositories().get(source).ifPresent(driver::announce));
        return driver;
    }

    @Bean
    TargetDriver kustomizationDriver(Writer writer, ClusterView cluster) {
        return new KubernetesFieldDriver<>(
                writer,
                cluster.kustomizations(),
                FluxTargets.KUSTOMIZATION_HINT,
                object -> FluxTargets.claims(TargetClaims.of(object), List::of));
    }

    @Bean
    TargetDriver helmReleaseDriver(Writer writer, ClusterView cluster) {
        return new KubernetesFieldDriver<>(
                writer,
                cluster.helmReleases(),
                FluxTargets.HELM_RELEASE_HINT,
                object -> FluxTargets.claims(TargetClaims.of(object), List::of));
    }
}
