package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.KubeObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class BakeIT extends RolloutFixture {
    @Test
    void bakeEndsOnItsTimerAndTheNextReleaseFollows() {
        app("bakeTime: 3s");
        awaitWritten(APP, "1.0.0");
        flux.publish(APP, "1.1.0");

        KubeObject rollout = awaitSuccess("1.1.0");
        assertThat(rollout.condition("Ready").reason()).isEqualTo("BakeTimePassed");
        assertThat(rollout.list("status.history")).hasSize(2).allSatisfy(entry -> {
            assertThat(entry.string("bakeStatus")).isEqualTo("Succeeded");
            assertThat(time(entry, "bakeEndTime"))
                    .isAfterOrEqualTo(time(entry, "bakeStartTime").plusSeconds(3));
        });
        assertThat(time(rollout, "status.history[0].timestamp"))
                .isAfterOrEqualTo(time(rollout, "status.history[1].bakeEndTime"));
    }

    @Test
    void selectorWithNoCheckSaysSoAndWaitsForOne() {
        app("releaseUpdateInterval: 5m", "bakeTime: 1s", CHECKED);
        await(r -> r.condition("Ready").message().contains("app=shop"));
        keeps(r -> assertThat(r.condition("Ready").message()).contains("create one", "spec.healthCheckSelector"));

        health.create("probe", SELECTED);
        reportHealthyOn("1.0.0");
        awaitSuccess("1.0.0");
    }

    @Test
    void timeoutFailsOnItsTimerAndListsWhatItWaitedFor() {
        health.create("probe", SELECTED);
        app("deployTimeout: 3s", CHECKED);

        KubeObject entry = current(awaitNotReady("BakeTimeFailed"));
        assertThat(entry.string("bakeStatusMessage")).contains("spec.deployTimeout");
        assertThat(entry.strings("failedHealthChecks", "name")).containsExactly("probe");
        assertThat(time(entry, "bakeEndTime"))
                .isAfterOrEqualTo(time(entry, "timestamp").plusSeconds(3));
    }

    @Test
    void errorFailsARunningBakeThoughTheCheckRecoversAtOnce() {
        health.create("probe", SELECTED);
        app("bakeTime: 1h", CHECKED);
        reportHealthyOn("1.0.0");
        awaitBake("1.0.0", "InProgress");

        ns.patchStatus(
                "HealthCheck",
                "probe",
                "lastErrorTime: '%s'".formatted(Instant.now().truncatedTo(ChronoUnit.SECONDS)));
        KubeObject failed = current(awaitNotReady("BakeTimeFailed"));
        assertThat(failed.strings("failedHealthChecks", "namespace")).containsExactly(ns.name());
    }

    @Test
    void unhealthyCheckHoldsTheNextReleaseUntilItRecovers() {
        checkedApp();
        reportError("probe");
        await(r -> r.condition("DeploymentBlocked").isTrue());
        assertThat(blockers(discover("1.1.0"))).contains("probe", "too many 500s");
        awaitEvent(APP, "HealthCheckBlocking");
        assertThat(targetTag()).isEqualTo("1.0.0");

        health.healthy("probe");
        awaitTargetTag("1.1.0");
    }

    @Test
    void inRecoveryAnErrorRestartsTheClockAndFailsNothing() {
        checkedApp();
        failRelease("2.0.0");
        changeSpec("bakeTime: 1h, wantedVersion: 1.0.0");
        reportHealthyOn("1.0.0");
        KubeObject baking = awaitBake("1.0.0", "InProgress");
        assertThat(baking.condition("BakeFailureDisabled").reason()).isEqualTo("PreviousBakeFailed");

        Instant firstStart = time(current(baking), "bakeStartTime");
        awaitSecondAfter(firstStart);
        reportError("probe");
        await(r -> time(current(r), "bakeStartTime").isAfter(firstStart));
        changeSpec("bakeTime: 1s");
        await(r -> r.condition("Ready").message().contains("with 1s to go"));

        health.healthy("probe");
        awaitSuccess("1.0.0");
    }

    @Test
    void kubectlWaitReturnsOnlyOnceTheBakeHasPassed() {
        health.create("probe", SELECTED);
        app(CHECKED);
        awaitReset("1.0.0");
        assertThat(waitForReady("1s").text()).contains("timed out");

        health.healthy("probe");
        assertThat(waitForReady("45s").orThrow()).contains("condition met");
        assertThat(current(ns.get("Rollout", APP)).string("bakeStatus")).isEqualTo("Succeeded");
    }

    private Cluster.Output waitForReady(String timeout) {
        return cluster.kubectl("wait", "rollout/app", "-n", ns.name(), "--for=condition=Ready", "--timeout=" + timeout);
    }

    private static Instant time(KubeObject object, String path) {
        return object.instant(path).orElseThrow();
    }
}
