package io.sluice.gatekeeper.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class OverdueStatusesTest {
    private static final ObjectKey GATE = new ObjectKey("shop", "orders");

    private final AtomicLong clock = new AtomicLong();
    private final OverdueStatuses arrears = new OverdueStatuses(clock::get);

    @Test
    void aGateThatNoPassSettlesBecomesOverdueHoweverOftenItIsQueued() {
        arrears.due(GATE);
        clock.addAndGet(Duration.ofSeconds(14).toNanos());
        arrears.due(GATE);
        assertThat(arrears.overdue()).isEmpty();

        clock.addAndGet(Duration.ofSeconds(2).toNanos());

        assertThat(arrears.overdue()).containsExactly(GATE);
    }

    @Test
    void aStatusThatIsKnownToBeWrongIsOverdueUntilSettled() {
        arrears.wrong(GATE);
        arrears.due(GATE);
        assertThat(arrears.overdue()).containsExactly(GATE);

        arrears.settled(GATE);

        assertThat(arrears.overdue()).isEmpty();
    }
}
