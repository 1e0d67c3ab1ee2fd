package io.sluice.api.rollout;

import static java.util.Objects.requireNonNull;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.UnknownFields;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One deploy and its bake. The CRD describes each field.
 *
 * @param awaitingTargets true while a target does not hold this entry's tag, which makes the entry no success
 * @param writtenTime when the targets were last found to have taken the tag
 */
public record HistoryEntry(
        @Nullable Long id,
        Release version,
        Instant timestamp,
        @Nullable String message,
        @Nullable TriggeredBy triggeredBy,
        @Nullable String bakeStatus,
        @Nullable String bakeStatusMessage,
        @Nullable Instant bakeStartTime,
        @Nullable Instant bakeEndTime,
        @Nullable List<FailedHealthCheck> failedHealthChecks,
        @Nullable Instant lastRetryTimestamp,
        @Nullable Boolean awaitingTargets,
        @Nullable Instant writtenTime,
        @Nullable Cause cause,
        @Nullable UnknownFields unknown,
        @Nullable BakeClock bakeClock,
        @Nullable Instant stalledSince,
        @Nullable Instant admittedTime,
        @Nullable Boolean noTarget,
        @Nullable Boolean resumed,
        @Nullable Boolean backedOut,
        @Nullable Instant unhealthySince,
        @Nullable Instant recoveredTime,
        @Nullable Boolean gatesBypassed) {

    public HistoryEntry {
        requireNonNull(version, "a history entry has no version");
        requireNonNull(timestamp, "a history entry has no timestamp");
    }

    public HistoryEntry(
            @Nullable Long id,
            Release version,
            Instant timestamp,
            @Nullable String message,
            @Nullable TriggeredBy triggeredBy,
            @Nullable String bakeStatus,
            @Nullable String bakeStatusMessage,
            @Nullable Instant bakeStartTime,
            @Nullable Instant bakeEndTime,
            @Nullable List<FailedHealthCheck> failedHealthChecks,
            @Nullable Instant lastRetryTimestamp,
            @Nullable Boolean awaitingTargets,
            @Nullable Instant writtenTime,
            @Nullable Cause cause,
            @Nullable UnknownFields unknown) {
        this(
                id,
                version,
                timestamp,
                message,
                triggeredBy,
                bakeStatus,
                bakeStatusMessage,
                bakeStartTime,
                bakeEndTime,
                failedHealthChecks,
                lastRetryTimestamp,
                awaitingTargets,
                writtenTime,
                cause,
                unknown,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public record TriggeredBy(String kind, String name) {
        public static final TriggeredBy SYSTEM = new TriggeredBy("System", "rollout-controller");

        public static TriggeredBy user(String name) {
            return new TriggeredBy("User", name);
        }
    }

    /** What brought the deploy about, spelled as it is stored. */
    public enum Cause {
        Automatic,
        Pin,
        Force,
        Rollback
    }

    public record FailedHealthCheck(
            String name, String namespace, @Nullable String message) {}

    public static HistoryEntry begin(
            long id, Release release, Instant now, String message, TriggeredBy by, Cause cause) {
        return deploying(id, release, now, message, by, cause);
    }

    /** The entry for a release that was found on the targets, and that nobody deployed now. */
    @Internal
    public static HistoryEntry resume(long id, Release release, Instant now, String message) {
        return deploying(id, release, now, message, TriggeredBy.SYSTEM, null).with(copy -> copy.resumed = true);
    }

    public String tag() {
        return version.tag();
    }

    public BakeStatus bake() {
        return BakeStatus.of(bakeStatus);
    }

    public boolean awaitsTargets() {
        return Boolean.TRUE.equals(awaitingTargets);
    }

    public boolean hadNoTarget() {
        return Boolean.TRUE.equals(noTarget);
    }

    public boolean bypassesGates() {
        return Boolean.TRUE.equals(gatesBypassed);
    }

    public boolean isResumed() {
        return Boolean.TRUE.equals(resumed);
    }

    public boolean isBackedOut() {
        return Boolean.TRUE.equals(backedOut);
    }

    /** Whether the bake passed and no target lacks the tag. {@link GoodReleases} says whether the release is good. */
    public boolean succeeded() {
        return bake() == BakeStatus.SUCCEEDED && !awaitsTargets();
    }

    /** Health reports from before this instant are about an earlier attempt. */
    public Instant cutoff() {
        return latest(timestamp, lastRetryTimestamp, admittedTime);
    }

    /** From when an entry that {@link #succeeded} has been baked, live and healthy. */
    public Instant goodSince() {
        return latest(bakeEndTime, writtenTime, recoveredTime);
    }

    public HistoryEntry awaitingTargets(boolean awaiting) {
        return with(copy -> copy.awaitingTargets = awaiting ? true : null);
    }

    public HistoryEntry writtenAt(Instant time) {
        return with(copy -> copy.writtenTime = time);
    }

    public HistoryEntry describing(Release release) {
        return with(copy -> copy.version = release);
    }

    public HistoryEntry saying(String bakeMessage) {
        return with(copy -> {
            copy.bakeStatus = bake().text();
            copy.bakeStatusMessage = Messages.bounded(bakeMessage);
        });
    }

    public HistoryEntry bakingSince(Instant start) {
        return with(copy -> {
            copy.bakeStatus = BakeStatus.IN_PROGRESS.text();
            copy.bakeStartTime = start;
            copy.bakeEndTime = null;
            copy.failedHealthChecks = null;
        });
    }

    public HistoryEntry ended(BakeStatus outcome, String bakeMessage, List<FailedHealthCheck> failed, Instant now) {
        return with(copy -> {
            copy.bakeStatus = outcome.text();
            copy.bakeStatusMessage = Messages.bounded(bakeMessage);
            copy.bakeEndTime = now;
            copy.failedHealthChecks = failed.isEmpty() ? null : failed;
            copy.bakeClock = bakeClock == null ? null : bakeClock.stopped(bakeStartTime, now);
            copy.stalledSince = null;
        });
    }

    public HistoryEntry withDetail(@Nullable String why, @Nullable String bakeMessage, List<FailedHealthCheck> failed) {
        return with(copy -> {
            copy.message = why;
            copy.bakeStatusMessage = bakeMessage;
            copy.failedHealthChecks = failed.isEmpty() ? null : failed;
        });
    }

    public HistoryEntry retried(Instant now) {
        return unbaked().with(copy -> copy.lastRetryTimestamp = now);
    }

    /** The entry as it was before its bake began. */
    @Internal
    public HistoryEntry unbaked() {
        return with(copy -> {
            copy.bakeStatus = BakeStatus.DEPLOYING.text();
            copy.bakeStatusMessage = null;
            copy.bakeStartTime = null;
            copy.bakeEndTime = null;
            copy.failedHealthChecks = null;
            copy.bakeClock = null;
            copy.stalledSince = null;
            copy.awaitingTargets = true;
        });
    }

    /** An entry that no target has had, on which only reports from the given time on count. */
    @Internal
    public HistoryEntry admittedAt(Instant now) {
        return with(copy -> {
            copy.admittedTime = now;
            copy.noTarget = null;
            copy.writtenTime = null;
            copy.awaitingTargets = true;
        });
    }

    @Internal
    public HistoryEntry withClock(BakeClock clock) {
        return with(copy -> copy.bakeClock = clock);
    }

    @Internal
    public HistoryEntry withStalledSince(@Nullable Instant time) {
        return with(copy -> copy.stalledSince = time);
    }

    @Internal
    public HistoryEntry withoutTarget() {
        return with(copy -> copy.noTarget = true);
    }

    @Internal
    public HistoryEntry bypassingGates() {
        return with(copy -> copy.gatesBypassed = true);
    }

    @Internal
    public HistoryEntry asBackedOut() {
        return with(copy -> copy.backedOut = true);
    }

    /** A resumed entry that has been found to need no record to vouch for it. */
    @Internal
    public HistoryEntry asConfirmed() {
        return with(copy -> copy.resumed = null);
    }

    /** Notes when the release turned unhealthy, or recovered. */
    @Internal
    public HistoryEntry withHealth(boolean unhealthy, Instant now) {
        if (unhealthy == (unhealthySince != null)) {
            return this;
        }
        return with(copy -> {
            copy.unhealthySince = unhealthy ? now : null;
            copy.recoveredTime = unhealthy ? null : now;
        });
    }

    private static HistoryEntry deploying(
            long id, Release release, Instant now, String message, TriggeredBy by, @Nullable Cause cause) {
        return new HistoryEntry(
                        id, release, now, message, by, null, null, null, null, null, null, null, null, cause, null)
                .unbaked();
    }

    private Instant latest(@Nullable Instant... times) {
        return Stream.of(times)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(timestamp);
    }

    private HistoryEntry with(Consumer<HistoryEntryCopy> change) {
        var copy = new HistoryEntryCopy(this);
        change.accept(copy);
        return copy.toEntry();
    }
}
