package io.sluice.gatekeeper.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LanesTest {
    private final CompletableFuture<String> answer = new CompletableFuture<>();

    @AfterEach
    void release() {
        answer.complete("late");
    }

    @Test
    void aRequestThatGetsNoTurnInItsLaneFailsUnsent() throws Exception {
        var lanes = new Lanes(Duration.ofSeconds(1));
        var sent = new AtomicBoolean();
        fill(lanes, "flood");

        assertThatThrownBy(() -> lanes.run("flood", () -> sent.getAndSet(true)))
                .isInstanceOf(ApiFailure.class)
                .hasMessageContaining("too many requests");
        assertThat(lanes.run("other", () -> "served")).isEqualTo("served");
        release();
        assertThat(lanes.run("flood", () -> "served")).isEqualTo("served");
        assertThat(sent).isFalse();
    }

    @Test
    void fourFullLanesTakeEveryTurn() throws Exception {
        var lanes = new Lanes(Duration.ofSeconds(1));
        for (int i = 0; i < 4; i++) {
            fill(lanes, "flood-" + i);
        }

        assertThatThrownBy(() -> lanes.run("other", () -> "served")).hasMessageContaining("too many requests");
    }

    @Test
    void aFullQueueRefusesAtOnce() {
        var lanes = new Lanes(Duration.ofMinutes(1));
        for (int i = 0; i < 5000; i++) {
            assertThat(lanes.submit("flood", answer::join)).isNotDone();
        }

        assertThat(lanes.submit("flood", answer::join)).isCompletedExceptionally();
    }

    @Test
    void aRequestsOwnFailureReachesTheCaller() {
        ApiFailure refusal = ApiFailure.refused("no");

        assertThatThrownBy(() -> new Lanes().run("tenant", () -> {
                    throw refusal;
                }))
                .isSameAs(refusal);
    }

    private void fill(Lanes lanes, String lane) throws InterruptedException {
        var inFlight = new Semaphore(0);
        for (int i = 0; i < 16; i++) {
            CompletableFuture<String> reply = lanes.submit(lane, () -> {
                inFlight.release();
                return answer.join();
            });
            assertThat(reply).isNotDone();
        }
        inFlight.acquire(16);
    }
}
