package io.sluice.controller.notify;

import io.sluice.api.value.GoDuration;
import io.sluice.controller.notify.DeliveryReporter.Loss;
import io.sluice.controller.notify.channel.SendResult;
import io.sluice.controller.notify.channel.WebhookSender;
import io.sluice.controller.notify.decision.Notification;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees one notification through to its end: sent, refused or given up. */
final class Delivery {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

    /** One or two failures are a blip, and not worth an Event. */
    private static final int TRIES_BEFORE_WARNING = 3;

    private final WebhookSender sender;
    private final QueueLimits limits;
    private final DeliveryReporter reporter;
    private final InstantSource clock;

    Delivery(WebhookSender sender, QueueLimits limits, DeliveryReporter reporter, InstantSource clock) {
        this.sender = sender;
        this.limits = limits;
        this.reporter = reporter;
        this.clock = clock;
    }

    /** Returns how long to leave the channel alone afterwards. */
    Duration deliver(String channel, Notification notification) throws InterruptedException {
        Instant deadline = notification.time().plus(limits.maxAge());
        int failures = 0;
        for (int tries = 1; clock.instant().isBefore(deadline); tries++) {
            SendResult attempt = attempt(channel, notification);
            if (!(attempt instanceof SendResult.Failed failed)) {
                return settle(channel, notification, attempt);
            }
            failures += failed.throttled() ? 0 : 1;
            Duration pause = limits.pauseAfter(tries, failed.retryAfter());
            if (failures == limits.failures()) {
                reporter.lost(Loss.EXPIRED, channel, notification, "after " + tries + " tries, " + failed.why());
                return limits.pauseAfter(1, failed.retryAfter());
            }
            reporter.retrying();
            if (tries == TRIES_BEFORE_WARNING) {
                reporter.delayed(channel, notification, failed.why());
            }
            Thread.sleep(pause);
        }
        reporter.lost(
                Loss.EXPIRED,
                channel,
                notification,
                "the channel did not take it within " + GoDuration.format(limits.maxAge()));
        return Duration.ZERO;
    }

    private Duration settle(String channel, Notification notification, SendResult last) {
        if (last instanceof SendResult.Sent sent) {
            reporter.sent(channel, notification);
            return sent.pause();
        }
        if (last instanceof SendResult.Refused refused) {
            reporter.lost(Loss.REFUSED, channel, notification, refused.why());
        } else if (last instanceof SendResult.Unroutable unroutable) {
            reporter.unroutable(notification, unroutable.why());
        }
        return Duration.ZERO;
    }

    private SendResult attempt(String channel, Notification notification) throws InterruptedException {
        try {
            return sender.send(channel, notification);
        } catch (RuntimeException e) {
            // It must not end the channel's thread, and its message may quote the address.
            LOG.error(
                    "Sending to channel {} threw {} at {}",
                    channel,
                    e.getClass().getName(),
                    Arrays.stream(e.getStackTrace()).limit(5).toList());
            return new SendResult.Refused("sending failed; see the controller's log");
        }
    }
}
