package io.sluice.kube.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
    private static final Instant NOW = Instant.parse("2026-03-02T10:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0                               | 0                  | 0
            90                              | 90                 | 90
            999                             | 999                | 999
            1000                            | 1000               | 0
            999999999999999999              | 999999999999999999 | 0
            9999999999999999999             | 0                  | 0
            -5                              | 0                  | 0
            1.5                             | 0                  | 0
            bientôt                         | 0                  | 0
            ''                              | 0                  | 0
                                            | 0                  | 0
            Mon, 02 Mar 2026 10:02:00 GMT   | 120                | 0
            Mon, 2 Mar 2026 11:02:00 +0100  | 120                | 0
            Monday, 02-Mar-26 10:02:00 GMT  | 120                | 0
            Mon Mar  2 10:02:00 2026        | 120                | 0
            Mon, 02 Mar 2026 09:59:00 GMT   | 0                  | 0
            """)
    void readsSecondsAndDates(@Nullable String value, long seconds, long fromTheApiServer) {
        assertThat(RetryAfter.delay(value, NOW)).isEqualTo(Duration.ofSeconds(seconds));
        assertThat(Transport.retryAfter(value)).isEqualTo(Duration.ofSeconds(fromTheApiServer));
    }
}
