package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuietIT extends RolloutFixture {
    @Test
    void eventsTellEachChangeOnce() {
        app("bakeTime: 1h");
        awaitBake("1.0.0", "InProgress");
        closeGate();
        discover("1.1.0");
        discover("1.2.0");
        gate("approval", APP, "passing: true");
        await(r -> r.condition("GatesPassing").isTrue());
        changeSpec("wantedVersion: 1.1.0");
        awaitBake("1.1.0", "InProgress");
        changeSpec("bakeTime: 1s");

        awaitEvent(APP, "BakeTimePassed");
        keeps(r -> assertThat(eventReasons(APP))
                .containsExactly(
                        "BakeTimeDeploying",
                        "DeploymentSucceeded",
                        "BakeTimeStarted",
                        "SomeGatesBlocking",
                        "AllGatesPassing",
                        "BakeTimeCancelled",
                        "BakeTimeDeploying",
                        "DeploymentSucceeded",
                        "BakeTimeStarted",
                        "BakeTimePassed"));
    }

    @Test
    void blockedAndInvalidRolloutsCauseNoRequest() {
        offer("1.0.0");
        gate("approval", APP, "passing: false");
        flux.kustomization("misnamed", Map.of("not-a-variable", "misnamed"));
        flux.ociRepository("overridden", "overridden");
        ns.patch("OCIRepository", "overridden", "spec: {ref: {semver: 1.x}}");
        List.of(APP, "misnamed", "overridden", "orphan", "forced").forEach(name -> rollout(name));
        rollout("failed", "deployTimeout: 1s", CHECKED);
        awaitEvent("orphan", "DeploymentSucceeded");
        awaitEvent("forced", "DeploymentSucceeded");
        ns.patch("Rollout", "orphan", "spec: {releasesImagePolicy: {name: missing}}");
        ns.annotate("Rollout", "forced", PREFIX + "force-deploy", "9.9.9");
        Map.of(
                        APP,
                        "SomeGatesBlocking",
                        "misnamed",
                        "TargetRefused",
                        "overridden",
                        "TargetOverridden",
                        "orphan",
                        "PolicyNotFound",
                        "forced",
                        "RolloutFailed",
                        "failed",
                        "BakeTimeFailed")
                .forEach(this::awaitEvent);

        Instant settled = Instant.now();
        ns.consistently(
                "Rollout",
                APP,
                Duration.ofSeconds(8),
                r -> assertThat(history(r)).isEmpty());
        assertThat(requests())
                .isNotEmpty()
                .filteredOn(request -> request.time().isAfter(settled))
                .isEmpty();
        assertThat(blockers(awaitDecision())).contains("RolloutGate approval");
    }
}
