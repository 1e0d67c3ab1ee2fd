package io.sluice.controller.rollout.decision.bake;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.rollout.BakeClock;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import io.sluice.controller.rollout.decision.input.MaxAge;
import io.sluice.controller.rollout.decision.input.TimeMath;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a bake's checks prove. A built-in check writes only when its verdict changes, so a Healthy may be what a dead
 * evaluator left behind. The bake therefore asks each to confirm, now and then and before it passes.
 */
record BakeEvidence(List<CheckState> selected, Instant now) {
    /** For how long the clock runs on while a confirmation is awaited. */
    private static final Duration ANSWER_TIME = Duration.ofSeconds(10);

    /** The greatest age of the newest and of the oldest confirmation on which a bake passes. */
    private static final Duration NEWEST = Duration.ofSeconds(10);

    private static final Duration OLDEST = Duration.ofMinutes(2);

    /** The time between confirmations, which is the most that a crash takes back. */
    static Duration period(Duration bakeTime) {
        return TimeMath.within(
                TimeMath.roundedUp(bakeTime.dividedBy(10)), Duration.ofSeconds(30), Duration.ofMinutes(5));
    }

    List<BakeClock.CheckRef> references() {
        return checks().map(check -> new BakeClock.CheckRef(
                        check.key().toString(),
                        check.metadata().uid(),
                        check.metadata().generation()))
                .toList();
    }

    /** Why the time so far proves nothing: a check has gone, or one was edited while the clock stood. */
    Optional<String> loss(List<BakeClock.CheckRef> before, boolean paused) {
        List<BakeClock.CheckRef> present = references();
        return before.stream()
                .filter(old -> !present.contains(old))
                .flatMap(old -> present.stream()
                                .anyMatch(check -> check.name().equals(old.name())
                                        && check.uid().equals(old.uid()))
                        ? Stream.of("HealthCheck " + old.name() + " was edited while the bake was paused")
                                .filter(why -> paused)
                        : Stream.of("HealthCheck " + old.name() + " was deleted or is no longer selected"))
                .findFirst();
    }

    /** Until when some check may have gone unwatched. */
    Optional<Instant> unwatchedUntil() {
        return selected.stream()
                .flatMap(one -> Stream.concat(
                        Stream.ofNullable(one.trace().unknownUntil()),
                        Stream.ofNullable(one.check().status().observedSince())
                                .filter(since -> one.check().isBuiltIn())))
                .max(Comparator.naturalOrder());
    }

    /** Whether a check was not Healthy for a while after the given instant, and recovered before a pass saw that. */
    boolean lapsedAfter(Instant time) {
        return selected.stream()
                .flatMap(BakeEvidence::lapses)
                .anyMatch(lapse -> lapse.isAfter(time) && !lapse.isAfter(now));
    }

    List<HealthCheck> notHealthy() {
        return checks().filter(check -> !MaxAge.isHealthy(check, now)).toList();
    }

    /** The Healthy checks whose evaluator has not answered in time. */
    List<HealthCheck> silent() {
        return builtIn()
                .filter(check -> answerDeadline(check)
                        .filter(deadline -> !now.isBefore(deadline))
                        .isPresent())
                .toList();
    }

    /** From when the checks have not all been Healthy, as far as they say. */
    Instant troubledSince() {
        return selected.stream()
                .filter(one -> !MaxAge.isHealthy(one.check(), now))
                .flatMap(BakeEvidence::signsOfTrouble)
                .min(Comparator.naturalOrder())
                .orElse(now);
    }

    /** Until when every built-in check is known to have been evaluated; empty if there is none. */
    Optional<Instant> evaluatedUntil() {
        return builtIn().map(BakeEvidence::lastEvaluated).min(Comparator.naturalOrder());
    }

    /** Whether a restart of the controller would take back time that is not stored as confirmed. */
    boolean needsConfirming(Instant confirmed) {
        return checks().anyMatch(check ->
                check.isBuiltIn() || MaxAge.of(check).isPresent() || check.changedSince(confirmed.plusSeconds(1)));
    }

    boolean isFresh(Instant bakeStart) {
        return builtIn()
                        .map(BakeEvidence::lastEvaluated)
                        .allMatch(time -> !time.isBefore(TimeMath.max(bakeStart, now.minus(OLDEST))))
                && builtIn().map(BakeEvidence::lastEvaluated).max(Comparator.naturalOrder()).stream()
                        .allMatch(time -> !time.isBefore(now.minus(NEWEST)));
    }

    /** Asks the built-in checks that were last evaluated before the given instant, unless an answer is awaited. */
    List<CheckWrite> requests(Instant needed) {
        if (builtIn().anyMatch(check -> check.status().awaitsConfirmation())) {
            return List.of();
        }
        return builtIn()
                .filter(check -> lastEvaluated(check).isBefore(needed))
                .map(check -> new CheckWrite(
                        check,
                        check.status()
                                .withTimes(
                                        check.status().lastCheckTime(),
                                        check.status().observedSince(),
                                        now)))
                .toList();
    }

    /** When a check next stops counting by the clock alone. */
    Optional<Instant> nextLapse() {
        return checks().flatMap(check ->
                        MaxAge.expiry(check)
                                .map(expiry -> expiry.plusSeconds(1))
                                .or(() -> answerDeadline(check))
                                .stream())
                .filter(now::isBefore)
                .min(Comparator.naturalOrder());
    }

    /** The trace may trail the cache, and then still has a check that is Healthy as not. */
    private static Stream<Instant> lapses(CheckState one) {
        HealthCheck check = one.check();
        return present(
                one.trace().lastLapse(),
                check.isHealthy() ? one.trace().notHealthySince() : null,
                check.isHealthy() && check.isBuiltIn() ? check.status().lastChangeTime() : null);
    }

    /** A built-in check that is not Healthy gives the start of its evaluation as its {@code lastCheckTime}. */
    private static Stream<Instant> signsOfTrouble(CheckState one) {
        HealthCheck check = one.check();
        return check.isHealthy()
                ? MaxAge.expiry(check).stream()
                : present(
                        one.trace().notHealthySince(),
                        check.status().lastChangeTime(),
                        check.isBuiltIn() ? check.status().lastCheckTime() : null);
    }

    private static Stream<Instant> present(@Nullable Instant... times) {
        return Stream.of(times).filter(Objects::nonNull).map(Objects::requireNonNull);
    }

    private static Optional<Instant> answerDeadline(HealthCheck check) {
        return Optional.ofNullable(check.status().confirmationRequestTime())
                .filter(asked -> check.isBuiltIn() && check.status().awaitsConfirmation())
                .map(asked -> asked.plus(ANSWER_TIME));
    }

    private static Instant lastEvaluated(HealthCheck check) {
        return requireNonNullElse(check.status().lastCheckTime(), Instant.EPOCH);
    }

    private Stream<HealthCheck> builtIn() {
        return checks().filter(HealthCheck::isBuiltIn);
    }

    private Stream<HealthCheck> checks() {
        return selected.stream().map(CheckState::check);
    }
}
