package io.sluice.controller.notify.channel;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import java.time.Duration;

/** How one try at sending went. No text in it holds the channel's address. */
@Internal
public sealed interface SendResult {
    /** {@code pause} is how long the channel should now be left alone. */
    record Sent(Duration pause) implements SendResult {}

    /** Another try may do better. {@code throttled} means that the channel is well, and asks us to slow down. */
    record Failed(String why, boolean throttled, Duration retryAfter) implements SendResult {}

    /** The channel said no, and would again. */
    record Refused(String why) implements SendResult {}

    record Unroutable(Notice why) implements SendResult {}
}
