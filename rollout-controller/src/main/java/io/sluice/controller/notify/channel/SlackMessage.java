package io.sluice.controller.notify.channel;

import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.Messages;
import io.sluice.controller.notify.decision.Notification;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body for a Slack incoming webhook. Users' text goes into {@code plain_text} only, where nothing is a link or a
 * mention.
 *
 * @param text what a push notification shows
 */
@Internal
public record SlackMessage(
        String text,
        boolean mrkdwn,
        @JsonName("unfurl_links") boolean unfurlLinks,
        @JsonName("unfurl_media") boolean unfurlMedia,
        List<Block> blocks) {
    private static final int MAX_HEADER = 150;

    public record Block(String type, Text text) {}

    public record Text(
            String type,
            String text,
            @Nullable Boolean emoji,
            @Nullable Boolean verbatim) {}

    public static SlackMessage of(Notification notification) {
        List<Block> blocks = new ArrayList<>();
        // This measure counts more for &, < and > than their escapes take.
        String header = Messages.bounded(symbol(notification.kind().tone()) + " " + notification.title(), MAX_HEADER);
        blocks.add(new Block("header", plain(header)));
        notification.details().forEach(line -> blocks.add(new Block("section", plain(line))));
        // The command holds nothing of a user's but the object's name.
        blocks.add(new Block("section", new Text("mrkdwn", "`" + notification.command() + "`", null, true)));
        return new SlackMessage(escaped(notification.title()), false, false, false, blocks);
    }

    private static String symbol(Notification.Tone tone) {
        return switch (tone) {
            case PLAIN -> "🔵";
            case GOOD -> "🟢";
            case WARNING -> "🟡";
            case BAD -> "🔴";
        };
    }

    private static Text plain(String text) {
        return new Text("plain_text", escaped(text), false, null);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
