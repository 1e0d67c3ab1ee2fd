package io.sluice.controller.notify;

import io.sluice.api.Notice;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.notify.channel.Channels;
import io.sluice.controller.notify.channel.UnusableChannel;
import io.sluice.controller.notify.decision.Notification.Subject;
import io.sluice.controller.notify.decision.Subscription;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.Reconciler;
import io.sluice.kube.work.WorkLoop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Warns of a channel that leads nowhere when it is named, and not only on the night that it is needed. */
final class SubscriptionCheck implements Reconciler {
    private final List<WatchCache<? extends Resource>> kinds;
    private final Shard shard;
    private final Channels channels;
    private final DeliveryReporter reporter;

    SubscriptionCheck(
            List<WatchCache<? extends Resource>> kinds, Shard shard, Channels channels, DeliveryReporter reporter) {
        this.kinds = kinds;
        this.shard = shard;
        this.channels = channels;
        this.reporter = reporter;
    }

    void watch(WorkLoop loop) {
        for (WatchCache<? extends Resource> kind : kinds) {
            kind.onChange((before, after) -> {
                if (after != null
                        && annotation(after).isPresent()
                        && (before == null || !annotation(before).equals(annotation(after)))) {
                    loop.enqueue(after.key());
                }
            });
        }
    }

    @Override
    public Collection<ObjectKey> allKeys() {
        return kinds.stream()
                .<Resource>flatMap(kind -> kind.all().stream())
                .filter(object -> annotation(object).isPresent())
                .map(Resource::key)
                .toList();
    }

    @Override
    public Optional<Instant> reconcile(ObjectKey key) throws ApiFailure {
        for (WatchCache<? extends Resource> kind : kinds) {
            Resource object = kind.get(key).filter(shard::owns).orElse(null);
            if (object != null) {
                problems(object).forEach(problem -> reporter.warn(Subject.of(kind.type(), object), problem));
            }
        }
        return Optional.empty();
    }

    private List<Notice> problems(Resource object) throws ApiFailure {
        Subscription subscription = Subscription.of(object.metadata());
        List<Notice> problems = new ArrayList<>();
        if (subscription.problem() != null) {
            problems.add(Notice.warning(UnusableChannel.UNKNOWN, subscription.problem()));
        }
        for (String channel : subscription.channels()) {
            try {
                channels.named(channel, object.metadata().namespace());
            } catch (UnusableChannel e) {
                problems.add(e.notice());
            } catch (BackendFailure e) {
                throw ApiFailure.unanswered(e.getMessage());
            }
        }
        return problems;
    }

    private static Optional<String> annotation(Resource object) {
        return object.metadata().annotation(RolloutAnnotations.NOTIFY);
    }
}
