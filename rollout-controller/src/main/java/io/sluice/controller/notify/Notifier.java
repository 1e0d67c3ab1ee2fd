package io.sluice.controller.notify;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.sluice.api.Notice;
import io.sluice.api.Resource;
import io.sluice.api.experiment.ExperimentStatus;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.notify.decision.ExperimentNews;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.controller.notify.decision.RolloutNews;
import io.sluice.controller.notify.decision.Subscription;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Takes the news of each status that has been stored. It only queues, so no channel can delay a pass. */
public final class Notifier {
    private static final int REMEMBERED_HOLDS = 20_000;

    private final ChannelQueues queues;
    private final InstantSource clock;
    /** A status does not show that a hold came and went during one bake, as it does when a health check flaps. */
    private final Map<String, Boolean> announcedHolds = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_HOLDS)
            .executor(Runnable::run)
            .<String, Boolean>build()
            .asMap();

    Notifier(ChannelQueues queues, InstantSource clock) {
        this.queues = queues;
        this.clock = clock;
    }

    public void stored(Rollout read, RolloutStatus written, List<Notice> notices) {
        tell(read, now -> RolloutNews.of(read, written, notices, now));
    }

    public void stored(GatedDeployment read, ExperimentStatus written) {
        tell(read, now -> ExperimentNews.of(read, written, now));
    }

    private void tell(Resource object, Function<Instant, List<Notification>> news) {
        List<String> channels = Subscription.of(object.metadata()).channels();
        if (channels.isEmpty()) {
            return;
        }
        for (Notification notification : news.apply(clock.instant().truncatedTo(ChronoUnit.MILLIS))) {
            if (notification.kind() != Notification.Kind.HELD || announcedHolds.put(notification.id(), true) == null) {
                channels.forEach(channel -> queues.add(channel, notification));
            }
        }
    }
}
