package io.sluice.sandbox.gate;

import static io.sluice.sandbox.gate.GateClient.expect;
import static io.sluice.sandbox.gate.Manifests.GET_RELEASES;
import static io.sluice.sandbox.gate.Manifests.gate;
import static io.sluice.sandbox.gate.Manifests.lenientGate;
import static io.sluice.sandbox.gate.Manifests.readyRelease;
import static io.sluice.sandbox.gate.Manifests.release;
import static io.sluice.sandbox.gate.Manifests.releaseCheck;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Caller;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SystemTest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The Ready condition that the leader keeps on each Gate. */
@SystemTest(controller = false)
@Execution(ExecutionMode.CONCURRENT)
class GateStatusIT {
    private final Namespace ns;
    private final GateClient client;

    GateStatusIT(Namespace ns, Gatekeeper gatekeeper) {
        this.ns = ns;
        this.client = new GateClient(gatekeeper);
    }

    @Test
    void followsItsDependenciesWithNobodyAsking(Cluster cluster) {
        ns.apply(gate("app", releaseCheck("cache")));
        KubeObject held = reports("False", "DependenciesNotReady");
        assertThat(held.condition("Ready").message()).contains("cache not found");
        assertThat(held.string("status.ready")).isEqualTo("false");

        readyRelease(ns, "cache");
        KubeObject ready = reports("True", "Ready");
        assertThat(ready.string("status.ready")).isEqualTo("true");
        assertThat(ready.instant("status.lastEvaluatedTime")).isPresent();
        assertThat(cluster.kubectl("get", "gates.platform.glueops.dev", "-n", ns.name())
                        .orThrow())
                .containsPattern("NAME +READY +REASON +AGE\\s+app +True +Ready");

        ns.delete("HelmRelease", "cache");
        reports("False", "DependenciesNotReady");
    }

    @Test
    void givesTheFirstReasonThatApplies() {
        release(ns, "failed", "Stalled", true, "RetriesExceeded");
        List<String> reasons =
                List.of("DependenciesNotReady", "Terminal", "ReadForbidden", "PolicyViolation", "InvalidSpec");
        String[] checks = {
            releaseCheck("absent"),
            releaseCheck("failed"),
            "id: unreadable, resourceReady: {apiVersion: v1, kind: ResourceQuota, name: quota}",
            releaseCheck("foreign") + ", namespace: kube-system",
            "id: invalid, podLabelReady: {selector: \"app in (\"}"
        };

        for (int count = 1; count <= checks.length; count++) {
            ns.apply(gate("app", Arrays.copyOf(checks, count)));
            List<String> expected = reasons.subList(0, count);
            reports("False", expected.getLast());
            ns.eventually(
                    "Gate",
                    "app",
                    gate -> assertThat(gate.strings("status.results", "reason")).isEqualTo(expected));
        }
    }

    @Test
    void namesTheRuleThatTheGatekeeperItselfLacks() {
        Caller hook = Caller.create(ns, "hook", "get resourcequotas");
        ns.apply(gate("app", "id: quota, resourceReady: {apiVersion: v1, kind: ResourceQuota, name: quota}"));

        assertThat(reports("False", "ReadForbidden").condition("Ready").message())
                .contains("resourcequotas");
        assertThat(expect(409, client.check(hook, "app"), "resourcequotas")
                        .json()
                        .string("reason"))
                .isEqualTo("ReadForbidden");
    }

    @Test
    void neverShowsWhatOneCallerWasRefused() {
        Caller stranger = Caller.create(ns, "stranger");
        readyRelease(ns, "cache");
        ns.apply(lenientGate("app", releaseCheck("cache")));
        String version = reports("True", "Ready").string("metadata.resourceVersion");

        ns.consistently("Gate", "app", Duration.ofSeconds(2), gate -> {
            expect(409, client.check(stranger, "app"));
            assertThat(gate.string("metadata.resourceVersion")).isEqualTo(version);
        });

        // A new generation has the leader evaluate the Gate after those refusals.
        ns.apply(gate("app", releaseCheck("cache")));
        reports("True", "Ready");
    }

    @Test
    void aForgedStatusOpensNothingAndIsPutRight() {
        Caller hook = Caller.create(ns, "hook", GET_RELEASES);
        ns.apply(gate("app", releaseCheck("cache")));
        reports("False", "DependenciesNotReady");

        ns.patchStatus("Gate", "app", """
                ready: true
                conditions: [{type: Ready, status: "True", reason: Ready, message: "", lastTransitionTime: "2026-05-04T10:00:00Z"}]
                """);

        expect(409, client.check(hook, "app"));
        reports("False", "DependenciesNotReady");
    }

    /** Waits for less than the fallback interval, so only a watch can bring the change. */
    private KubeObject reports(String status, String reason) {
        return ns.within(Duration.ofSeconds(25)).eventually("Gate", "app", gate -> {
            assertThat(gate.condition("Ready").reason()).isEqualTo(reason);
            assertThat(gate.condition("Ready").status()).isEqualTo(status);
            assertThat(gate.number("status.observedGeneration")).isEqualTo(gate.number("metadata.generation"));
        });
    }
}
