package io.sluice.controller.health.decision;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How something is doing, and why.
 *
 * @param failedAt when it failed, if it says so itself
 * @param until when the verdict may change though nothing that is watched does
 */
public record Verdict(
        State state,
        String message,
        @Nullable Instant failedAt,
        @Nullable Instant until) {
    private static final Pattern DIGEST = Pattern.compile("(@sha\\d+:[0-9a-f]{12})[0-9a-f]+");

    /** From best to worst. */
    public enum State {
        HEALTHY(HealthCheck.HEALTHY),
        PENDING(HealthCheck.PENDING),
        UNHEALTHY(HealthCheck.UNHEALTHY);

        private final String word;

        State(String word) {
            this.word = word;
        }

        String word() {
            return word;
        }
    }

    public static Verdict healthy(String message) {
        return new Verdict(State.HEALTHY, message, null, null);
    }

    public static Verdict pending(String message) {
        return new Verdict(State.PENDING, message, null, null);
    }

    public static Verdict unhealthy(String message, @Nullable Instant failedAt) {
        return new Verdict(State.UNHEALTHY, message, failedAt, null);
    }

    /** A failure that counts only once it has lasted. */
    static Verdict unhealthyAfter(Duration grace, String message, @Nullable Instant since, Instant now) {
        return unhealthy(message, since).notBefore(since == null ? now : since.plus(grace), now);
    }

    /** Pending until that time. */
    Verdict notBefore(Instant time, Instant now) {
        return now.isBefore(time) ? new Verdict(State.PENDING, message, null, time) : this;
    }

    /** The verdict on a whole: that of its worst parts, or the given one if all are healthy. */
    public static Verdict worstOf(List<Verdict> parts, Verdict otherwise) {
        State worst = parts.stream()
                .map(Verdict::state)
                .max(Comparator.naturalOrder())
                .orElse(State.HEALTHY);
        Instant until = parts.stream()
                .map(Verdict::until)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        if (worst == State.HEALTHY) {
            return until == null ? otherwise : otherwise.lookingAgainBy(until);
        }
        List<Verdict> culprits =
                parts.stream().filter(part -> part.state == worst).toList();
        return new Verdict(
                worst,
                Messages.listed(
                        culprits.stream().map(Verdict::message).distinct().toList()),
                culprits.stream()
                        .map(Verdict::failedAt)
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                until);
    }

    public boolean isHealthy() {
        return state == State.HEALTHY;
    }

    @Internal
    public Verdict lookingAgainBy(Instant time) {
        return new Verdict(state, message, failedAt, until != null && until.isBefore(time) ? until : time);
    }

    /** Puts the subject before a message that is worded to follow it. Digests are cut, to leave room for the cause. */
    public Verdict about(String kind, ObjectKey key) {
        return new Verdict(
                state, kind + " " + key + " " + DIGEST.matcher(message).replaceAll("$1"), failedAt, until);
    }
}
