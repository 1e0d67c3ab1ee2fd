package io.sluice.controller.notify;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.notify.channel.Channels;
import io.sluice.controller.notify.channel.WebhookSender;
import io.sluice.controller.notify.decision.Notification.Subject;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.work.WorkLoop;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires notifications. */
@Configuration(proxyBeanMethods = false)
class NotifyConfiguration {
    @Bean
    Channels channels(OperatorSecrets secrets) {
        return Channels.in(secrets);
    }

    @Bean
    DeliveryReporter reporter(Writer writer, MeterRegistry meters) {
        return new DeliveryReporter(
                (subject, notice) -> writer.events().send(subject.type(), metadata(subject), notice), meters);
    }

    @Bean
    ChannelQueues queues(Channels channels, DeliveryReporter reporter, MeterRegistry meters) {
        var sender = new WebhookSender(channels, new BackendClient(), InstantSource.system());
        var delivery = new Delivery(sender, QueueLimits.SHIPPED, reporter, InstantSource.system());
        var queues = new ChannelQueues(delivery, QueueLimits.SHIPPED, reporter);
        Gauge.builder("sluice.notifications.queued", queues::size)
                .description("Notifications that are waiting or being sent, over all channels")
                .register(meters);
        return queues;
    }

    @Bean
    Notifier notifier(ChannelQueues queues) {
        return new Notifier(queues, InstantSource.system());
    }

    @Bean
    WorkLoop subscriptionLoop(
            ClusterView cluster,
            WatchCache<GatedDeployment> experiments,
            Shard shard,
            Channels channels,
            DeliveryReporter reporter,
            @Qualifier("rolloutLoop") WorkLoop deploys,
            MeterRegistry meters) {
        var check = new SubscriptionCheck(List.of(cluster.rollouts(), experiments), shard, channels, reporter);
        var loop = new WorkLoop("subscription", 1, check, meters);
        loop.yieldTo(deploys);
        check.watch(loop);
        return loop;
    }

    private static ObjectMeta metadata(Subject subject) {
        ObjectKey key = subject.key();
        return new ObjectMeta(key.name(), key.namespace(), subject.uid(), "", 0, Map.of(), Map.of(), List.of(), null);
    }
}
