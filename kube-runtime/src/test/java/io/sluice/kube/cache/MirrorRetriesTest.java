package io.sluice.kube.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParseException;
import io.sluice.api.MetadataOnly;
import io.sluice.kube.cache.MirrorRetries.Retry;
import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MirrorRetriesTest {
    private static final ApiFailure OUTAGE = ApiFailure.unanswered("no answer");

    private final MirrorRetries retries = new MirrorRetries(Duration.ofSeconds(5));

    @Test
    void anOutageIsRetriedAtLeastEveryTwoSeconds() {
        assertThat(sixPauses(OUTAGE)).containsExactly(250L, 500L, 1000L, 2000L, 2000L, 2000L);
    }

    @Test
    void anUnreadableObjectIsRetriedMoreSlowly() {
        ApiFailure unreadable = ApiFailure.undecodable(MetadataOnly.NAMESPACE, new JsonParseException("not a number"));

        assertThat(sixPauses(unreadable)).containsExactly(250L, 500L, 1000L, 2000L, 4000L, 5000L);
    }

    @Test
    void aHealthyWatchThatBreaksIsReplacedAtOnceAndClearsTheFailures() {
        assertThat(sixPauses(OUTAGE)).endsWith(2000L);

        assertThat(retries.after(OUTAGE, new Freshness.Live(), Duration.ofSeconds(2)))
                .isEqualTo(new Retry(new Freshness.Starting(), Duration.ZERO));
        assertThat(sixPauses(OUTAGE)).startsWith(250L);
    }

    @Test
    void aWatchThatBreaksAtOnceAndAListThatHangsAreBothFailures() {
        assertThat(retries.after(OUTAGE, new Freshness.Live(), Duration.ofSeconds(1)))
                .isEqualTo(new Retry(new Freshness.Stale(OUTAGE), Duration.ofMillis(250)));
        assertThat(retries.after(OUTAGE, new Freshness.Starting(), Duration.ofSeconds(15)))
                .isEqualTo(new Retry(new Freshness.Stale(OUTAGE), Duration.ofMillis(500)));
    }

    private List<Long> sixPauses(ApiFailure cause) {
        return Stream.generate(() -> retries.after(cause, new Freshness.Stale(cause), Duration.ZERO))
                .limit(6)
                .map(retry -> retry.pause().toMillis())
                .toList();
    }
}
