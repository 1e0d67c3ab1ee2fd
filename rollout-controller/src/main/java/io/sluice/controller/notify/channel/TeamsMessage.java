package io.sluice.controller.notify.channel;

import io.sluice.api.Internal;
import io.sluice.controller.notify.decision.Notification;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The body for a Teams workflow's webhook: an Adaptive Card of text runs, which unlike text blocks take no Markdown. */
@Internal
public record TeamsMessage(String type, List<Attachment> attachments) {
    /** The first with text runs. */
    private static final String CARD_VERSION = "1.2";

    /** A run does expand these, unless a space follows the braces. */
    private static final Pattern FUNCTION = Pattern.compile("\\{\\{(?=DATE|TIME)");

    public record Attachment(String contentType, Card content) {}

    public record Card(String type, String version, List<Paragraph> body) {}

    public record Paragraph(String type, List<TextRun> inlines) {}

    public record TextRun(
            String type,
            String text,
            @Nullable String weight,
            @Nullable String color,
            @Nullable String fontType) {}

    public static TeamsMessage of(Notification notification) {
        List<Paragraph> body = new ArrayList<>();
        body.add(paragraph(
                notification.title(), "Bolder", color(notification.kind().tone()), null));
        notification.details().forEach(line -> body.add(paragraph(line, null, null, null)));
        body.add(paragraph(notification.command(), null, null, "Monospace"));
        var card = new Card("AdaptiveCard", CARD_VERSION, body);
        return new TeamsMessage("message", List.of(new Attachment("application/vnd.microsoft.card.adaptive", card)));
    }

    private static String color(Notification.Tone tone) {
        return switch (tone) {
            case PLAIN -> "Default";
            case GOOD -> "Good";
            case WARNING -> "Warning";
            case BAD -> "Attention";
        };
    }

    private static Paragraph paragraph(
            String text, @Nullable String weight, @Nullable String color, @Nullable String font) {
        String literal = FUNCTION.matcher(text).replaceAll("{{ ");
        return new Paragraph("RichTextBlock", List.of(new TextRun("TextRun", literal, weight, color, font)));
    }
}
