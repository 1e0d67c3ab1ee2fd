package io.sluice.sandbox.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Flux;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.rollout.RolloutFixture;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class StagesIT extends RolloutFixture {
    @Test
    void aReleaseFollowsFromAnotherNamespaceOnATimerOnceItHasSoaked() {
        String name = ns.name() + "-staging";
        app("promoteFrom: [{name: app, namespace: %s, soakTime: 5s}]".formatted(name));
        assertThat(blockers(await(r -> r.has("status.blockers[0]")))).contains(name + "/app", "does not exist");

        Namespace staging = cluster.createNamespace(name);
        try {
            var stagingFlux = new Flux(staging);
            stagingFlux.imagePolicy(APP);
            stagingFlux.ociRepository(APP, APP);
            stagingFlux.publish(APP, "1.0.0");
            staging.apply("""
                    apiVersion: kuberik.com/v1alpha1
                    kind: Rollout
                    metadata: {name: app}
                    spec: {releasesImagePolicy: {name: app}, bakeTime: 1s}
                    """);

            KubeObject soaking = await(r -> r.has("status.blockers[0].until"));
            Instant soaked = current(staging.get("Rollout", APP))
                    .instant("bakeEndTime")
                    .orElseThrow()
                    .plusSeconds(5);
            assertThat(soaking.strings("status.blockers", "kind")).containsExactly("Stage");
            assertThat(soaking.instant("status.blockers[0].until")).contains(soaked);
            assertThat(current(awaitSuccess("1.0.0")).instant("timestamp").orElseThrow())
                    .isAfterOrEqualTo(soaked);
            assertThat(targetTag()).isEqualTo("1.0.0");
        } finally {
            ns.delete("Namespace", name);
        }
    }

    @Test
    void aCycleIsNoticedWhenItClosesTwoHopsAwayAndWhenItOpens() {
        offer("1.0.0");
        flux.ociRepository("dev", "dev");
        flux.ociRepository("staging", "staging");
        rollout("dev");
        // Staging is up to date, so its status stays as it is: only the change to dev can wake the Rollout behind it.
        rollout("staging", "promoteFrom: [{name: dev}]");
        rollout(APP, "promoteFrom: [{name: staging, soakTime: 1h}]");
        await(r -> blockers(r).contains("is soaking"));

        rollout("dev", "promoteFrom: [{name: app}]");
        assertThat(blockers(await(r -> blockers(r).contains("cycle"))))
                .containsSubsequence("/app", "/staging", "/dev", "/app");

        rollout("dev");
        assertThat(history(await(r -> blockers(r).contains("is soaking")))).isEmpty();
    }
}
