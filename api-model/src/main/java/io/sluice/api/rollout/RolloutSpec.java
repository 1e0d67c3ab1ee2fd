package io.sluice.api.rollout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a Rollout's owner asks for. The CRD describes each field. */
public record RolloutSpec(
        PolicyRef releasesImagePolicy,
        @Nullable String wantedVersion,
        @Nullable Integer versionHistoryLimit,
        @Nullable Integer availableReleasesRetentionDays,
        @Nullable Integer availableReleasesMinCount,
        @Nullable String bakeTime,
        @Nullable String deployTimeout,
        @Nullable String releaseUpdateInterval,
        @Nullable HealthCheckSelector healthCheckSelector,
        @Nullable String firstDeploy,
        boolean suspend,
        @Nullable String onBakeFailure,
        @Nullable String minReleaseAge,
        List<StageRef> promoteFrom,
        List<GateRef> dependsOn,
        @Nullable String initialVersion,
        @Nullable Boolean pinDigest) {

    public RolloutSpec {
        requireNonNull(releasesImagePolicy, "spec.releasesImagePolicy is missing");
        promoteFrom = Absent.asEmpty(promoteFrom);
        dependsOn = Absent.asEmpty(dependsOn);
    }

    public RolloutSpec(
            PolicyRef releasesImagePolicy,
            @Nullable String wantedVersion,
            @Nullable Integer versionHistoryLimit,
            @Nullable Integer availableReleasesRetentionDays,
            @Nullable Integer availableReleasesMinCount,
            @Nullable String bakeTime,
            @Nullable String deployTimeout,
            @Nullable String releaseUpdateInterval,
            @Nullable HealthCheckSelector healthCheckSelector,
            @Nullable String firstDeploy,
            boolean suspend,
            @Nullable String onBakeFailure,
            @Nullable String minReleaseAge,
            List<StageRef> promoteFrom,
            List<GateRef> dependsOn) {
        this(
                releasesImagePolicy,
                wantedVersion,
                versionHistoryLimit,
                availableReleasesRetentionDays,
                availableReleasesMinCount,
                bakeTime,
                deployTimeout,
                releaseUpdateInterval,
                healthCheckSelector,
                firstDeploy,
                suspend,
                onBakeFailure,
                minReleaseAge,
                promoteFrom,
                dependsOn,
                null,
                null);
    }

    public record StageRef(
            String name,
            @Nullable String namespace,
            @Nullable String soakTime) {
        public StageRef {
            name = Absent.asEmpty(name).strip();
        }
    }

    public record GateRef(String name) {
        public GateRef {
            name = Absent.asEmpty(name).strip();
        }
    }

    public record PolicyRef(String name, @Nullable String namespace) {
        public PolicyRef {
            name = Absent.asEmpty(name);
        }
    }

    public Optional<String> pin() {
        return Absent.ifBlank(wantedVersion);
    }

    public boolean pinsDigest() {
        return Boolean.TRUE.equals(pinDigest);
    }

    public int historyLimit() {
        return Math.max(1, requireNonNullElse(versionHistoryLimit, 10));
    }

    public Duration releaseRetention() {
        return Duration.ofDays(requireNonNullElse(availableReleasesRetentionDays, 7));
    }

    public int minReleaseCount() {
        return requireNonNullElse(availableReleasesMinCount, 30);
    }

    public boolean firstDeployIgnoresGates() {
        return "IgnoreGates".equals(firstDeploy);
    }

    public boolean rollsBack() {
        return "Rollback".equals(onBakeFailure);
    }

    public boolean bakes() {
        return bakeTime != null || deployTimeout != null || healthCheckSelector != null;
    }
}
