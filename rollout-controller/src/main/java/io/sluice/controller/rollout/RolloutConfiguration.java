package io.sluice.controller.rollout;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.Absent;
import io.sluice.api.flux.TargetClaims;
import io.sluice.api.gate.Gate;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.notify.Notifier;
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
    PrerequisiteReader prerequisiteReader(
            Caches caches, ClusterView cluster, Api api, Connection connection, ReferencePolicy references) {
        String gatekeeperNamespace =
                Absent.ifBlank(System.getenv("GATEKEEPER_NAMESPACE")).orElse(connection.ownNamespace());
        return new PrerequisiteReader(
                cluster.rollouts(),
                caches.optional(Gate.TYPE),
                new GatekeeperLease(api, gatekeeperNamespace),
                references);
    }

    @Bean
    Census census(ClusterView cluster, Shard shard, Leadership leadership, MeterRegistry meters) {
        return FleetGauges.register(cluster.rollouts(), shard, leadership, meters);
    }

    @Bean
    WorkLoop rolloutLoop(
            Writer writer,
            ClusterView cluster,
            Shard shard,
            ScheduleBook schedules,
            ReferencePolicy references,
            PrerequisiteReader prerequisites,
            MetadataSource metadata,
            Notifier notifier,
            MeterRegistry meters) {
        List<TargetKind<?>> targetKinds = List.of(
                new TargetKind<>(cluster.ociRepositories(), TargetClaims::of),
                new TargetKind<>(cluster.kustomizations(), TargetClaims::of),
                new TargetKind<>(cluster.helmReleases(), TargetClaims::of));
        var reader = new SnapshotReader(cluster, schedules, references, targetKinds, prerequisites, metadata);
        var applier = new PlanApplier(writer, cluster, targetKinds, new RolloutMetrics(meters), notifier);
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
