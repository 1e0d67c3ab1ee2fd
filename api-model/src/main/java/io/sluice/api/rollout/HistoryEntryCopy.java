package io.sluice.api.rollout;

import io.sluice.api.rollout.HistoryEntry.FailedHealthCheck;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A history entry whose fields are changed by name, so that two of one type cannot be swapped unnoticed. */
final class HistoryEntryCopy {
    private final HistoryEntry original;
    Release version;

    @Nullable
    String message;

    @Nullable
    String bakeStatus;

    @Nullable
    String bakeStatusMessage;

    @Nullable
    Instant bakeStartTime;

    @Nullable
    Instant bakeEndTime;

    @Nullable
    List<FailedHealthCheck> failedHealthChecks;

    @Nullable
    Instant lastRetryTimestamp;

    @Nullable
    Boolean awaitingTargets;

    @Nullable
    Instant writtenTime;

    @Nullable
    BakeClock bakeClock;

    @Nullable
    Instant stalledSince;

    @Nullable
    Instant admittedTime;

    @Nullable
    Boolean noTarget;

    @Nullable
    Boolean resumed;

    @Nullable
    Boolean backedOut;

    @Nullable
    Instant unhealthySince;

    @Nullable
    Instant recoveredTime;

    @Nullable
    Boolean gatesBypassed;

    HistoryEntryCopy(HistoryEntry original) {
        this.original = original;
        version = original.version();
        message = original.message();
        bakeStatus = original.bakeStatus();
        bakeStatusMessage = original.bakeStatusMessage();
        bakeStartTime = original.bakeStartTime();
        bakeEndTime = original.bakeEndTime();
        failedHealthChecks = original.failedHealthChecks();
        lastRetryTimestamp = original.lastRetryTimestamp();
        awaitingTargets = original.awaitingTargets();
        writtenTime = original.writtenTime();
        bakeClock = original.bakeClock();
        stalledSince = original.stalledSince();
        admittedTime = original.admittedTime();
        noTarget = original.noTarget();
        resumed = original.resumed();
        backedOut = original.backedOut();
        unhealthySince = original.unhealthySince();
        recoveredTime = original.recoveredTime();
        gatesBypassed = original.gatesBypassed();
    }

    HistoryEntry toEntry() {
        return new HistoryEntry(
                original.id(),
                version,
                original.timestamp(),
                message,
                original.triggeredBy(),
                bakeStatus,
                bakeStatusMessage,
                bakeStartTime,
                bakeEndTime,
                failedHealthChecks,
                lastRetryTimestamp,
                awaitingTargets,
                writtenTime,
                original.cause(),
                original.unknown(),
                bakeClock,
                stalledSince,
                admittedTime,
                noTarget,
                resumed,
                backedOut,
                unhealthySince,
                recoveredTime,
                gatesBypassed);
    }
}
