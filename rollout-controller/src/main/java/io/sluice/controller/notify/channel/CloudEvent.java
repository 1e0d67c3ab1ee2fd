package io.sluice.controller.notify.channel;

import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Blocker;
import io.sluice.controller.notify.decision.Notification;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A CloudEvent 1.0 in the JSON format, which goes over HTTP in structured mode. */
record CloudEvent(
        String specversion,
        String id,
        String source,
        String type,
        @Nullable String subject,
        Instant time,
        String datacontenttype,
        Data data) {

    record Data(
            String kind,
            String namespace,
            String name,
            @Nullable String tag,
            String title,
            List<String> details,
            List<Blocker> blockers,
            String command) {}

    static CloudEvent of(Notification notification) {
        ResourceType<?> type = notification.subject().type();
        ObjectKey key = notification.subject().key();
        return new CloudEvent(
                "1.0",
                notification.id(),
                "/apis/%s/namespaces/%s/%s/%s".formatted(type.apiVersion(), key.namespace(), type.plural(), key.name()),
                notification.kind().type(),
                // An attribute may hold no control character, and a pin may.
                Optional.ofNullable(notification.tag()).map(Messages::bounded).orElse(null),
                notification.time(),
                "application/json",
                new Data(
                        type.kind(),
                        key.namespace(),
                        key.name(),
                        notification.tag(),
                        notification.title(),
                        notification.details(),
                        notification.blockers(),
                        notification.command()));
    }
}
