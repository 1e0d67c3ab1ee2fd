package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckResetIT extends RolloutFixture {
    @Test
    void onlySelectedChecksAreResetAndAWriterMayRelyOnTheStamp() {
        String longAgo =
                "{status: Healthy, lastChangeTime: '2020-01-01T00:00:00Z', lastErrorTime: '2019-01-01T00:00:00Z'}";
        health.create("probe", SELECTED);
        health.create("unrelated", Map.of("app", "blog"));
        ns.patchStatus("HealthCheck", "probe", longAgo);
        KubeObject unrelated = ns.patchStatus("HealthCheck", "unrelated", longAgo);
        app(CHECKED);

        Instant cutoff =
                current(awaitWritten(APP, "1.0.0")).instant("timestamp").orElseThrow();
        KubeObject reset = health.awaitReset("probe");
        assertThat(reset.instant("status.lastChangeTime").orElseThrow()).isAfterOrEqualTo(cutoff);
        assertThat(reset.has("status.lastErrorTime")).isFalse();

        ns.patchStatus("HealthCheck", "probe", "status: Healthy");
        awaitSuccess("1.0.0");
        assertThat(ns.get("HealthCheck", "unrelated").json()).isEqualTo(unrelated.json());
    }

    @Test
    void healthyFromTheSecondOfTheDeployDoesNotCount() {
        checkedApp();
        // A stamp that runs ahead is not before the cutoff, just like one from the same second, and needs no luck.
        Instant ahead = Instant.now().plusSeconds(300).truncatedTo(ChronoUnit.SECONDS);
        ns.patchStatus("HealthCheck", "probe", "lastChangeTime: '%s'".formatted(ahead));
        flux.publish(APP, "1.1.0");

        awaitReset("1.1.0");
        keeps(r -> assertThat(current(r).string("bakeStatus")).isEqualTo("Deploying"));
    }

    @Test
    void healthyFromBeforeALateTargetDoesNotCount() {
        health.create("probe", SELECTED);
        offer("1.0.0");
        rollout(APP, "bakeTime: 1h", CHECKED);
        reportHealthyOn("1.0.0");
        awaitBake("1.0.0", "InProgress");

        flux.ociRepository(APP, APP);
        await(r -> r.strings("status.targets", "state").contains("Written"));
        changeSpec("bakeTime: 1s");
        keeps(r -> assertThat(r.condition("Ready").isFalse()).isTrue());

        reportHealthyOn("1.0.0");
        awaitSuccess("1.0.0");
    }

    @Test
    void sharedUnhealthyCheckKeepsHoldingTheOtherRollout() {
        checkedApp();
        reportError("probe");
        await(r -> r.condition("DeploymentBlocked").isTrue());
        discover("1.1.0");
        KubeObject before = ns.get("HealthCheck", "probe");

        rollout("neighbour", CHECKED);
        awaitWritten("neighbour", "1.1.0");
        keeps(r -> assertThat(history(r)).containsExactly("1.0.0"));
        assertThat(ns.get("HealthCheck", "probe").json()).isEqualTo(before.json());
    }

    @Test
    void writerThatDropsTheStampIsNotFought() {
        health.create("probe", SELECTED);
        app(CHECKED);
        awaitReset("1.0.0");

        keeps(
                Duration.ofSeconds(4),
                r -> ns.patchStatus("HealthCheck", "probe", "{status: Healthy, lastChangeTime: null}"));
        assertThat(writesTo("healthchecks")).isLessThan(6);
    }

    @Test
    void checksInAnotherNamespaceCountOnceItIsLabelled() {
        Namespace monitoring = cluster.createNamespace(ns.name() + "-checks");
        try {
            var remote = new HealthWriter(monitoring);
            remote.create("remote", SELECTED);
            health.create("local", SELECTED);
            app(
                    "healthCheckSelector: {selector: {matchExpressions: [{key: app, operator: Exists}]}, namespaceSelector: {matchLabels: {watches: %s}}}"
                            .formatted(ns.name()));
            await(r -> r.condition("Ready").message().contains("none does"));

            ns.patch("Namespace", monitoring.name(), "metadata: {labels: {watches: %s}}".formatted(ns.name()));
            remote.awaitReset("remote");
            remote.healthy("remote");
            awaitSuccess("1.0.0");
            assertThat(ns.get("HealthCheck", "local").has("status")).isFalse();
        } finally {
            monitoring.delete("Namespace", monitoring.name());
        }
    }
}
