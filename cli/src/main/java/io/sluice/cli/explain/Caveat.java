package io.sluice.cli.explain;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutEvents;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something to know about a Rollout that holds no release.
 *
 * @param name the tag that it is about
 */
@Internal
public record Caveat(String kind, @Nullable String name, String message) {
    public static final String REJECTED = "Rejected";
    public static final String BAKE_PAUSED = "BakePaused";
    public static final String CONTENT_CHANGED = RolloutEvents.CONTENT_CHANGED;
    public static final String CHECKS_FOLLOW_RELEASE = "ChecksFollowRelease";
    public static final String TARGETS_FOLLOW_ROLLOUT = "TargetsFollowRollout";

    /** {@code history} lists them all. */
    private static final int MAX_EARLIER_REJECTIONS = 3;

    /** Those about the current release come first. */
    public static List<Caveat> on(Rollout rollout) {
        String current = Standing.of(rollout).version();
        List<Condition> conditions = rollout.status().conditions();
        List<Rejection> rejections = rejections(rollout);
        return Stream.of(
                        rejections.stream()
                                .filter(rejection -> current != null && rejection.isOf(current))
                                .map(rejection -> new Caveat(REJECTED, current, sentence(rejection))),
                        Conditions.find(conditions, CONTENT_CHANGED).filter(Condition::isTrue).stream()
                                .map(changed -> new Caveat(CONTENT_CHANGED, current, changed.message())),
                        Conditions.find(conditions, TARGETS_FOLLOW_ROLLOUT).filter(Condition::isFalse).stream()
                                .map(stray -> new Caveat(TARGETS_FOLLOW_ROLLOUT, null, stray.message())),
                        pause(rollout).stream().map(text -> new Caveat(BAKE_PAUSED, current, text)),
                        Conditions.find(conditions, CHECKS_FOLLOW_RELEASE).filter(Condition::isFalse).stream()
                                .map(untied -> new Caveat(CHECKS_FOLLOW_RELEASE, null, untied.message())),
                        rejections.stream()
                                .filter(rejection -> current == null || !rejection.isOf(current))
                                .limit(MAX_EARLIER_REJECTIONS)
                                .map(rejection -> new Caveat(REJECTED, rejection.tag(), sentence(rejection))))
                .flatMap(caveats -> caveats)
                .toList();
    }

    /** Newest first, with one that the controller has yet to store. */
    public static List<Rejection> rejections(Rollout rollout) {
        GoodReleases good = GoodReleases.of(rollout);
        return good.rejections().reversed().stream()
                .flatMap(rejection -> good.rejection(rejection.tag()).stream())
                .distinct()
                .toList();
    }

    public static String sentence(Rejection rejection) {
        return rejection.tag() + " was rejected"
                + Absent.ifBlank(rejection.user()).map(" by "::concat).orElse("")
                + (rejection.time() == null ? "" : " at " + Times.iso(rejection.time()))
                + Absent.ifBlank(rejection.message()).map(": "::concat).orElse("");
    }

    private static Optional<String> pause(Rollout rollout) {
        Standing.Bake bake = Standing.of(rollout).bake();
        if (bake == null || !bake.status().equals(BakeStatus.IN_PROGRESS.text())) {
            return Optional.empty();
        }
        if (bake.pausedSince() != null) {
            return Optional.of("The bake has been paused since " + Times.iso(bake.pausedSince())
                    + ", and has no expected end until every check is seen to be Healthy");
        }
        return Optional.ofNullable(bake.end())
                .filter(end -> bake.pausedSeconds() > 0)
                .map(end -> "The bake was paused for " + Times.rough(Duration.ofSeconds(bake.pausedSeconds()))
                        + ", and is now expected to end at " + Times.iso(end));
    }
}
