package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import org.junit.jupiter.api.Test;

class GateIT extends RolloutFixture {
    @Test
    void aClosedCopyOfAManagedGateHoldsAndStays() {
        deployedApp();
        ns.apply(FREEZE.replace("Deny", "Allow"));
        KubeObject managed = ns.await("RolloutGate", "freeze-app", gate -> true);
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata:
                  name: my-copy
                  labels: %s
                  ownerReferences: [{apiVersion: kuberik.com/v1alpha1, kind: RolloutSchedule, name: freeze, uid: %s, controller: true}]
                spec: {rolloutRef: {name: app}, passing: false}
                """.formatted(
                        Json.of(managed.map("metadata.labels")), managed.string("metadata.ownerReferences[0].uid")));
        assertThat(blockers(discover("2.0.0"))).contains("RolloutGate my-copy is closed");

        // The loop that removes spare gates has run once this one is back.
        ns.delete("RolloutGate", "freeze-app");
        ns.await("RolloutGate", "freeze-app", gate -> true);
        assertThat(ns.find("RolloutGate", "my-copy")).isPresent();
    }

    @Test
    void closedGateHoldsTheFirstDeployUnlessTheRolloutOptsOut() {
        gate("approval", APP, "passing: false");
        gate("eager", "eager", "passing: false");
        app();
        rollout("eager", "firstDeploy: IgnoreGates");

        awaitWritten("eager", "1.0.0");
        KubeObject held = await(r -> blockers(r).contains("RolloutGate approval"));
        assertThat(held.condition("GatesPassing").reason()).isEqualTo("SomeGatesBlocking");
        assertThat(history(held)).isEmpty();
        assertThat(targetTag()).isEmpty();

        gate("approval", APP, "passing: true");
        assertThat(awaitSuccess("1.0.0").list("status.blockers")).isEmpty();
    }

    @Test
    void emptyAllowListStaysEmptyAndAllowsNothing() {
        deployedApp();
        gate("tested", APP, "allowedVersions: []");
        gate("open", APP, "passing: true");
        await(r -> r.list("status.gates").size() == 2);
        discover("1.1.0");

        KubeObject held = discover("1.2.0");
        assertThat(held.strings("status.gates", "name")).containsExactly("open", "tested");
        assertThat(held.strings("status.gates", "allowedVersions")).containsExactly("", "[]");
        assertThat(ns.get("RolloutGate", "tested").string("spec.allowedVersions"))
                .isEqualTo("[]");
        assertThat(held.condition("GatesPassing").reason()).isEqualTo("NoAllowedVersions");
        assertThat(held.strings("status.releaseCandidates", "tag")).containsExactly("1.2.0", "1.1.0");
        assertThat(held.list("status.gatedReleaseCandidates")).isEmpty();

        gate("tested", APP, "allowedVersions: [1.1.0]");
        assertThat(blockers(awaitSuccess("1.1.0"))).contains("does not allow 1.2.0");
        assertThat(targetTag()).isEqualTo("1.1.0");
    }

    @Test
    void gatePointedAtAnotherRolloutLetsGo() {
        deployedApp();
        closeGate();
        assertThat(history(discover("1.1.0"))).containsExactly("1.0.0");

        gate("approval", "another", "passing: false");
        awaitTargetTag("1.1.0");
    }
}
