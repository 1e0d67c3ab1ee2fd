package io.sluice.controller.notify.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sluice.api.Internal;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Reply;
import io.sluice.controller.backend.Secret;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.kube.client.RetryAfter;
import java.time.Duration;
import java.time.InstantSource;
import java.util.regex.Pattern;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;

/** Makes one try at sending. It looks the channel up each time, so a corrected address also serves what is queued. */
@Internal
public final class WebhookSender {
    private static final String ID_HEADER = "Idempotency-Key";
    private static final int TOO_MANY_REQUESTS = 429;
    private static final Pattern SLACK_ERROR = Pattern.compile("[a-z_]{1,60}");

    private final Channels channels;
    private final BackendClient client;
    private final InstantSource clock;

    public WebhookSender(Channels channels, BackendClient client, InstantSource clock) {
        this.channels = channels;
        this.client = client;
        this.clock = clock;
    }

    public SendResult send(String channelName, Notification notification) throws InterruptedException {
        try {
            Channel channel =
                    channels.named(channelName, notification.subject().key().namespace());
            return judge(channel, client.send("the channel", request(channel, notification), channel.credential()));
        } catch (UnusableChannel e) {
            return new SendResult.Unroutable(e.notice());
        } catch (BackendFailure e) {
            return new SendResult.Failed(e.getMessage(), false, Duration.ZERO);
        }
    }

    private static Request request(Channel channel, Notification notification) {
        byte[] body = channel.format().body(notification).toString().getBytes(UTF_8);
        return new Request.Builder()
                .url(channel.url())
                .header(ID_HEADER, notification.id())
                .header("User-Agent", "sluice")
                .post(RequestBody.create(body, MediaType.get(channel.format().mediaType())))
                .build();
    }

    private SendResult judge(Channel channel, Reply reply) {
        int status = reply.status();
        if (status / 100 == 2) {
            return new SendResult.Sent(channel.format().pace());
        }
        String why = reply.failure("").getMessage() + errorCode(channel, reply);
        if (status == TOO_MANY_REQUESTS || status / 100 == 5) {
            Duration wait = RetryAfter.delay(reply.header(RetryAfter.HEADER).orElse(null), clock.instant());
            return new SendResult.Failed(why, status == TOO_MANY_REQUESTS, wait);
        }
        return new SendResult.Refused(
                why + ". Have the operator check Secret " + Secret.CHANNEL_PREFIX + channel.name());
    }

    /** An error page tends to repeat the address, in any encoding. So only Slack's one-word answers are passed on. */
    private static String errorCode(Channel channel, Reply reply) {
        String word = reply.body().strip();
        boolean safe = channel.format() == ChannelFormat.SLACK
                && SLACK_ERROR.matcher(word).matches()
                && !channel.url().toString().contains(word);
        return safe ? " (" + word + ")" : "";
    }
}
