package io.sluice.kube.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FreshnessTrackerTest {
    private static final Freshness DOWN = new Freshness.Stale(ApiFailure.unanswered("no answer"));

    private final List<Freshness> announced = new ArrayList<>();
    private final FreshnessTracker tracker = new FreshnessTracker("gates", this::announce);

    @Test
    void thePauseDoublesUpToFiveSeconds() {
        List<Long> pauses = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            pauses.add(tracker.pauseBeforeListing().toMillis());
            tracker.become(DOWN);
        }

        assertThat(pauses).containsExactly(0L, 100L, 200L, 400L, 800L, 1600L, 3200L, 5000L, 5000L);
    }

    @Test
    void eitherTrustedStateClearsTheFailures() {
        for (Freshness trusted : List.of(new Freshness.Live(), new Freshness.NotServed())) {
            tracker.become(DOWN);
            assertThat(tracker.pauseBeforeListing()).isEqualTo(Duration.ofMillis(100));
            tracker.become(trusted);
            assertThat(tracker.pauseBeforeListing()).isZero();
        }
    }

    @Test
    void onlyAChangeOfStateIsAnnouncedButTheLatestCauseIsKept() {
        var refused = new Freshness.Stale(ApiFailure.refused("no"));
        assertThat(tracker.current().isTrusted()).isFalse();

        List.of(new Freshness.Live(), new Freshness.Live(), DOWN, refused).forEach(tracker::become);

        assertThat(announced).containsExactly(new Freshness.Live(), DOWN);
        assertThat(tracker.current()).isEqualTo(refused);
    }

    private void announce() {
        announced.add(tracker.current());
    }
}
