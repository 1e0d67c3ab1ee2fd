package io.sluice.api.rollout;

/** Why a {@link Blocker} holds a release, spelled as it is stored. A later version may store reasons that are not here. */
public enum BlockerReason {
    GateClosed(Blocker.GATE),
    TagNotAllowed(Blocker.GATE),
    ScheduleClosed(Blocker.SCHEDULE),
    CheckUnhealthy(Blocker.HEALTH_CHECK),
    CheckNotRecovered(Blocker.HEALTH_CHECK),
    BakeRunning(Blocker.BAKE),
    BakeFailed(Blocker.BAKE),
    BakeStatusUnknown(Blocker.BAKE),
    ReleaseTooYoung(Blocker.MIN_AGE),
    StageMissing(Blocker.STAGE),
    StageCycle(Blocker.STAGE),
    StageNotReached(Blocker.STAGE),
    StageDigestDiffers(Blocker.STAGE),
    StageReleaseNotGood(Blocker.STAGE),
    StageUnhealthy(Blocker.STAGE),
    StageSoaking(Blocker.STAGE),
    StageSoakCutShort(Blocker.STAGE),
    DependencyMissing(Blocker.DEPENDENCY),
    GatekeeperDown(Blocker.DEPENDENCY),
    DependencyNotEvaluated(Blocker.DEPENDENCY),
    DependencyNotReady(Blocker.DEPENDENCY),
    RolloutSuspended(Blocker.SUSPENDED),
    RolloutPinned(Blocker.PIN),
    UnknownTag(Blocker.FORCE_DEPLOY),
    InvalidSpec(Blocker.INVALID_SPEC),
    StaleData(Blocker.STALE_DATA),
    ExclusionsFull(Blocker.LIMIT),
    TargetSuspended(Blocker.TARGET_SUSPENDED),
    AwaitingRestore(Blocker.RESTORE),
    BelowRecordedTag(Blocker.RESTORE),
    DigestUnknown(Blocker.DIGEST),
    NoDigestField(Blocker.DIGEST),
    TagExcluded(Blocker.EXCLUDED);

    private final String kind;

    BlockerReason(String kind) {
        this.kind = kind;
    }

    public String kind() {
        return kind;
    }
}
