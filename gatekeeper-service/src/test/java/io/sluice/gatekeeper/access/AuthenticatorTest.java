package io.sluice.gatekeeper.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.gatekeeper.read.Lanes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthenticatorTest {
    private final AtomicInteger reviews = new AtomicInteger();
    private final Authenticator authenticator = new Authenticator(
            token -> {
                reviews.incrementAndGet();
                return Optional.of(new Reviews.User("system:serviceaccount:shop:" + token, null, null, null));
            },
            new Lanes());

    @ParameterizedTest
    @CsvSource({"100, 0, 0", "12000, 1900, 12000"})
    void tokensPastTheLimitAreReviewedAgainAndStillServed(int tokens, int atLeast, int atMost) throws Refusal {
        for (int i = 0; i < 2 * tokens; i++) {
            String token = "t" + i % tokens;
            assertThat(authenticator
                            .authenticate("Bearer " + token, "here", Deadline.after(Duration.ofMinutes(1)))
                            .name())
                    .endsWith(token);
        }
        assertThat(reviews.get() - tokens).isBetween(atLeast, atMost);
    }
}
