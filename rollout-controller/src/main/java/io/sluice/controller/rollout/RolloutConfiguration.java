package io.sluice.controller.rollout;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.gate.Gate;
import io.sluice.controller.ControllerProperties;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.HealthCheckIndex;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.notify.Notifier;
import io.sluice.controller.port.ReleaseSource;
import io.sluice.controller.port.StageReader;
import io.sluice.controller.port.TargetDriver;
import io.sluice.controller.schedule.ScheduleBook;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Connection;
import io.sluice.kube.work.Leadership;
import io.sluice.kube.work.WorkLoop;
import java.time.InstantSource;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the loop that deploys. */
@Configuration(proxyBeanMethods = false)
class RolloutConfiguration {
    private static final int WORKERS = 8;

    @Bean
    HealthCheckIndex healthCheckIndex(ClusterView cluster, ReferencePolicy references) {
        return new HealthCheckIndex(cluster, references);
    }

    @Bean
    SnapshotReader.Adapters adapters(
            List<ReleaseSource> sources, List<TargetDriver> drivers, List<StageReader> stageReaders) {
        return new SnapshotReader.Adapters(sources, drivers, stageReaders);
    }

    @Bean
    DependencyReader dependencyReader(
            Caches caches, ClusterView cluster, Api api, Connection connection, ControllerProperties properties) {
        String gatekeeperNamespace = properties.gatekeeperNamespace().orElse(connection.ownNamespace());
        return new DependencyReader(
                cluster.rollouts(), caches.optional(Gate.TYPE), new GatekeeperLease(api, gatekeeperNamespace));
    }

    @Bean
    RolloutCounts counts(ClusterView cluster, Shard shard, Leadership leadership, MeterRegistry meters) {
        return FleetGauges.register(cluster.rollouts(), shard, leadership, meters);
    }

    @Bean
    WorkLoop rolloutLoop(
            Writer writer,
            ClusterView cluster,
            Shard shard,
            ScheduleBook schedules,
            ReferencePolicy references,
            HealthCheckIndex checks,
            DependencyReader dependencies,
            SnapshotReader.Adapters adapters,
            Notifier notifier,
            MeterRegistry meters) {
        var reader = new SnapshotReader(cluster, schedules, references, checks, dependencies, adapters);
        var applier = new PlanApplier(writer, cluster, adapters.drivers(), new RolloutMetrics(meters), notifier);
        var barrier = new HoldBarrier(cluster, schedules);
        var loop = new WorkLoop(
                "rollout",
                WORKERS,
                new RolloutReconciler(cluster, shard, reader, barrier, applier, InstantSource.system()),
                meters);
        reader.onChange(rollout -> {
            barrier.changed(rollout);
            loop.enqueue(rollout);
        });
        writer.events().yieldTo(loop);
        return loop;
    }
}
