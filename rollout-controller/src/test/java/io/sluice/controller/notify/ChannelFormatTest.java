package io.sluice.controller.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sluice.controller.notify.channel.ChannelFormat;
import io.sluice.controller.notify.channel.SlackMessage;
import io.sluice.controller.notify.channel.TeamsMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelFormatTest {
    private static final String MARKUP =
            "<!channel> <https://example.com|click> [a](b) *&* {{DATE(2026-01-01T00:00:00Z)}} \"";

    @Test
    void slackGetsUsersTextEscapedAndAsPlainText() {
        SlackMessage message = SlackMessage.of(News.saying(MARKUP));

        assertThat(message.mrkdwn()).isFalse();
        assertThat(ChannelFormat.SLACK.body(News.saying(MARKUP)).toString())
                .contains("&lt;!channel&gt;", "*&amp;*")
                .doesNotContain("<");
        assertThat(message.blocks())
                .filteredOn(block -> block.text().text().contains("channel"))
                .hasSize(2)
                .allMatch(block -> block.text().type().equals("plain_text"));
    }

    @Test
    void slacksLimitsOnLengthHoldAfterEscaping() {
        List<SlackMessage.Block> blocks =
                SlackMessage.of(News.saying("&".repeat(5000))).blocks();

        assertThat(blocks.get(0).text().text()).hasSizeLessThanOrEqualTo(150);
        assertThat(blocks.get(1).text().text()).hasSizeLessThanOrEqualTo(3000);
    }

    @Test
    void teamsGetsTextRunsWithNoFunctionLeftInThem() {
        assertThat(TeamsMessage.of(News.saying(MARKUP))
                        .attachments()
                        .getFirst()
                        .content()
                        .body())
                .flatMap(TeamsMessage.Paragraph::inlines)
                .allMatch(run -> run.type().equals("TextRun"))
                .map(TeamsMessage.TextRun::text)
                .contains(MARKUP.replace("{{", "{{ "));
    }

    @Test
    void aCloudEventHasTheFieldsOfTheManualAndTheTextAsItIs() throws IOException {
        String manual = Files.readString(Path.of("../docs/guides/notifications.md"));
        JsonObject example = JsonParser.parseString(manual.split("```json\n")[1].split("```")[0])
                .getAsJsonObject();

        JsonObject event = ChannelFormat.CLOUDEVENTS.body(News.saying(MARKUP));

        assertThat(event.keySet()).isEqualTo(example.keySet());
        assertThat(event.getAsJsonObject("data").keySet())
                .isEqualTo(example.getAsJsonObject("data").keySet());
        assertThat(event.getAsJsonObject("data").get("title").getAsString()).isEqualTo(MARKUP);
    }
}
