package io.sluice.controller.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.kube.client.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RolloutCountsTest {

    private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");
    private static final ObjectKey SHOP = new ObjectKey("prod", "shop");
    private static final ObjectKey CART = new ObjectKey("prod", "cart");

    private Instant now = START;
    private boolean leading = true;
    private final RolloutCounts census = new RolloutCounts(() -> now, () -> leading);

    @Test
    void timeHeldIsSummedOverRolloutsButNotOverBlockersOfOneKind() {
        census.update(SHOP, heldBy("Gate", "Gate", "Schedule"));
        now = START.plusSeconds(10);
        census.update(CART, heldBy("Gate"));
        now = START.plusSeconds(15);
        census.update(SHOP, heldBy());
        now = START.plusSeconds(20);

        assertThat(census.secondsHeld("Gate")).isEqualTo(25);
        assertThat(census.secondsHeld("Schedule")).isEqualTo(15);
        assertThat(census.held("Gate")).isEqualTo(1);
        assertThat(census.held("Schedule")).isZero();
    }

    @Test
    void theLongestHoldCountsFromBeforeThisProcessStarted() {
        census.update(SHOP, heldBy("Gate"));

        assertThat(census.longestHoldSeconds("Gate")).isEqualTo(3600);
        census.update(SHOP, null);
        assertThat(census.longestHoldSeconds("Gate")).isZero();
        assertThat(census.undeployed()).isZero();
    }

    @Test
    void aStandbyReportsNothingUntilItLeads() {
        leading = false;
        census.update(SHOP, heldBy("Gate"));
        now = START.plusSeconds(10);
        assertThat(List.of(census.held("Gate"), census.undeployed())).containsOnly(0);
        assertThat(census.secondsHeld("Gate")).isZero();

        leading = true;
        now = START.plusSeconds(12);
        assertThat(List.of(census.held("Gate"), census.undeployed())).containsOnly(1);
        assertThat(census.secondsHeld("Gate")).isEqualTo(2);
    }

    private static RolloutStatus heldBy(String... kinds) {
        List<Blocker> blockers = Stream.of(kinds)
                .map(kind -> Blocker.of(kind, null, "held").holdingSince(START.minusSeconds(3600)))
                .toList();
        return Json.read(Json.write(Map.of("blockers", blockers)), RolloutStatus.class);
    }
}
