package io.sluice.controller.experiment;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.notify.Notifier;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.cache.Mirrors;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.work.WorkLoop;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the experiment loop. */
@Configuration(proxyBeanMethods = false)
class ExperimentConfiguration {
    @Bean
    PluginRunner pluginRunner(List<DecisionPlugin> plugins) {
        return new PluginRunner(plugins);
    }

    @Bean
    WatchCache<GatedDeployment> experiments(Caches caches) {
        return caches.optional(GatedDeployment.TYPE);
    }

    @Bean
    WorkLoop experimentLoop(
            WatchCache<GatedDeployment> resources,
            Shard shard,
            Writer writer,
            Notifier notifier,
            PluginRunner pluginRunner,
            LookInterval interval,
            MeterRegistry meters) {
        var reader = new ExperimentReader(resources, new Mirrors(writer.api()));
        var loop = new WorkLoop(
                "experiment",
                2,
                new ExperimentReconciler(
                        resources, shard, reader, pluginRunner, writer, notifier, meters, interval.value()),
                meters);
        reader.watch(loop);
        pluginRunner.onAnswer(loop::enqueue);
        return loop;
    }
}
