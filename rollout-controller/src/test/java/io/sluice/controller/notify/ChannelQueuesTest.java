package io.sluice.controller.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.sluice.api.Notice;
import io.sluice.controller.Fixtures;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.MockBackend;
import io.sluice.controller.backend.Secret;
import io.sluice.controller.notify.channel.Channel;
import io.sluice.controller.notify.channel.Channels;
import io.sluice.controller.notify.channel.WebhookSender;
import io.sluice.kube.work.Backoff;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The queue, the retries and the HTTP client together, with short limits. */
class ChannelQueuesTest {
    @RegisterExtension
    static final WireMockExtension RECEIVER = MockBackend.extension();

    private static final QueueLimits LIMITS = new QueueLimits(
            3,
            4,
            new Backoff(Duration.ofMillis(1), Duration.ofMillis(5)),
            Duration.ofMinutes(1),
            Duration.ofMillis(50));

    private final List<Notice> events = new CopyOnWriteArrayList<>();
    private final MeterRegistry meters = new SimpleMeterRegistry();

    private ChannelQueues outbox(Duration deadline, String format) {
        Channels channels = (name, namespace) -> Channel.of(
                name,
                secret(Map.of("format", format, "url", MockBackend.url(RECEIVER) + "/hidden\n", "token", "key")),
                namespace);
        var receipts = new DeliveryReporter((subject, notice) -> events.add(notice), meters);
        var courier = new WebhookSender(channels, new BackendClient(deadline, 1000), InstantSource.system());
        return new ChannelQueues(new Delivery(courier, LIMITS, receipts, InstantSource.system()), LIMITS, receipts);
    }

    private ChannelQueues outbox() {
        return outbox(Duration.ofMinutes(1), "cloudevents");
    }

    private static Secret secret(Map<String, String> entries) {
        return new Secret(
                Fixtures.meta("sluice-channel-ops", 1, Map.of()),
                entries.entrySet().stream()
                        .collect(toMap(
                                Map.Entry::getKey,
                                entry -> Base64.getEncoder()
                                        .encodeToString(entry.getValue().getBytes(UTF_8)))));
    }

    private void awaitOutcome(String outcome, int count) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> meters.counter("sluice.notifications", "outcome", outcome)
                                .count()
                        == count);
    }

    @ParameterizedTest
    @CsvSource({
        "Slack, application/json, blocks",
        "teams, application/json, AdaptiveCard",
        "cloudevents, application/cloudevents+json, specversion"
    })
    void postsEachFormatWithItsIdAndToken(String format, String mediaType, String mark) {
        RECEIVER.stubFor(WireMock.post("/hidden").willReturn(WireMock.status(202)));
        try (ChannelQueues outbox = outbox(Duration.ofMinutes(1), format)) {
            outbox.add("ops", News.saying("a"));
            awaitOutcome("sent", 1);
        }

        RECEIVER.verify(
                1,
                WireMock.postRequestedFor(WireMock.anyUrl())
                        .withHeader("Content-Type", WireMock.containing(mediaType))
                        .withHeader("Authorization", WireMock.equalTo("Bearer key"))
                        .withHeader(
                                "Idempotency-Key",
                                WireMock.equalTo(News.saying("a").id()))
                        .withRequestBody(WireMock.containing(mark)));
    }

    @ParameterizedTest
    @CsvSource({"500, expired, 4", "404, refused, 1", "302, refused, 1"})
    void givesUpOnOneMessageAndGoesOnToTheNext(int status, String outcome, int tries) {
        RECEIVER.stubFor(WireMock.post("/hidden")
                .willReturn(
                        WireMock.status(status).withHeader("Location", "/other").withBody("no route /hidden")));
        try (ChannelQueues outbox = outbox()) {
            outbox.add("ops", News.saying("a"));
            outbox.add("ops", News.saying("b"));
            awaitOutcome(outcome, 2);
        }

        assertThat(RECEIVER.getAllServeEvents()).hasSize(2 * tries);
        assertThat(events)
                .anyMatch(event -> event.reason().equals("NotificationDropped"))
                .noneMatch(event -> event.message().contains("hidden"));
    }

    @Test
    void beingThrottledUsesUpNoTries() {
        RECEIVER.stubFor(WireMock.post("/hidden").willReturn(WireMock.status(429)));
        try (ChannelQueues outbox = outbox()) {
            outbox.add("ops", News.saying("a"));
            Awaitility.await().until(() -> RECEIVER.getAllServeEvents().size() > 2 * LIMITS.failures());
            RECEIVER.stubFor(WireMock.post("/hidden").willReturn(WireMock.status(200)));
            awaitOutcome("sent", 1);
        }

        assertThat(events).extracting(Notice::reason).containsExactly("NotificationDelayed");
    }

    @Test
    void aReceiverThatHangsIsGivenUp() {
        RECEIVER.stubFor(
                WireMock.post("/hidden").willReturn(WireMock.status(200).withFixedDelay(60_000)));
        try (ChannelQueues outbox = outbox(Duration.ofMillis(50), "slack")) {
            outbox.add("ops", News.saying("a"));
            awaitOutcome("expired", 1);
        }

        assertThat(events.getLast().message()).contains("did not answer within 50 ms");
    }

    @Test
    void aFullQueueAndAStopLoseMessagesButNotSilently() {
        RECEIVER.stubFor(
                WireMock.post("/hidden").willReturn(WireMock.status(429).withHeader("Retry-After", "3600")));
        try (ChannelQueues outbox = outbox()) {
            IntStream.range(0, 5).forEach(index -> outbox.add("ops", News.saying("n" + index)));
            assertThat(outbox.size()).isEqualTo(LIMITS.capacity());
        }

        awaitOutcome("overflow", 2);
        awaitOutcome("stopped", 3);
        assertThat(events).hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({
        "discord, https://example.com/hidden, needs the entry format",
        "slack, example.com/hidden, needs the entry url",
        "slack, '', needs the entry url"
    })
    void aSecretThatIsIncompleteSaysWhatItLacks(String format, String url, String remedy) {
        assertThatThrownBy(() -> Channel.of("ops", secret(Map.of("format", format, "url", url)), "shop"))
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("hidden");
    }
}
