package io.sluice.sandbox.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.sluice.sandbox.NotOnThisCluster;
import java.time.Duration;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class ChaosIT {
    /** Other tests share the machine, so a watch gets longer than in the demo. What a replica has shown gets no time. */
    private static final Soak.Settings ONE_ROUND =
            new Soak.Settings(1, Duration.ZERO, Duration.ofSeconds(1), Duration.ofSeconds(10));

    @Test
    void everyInvariantHoldsThroughOneRoundOfFaults() {
        var progress = new StringJoiner("\n");
        Soak.Outcome outcome;
        try {
            outcome = Soak.run(ONE_ROUND, progress::add);
        } catch (NotOnThisCluster e) {
            outcome = abort(e.getMessage());
        }

        assertThat(outcome.passed())
                .as("%s%n%s", progress, Chaos.report(outcome))
                .isTrue();
        assertThat(outcome.faults()).hasSize(21);
        assertThat(outcome.failovers()).hasSize(3);
        // The faults alone bring this much about, so less means that the verdict did not see it.
        Verdict.Tally tally = outcome.verdict().tally();
        assertThat(tally.deploys()).isGreaterThan(30);
        assertThat(tally.holds()).isGreaterThanOrEqualTo(7);
        assertThat(tally.annotations()).isGreaterThanOrEqualTo(2);
        Verdict.Delivery delivery = tally.delivery();
        assertThat(delivery.passes()).isGreaterThanOrEqualTo(10);
        assertThat(delivery.rollbacks()).isGreaterThanOrEqualTo(3);
        assertThat(delivery.promotions()).isGreaterThanOrEqualTo(2);
        assertThat(delivery.dependentDeploys()).isGreaterThanOrEqualTo(4);
        assertThat(delivery.blueDeploys()).isGreaterThanOrEqualTo(4);
    }
}
