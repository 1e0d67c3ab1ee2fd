package io.sluice.controller;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.ObjectKey;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.experiment.LookInterval;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.kube.boot.KubeConfiguration;
import io.sluice.kube.boot.Launcher;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Connection;
import io.sluice.kube.work.Events;
import io.sluice.kube.work.Leadership;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Entry point of the rollout controller. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(ControllerProperties.class)
@Import(KubeConfiguration.class)
class RolloutControllerApplication {

    public static void main(String[] arguments) throws InterruptedException {
        Launcher.launch(RolloutControllerApplication.class, () -> {
            Flags flags = Flags.parse(arguments, System.getenv());
            Connection connection = Connection.find(flags.kubeconfig(), System.getenv());
            Listeners.requireFree(flags.addresses());
            return new Launcher.Start(List.of(flags, connection), flags.springArguments());
        });
    }

    @Bean
    Leadership leadership(Flags flags, Api api, Connection connection) {
        return flags.leaderElect()
                ? Leadership.byLease(
                        api,
                        new ObjectKey(connection.ownNamespace(), flags.shard().leaseName()))
                : Leadership.unopposed();
    }

    @Bean
    Events events(Api api, MeterRegistry meters) {
        return new Events(api, "rollout-controller", meters);
    }

    @Bean
    Writer writer(Api api, Leadership leadership, Events events) {
        return new Writer(api.writingOnlyWhile(leadership::isHeld), events);
    }

    @Bean
    OperatorSecrets operatorSecrets(Api api, Connection connection, ControllerProperties properties) {
        return new OperatorSecrets(api, properties.controllerNamespace().orElse(connection.ownNamespace()));
    }

    @Bean
    LookInterval lookInterval(ControllerProperties properties) {
        return properties.pollerInterval();
    }

    @Bean
    AllowedHosts allowedHosts(ControllerProperties properties) {
        return properties.registryHosts();
    }

    @Bean
    ClusterView clusterView(Caches caches) {
        return ClusterView.of(caches);
    }

    @Bean
    Shard shard(Flags flags) {
        return flags.shard();
    }

    @Bean
    ReferencePolicy referencePolicy(Flags flags) {
        return new ReferencePolicy(!flags.noCrossNamespaceRefs());
    }

    @Bean
    Listeners listeners(Flags flags) {
        return new Listeners(flags.addresses());
    }
}
