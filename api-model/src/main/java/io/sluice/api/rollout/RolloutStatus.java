package io.sluice.api.rollout;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the controller knows of a Rollout. The CRD describes each field. */
public record RolloutStatus(
        @Nullable Long observedGeneration,
        List<Condition> conditions,
        List<HistoryEntry> history,
        List<Release> availableReleases,
        List<Release> releaseCandidates,
        List<Release> gatedReleaseCandidates,
        List<GateSummary> gates,
        List<Blocker> blockers,
        List<TargetStatus> targets,
        List<String> failedTags,
        List<String> skippedTags,
        List<String> withdrawnTags,
        List<String> resetChecks,
        @Nullable Release lastGoodRelease,
        @Nullable Map<String, String> spentAnnotations,
        @Nullable String artifactType,
        @Nullable String source,
        @Nullable String title,
        @Nullable String description,
        @Nullable Omitted omitted,
        List<Rejection> rejectedTags,
        List<String> failedDigests,
        @Nullable Instant restoredTime) {
    public static final RolloutStatus EMPTY = new RolloutStatus(
            null, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(),
            List.of(), List.of(), List.of(), null, null, null, null, null, null, null);

    public RolloutStatus {
        conditions = Absent.asEmpty(conditions);
        history = Absent.asEmpty(history);
        availableReleases = Absent.asEmpty(availableReleases);
        releaseCandidates = Absent.asEmpty(releaseCandidates);
        gatedReleaseCandidates = Absent.asEmpty(gatedReleaseCandidates);
        gates = Absent.asEmpty(gates);
        blockers = Absent.asEmpty(blockers);
        targets = Absent.asEmpty(targets);
        failedTags = Absent.asEmpty(failedTags);
        skippedTags = Absent.asEmpty(skippedTags);
        withdrawnTags = Absent.asEmpty(withdrawnTags);
        resetChecks = Absent.asEmpty(resetChecks);
        rejectedTags = Absent.asEmpty(rejectedTags);
        failedDigests = Absent.asEmpty(failedDigests);
    }

    public RolloutStatus(
            @Nullable Long observedGeneration,
            List<Condition> conditions,
            List<HistoryEntry> history,
            List<Release> availableReleases,
            List<Release> releaseCandidates,
            List<Release> gatedReleaseCandidates,
            List<GateSummary> gates,
            List<Blocker> blockers,
            List<TargetStatus> targets,
            List<String> failedTags,
            List<String> skippedTags,
            List<String> withdrawnTags,
            List<String> resetChecks,
            @Nullable Release lastGoodRelease,
            @Nullable Map<String, String> spentAnnotations,
            @Nullable String artifactType,
            @Nullable String source,
            @Nullable String title,
            @Nullable String description,
            @Nullable Omitted omitted) {
        this(
                observedGeneration,
                conditions,
                history,
                availableReleases,
                releaseCandidates,
                gatedReleaseCandidates,
                gates,
                blockers,
                targets,
                failedTags,
                skippedTags,
                withdrawnTags,
                resetChecks,
                lastGoodRelease,
                spentAnnotations,
                artifactType,
                source,
                title,
                description,
                omitted,
                List.of(),
                List.of(),
                null);
    }

    /** How many items each of these lists has beyond those that it shows. */
    public record Omitted(int releaseCandidates, int gatedReleaseCandidates, int gates, int blockers) {
        public static final Omitted NONE = new Omitted(0, 0, 0, 0);
    }

    public Optional<HistoryEntry> current() {
        return history.stream().findFirst();
    }
}
