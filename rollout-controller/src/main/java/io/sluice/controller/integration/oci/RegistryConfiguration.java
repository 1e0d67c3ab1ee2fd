package io.sluice.controller.integration.oci;

import io.sluice.api.flux.ImageRepository;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.integration.oci.client.ClusterPullSecrets;
import io.sluice.controller.integration.oci.client.RegistryClient;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Connection;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the source of release metadata. */
@Configuration(proxyBeanMethods = false)
class RegistryConfiguration {
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    @Bean
    RegistryMetadata metadataSource(
            Caches caches, ClusterView cluster, Shard shard, Api api, Connection connection, AllowedHosts hosts) {
        WatchCache<ImageRepository> repositories = caches.optional(ImageRepository.TYPE);
        InstantSource clock = InstantSource.system();
        var client = new RegistryClient(new ClusterPullSecrets(api, connection.ownNamespace()), hosts, DEADLINE);
        var metadata = new RegistryMetadata(repositories::get, new MetadataFetcher(client, clock), clock);
        repositories.onChange((before, after) -> {
            ImageRepository either = after == null ? before : after;
            // Flux writes the status at every scan.
            if (either != null && (before == null || after == null || !Objects.equals(before.spec(), after.spec()))) {
                metadata.repositoryChanged(either.metadata().key());
            }
        });
        cluster.rollouts().onChange((before, after) -> {
            if (before != null && (after == null || !shard.owns(after))) {
                metadata.forget(before.metadata().key());
            }
        });
        return metadata;
    }
}
