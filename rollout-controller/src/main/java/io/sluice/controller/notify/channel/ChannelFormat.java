package io.sluice.controller.notify.channel;

import com.google.gson.JsonObject;
import io.sluice.api.Internal;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.kube.client.Json;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/** What a channel takes. */
@Internal
public enum ChannelFormat {
    SLACK,
    TEAMS,
    CLOUDEVENTS;

    public static Optional<ChannelFormat> named(String text) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(text))
                .findFirst();
    }

    public String mediaType() {
        return (this == CLOUDEVENTS ? "application/cloudevents+json" : "application/json") + "; charset=utf-8";
    }

    public JsonObject body(Notification notification) {
        return Json.write(
                switch (this) {
                    case SLACK -> SlackMessage.of(notification);
                    case TEAMS -> TeamsMessage.of(notification);
                    case CLOUDEVENTS -> CloudEvent.of(notification);
                });
    }

    /** The pause after a message. Slack takes one a second, and may accept more without ever showing them. */
    public Duration pace() {
        return this == CLOUDEVENTS ? Duration.ZERO : Duration.ofSeconds(1);
    }
}
