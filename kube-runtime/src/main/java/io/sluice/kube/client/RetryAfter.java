package io.sluice.kube.client;

import io.sluice.api.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Reads the value of a {@code Retry-After} header. A server can ask for any delay, so each caller sets a limit. */
@Internal
public final class RetryAfter {
    public static final String HEADER = "Retry-After";

    private static final Pattern SECONDS = Pattern.compile("[0-9]{1,18}");

    private RetryAfter() {}

    /** The delay, given as seconds or as an HTTP date. It is zero if the value is missing, unreadable or in the past. */
    public static Duration delay(@Nullable String value, Instant now) {
        return seconds(value)
                .or(() -> date(value).filter(now::isBefore).map(date -> Duration.between(now, date)))
                .orElse(Duration.ZERO);
    }

    /** For a server that never sends a date. */
    static Optional<Duration> seconds(@Nullable String value) {
        return Optional.ofNullable(value)
                .filter(SECONDS.asMatchPredicate())
                .map(digits -> Duration.ofSeconds(Long.parseLong(digits)));
    }

    // OkHttp knows all three of HTTP's date formats, but offers its parser only through Headers.
    private static Optional<Instant> date(@Nullable String value) {
        return Optional.ofNullable(value)
                .map(text -> new Headers.Builder()
                        .addUnsafeNonAscii(HEADER, text)
                        .build()
                        .getInstant(HEADER));
    }
}
