package io.sluice.controller.notify;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.controller.notify.decision.Notification.Subject;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows what became of each notification. A channel's name is a tenant's text, so it is no metric's label. */
final class DeliveryReporter {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryReporter.class);

    enum Loss {
        UNROUTABLE,
        REFUSED,
        EXPIRED,
        OVERFLOW,
        STOPPED
    }

    private final BiConsumer<Subject, Notice> events;
    private final Counter sent;
    private final Counter retries;
    private final Map<Loss, Counter> losses = new EnumMap<>(Loss.class);

    DeliveryReporter(BiConsumer<Subject, Notice> events, MeterRegistry meters) {
        this.events = events;
        sent = outcome(meters, "sent");
        for (Loss loss : Loss.values()) {
            losses.put(loss, outcome(meters, loss.name().toLowerCase(Locale.ROOT)));
        }
        retries = Counter.builder("sluice.notification.retries")
                .description("Tries at sending that failed and will be repeated")
                .register(meters);
    }

    void sent(String channel, Notification notification) {
        sent.increment();
        LOG.debug("Told channel {}: {}", channel, notification.title());
    }

    void retrying() {
        retries.increment();
    }

    void delayed(String channel, Notification notification, String why) {
        warn(
                notification.subject(),
                Notice.warning("NotificationDelayed", "Still trying to tell " + describe(channel, notification, why)));
    }

    void lost(Loss loss, String channel, Notification notification, String why) {
        requireNonNull(losses.get(loss)).increment();
        warn(
                notification.subject(),
                Notice.warning("NotificationDropped", "Could not tell " + describe(channel, notification, why)));
    }

    void unroutable(Notification notification, Notice why) {
        requireNonNull(losses.get(Loss.UNROUTABLE)).increment();
        warn(notification.subject(), why);
    }

    void warn(Subject subject, Notice notice) {
        LOG.warn(
                "{} {}: {}: {}",
                subject.type().kind(),
                subject.key(),
                notice.reason(),
                Messages.bounded(notice.message()));
        events.accept(subject, notice);
    }

    private static String describe(String channel, Notification notification, String why) {
        return "channel " + channel + " \"" + notification.title() + "\": " + why;
    }

    private static Counter outcome(MeterRegistry meters, String outcome) {
        return Counter.builder("sluice.notifications")
                .description("Notifications to one channel, by how they ended")
                .tag("outcome", outcome)
                .register(meters);
    }
}
