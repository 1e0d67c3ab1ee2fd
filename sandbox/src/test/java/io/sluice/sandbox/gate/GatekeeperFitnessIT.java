package io.sluice.sandbox.gate;

import static io.sluice.sandbox.gate.Manifests.gate;
import static io.sluice.sandbox.gate.Manifests.readyRelease;
import static io.sluice.sandbox.gate.Manifests.release;
import static io.sluice.sandbox.gate.Manifests.releaseCheck;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A Rollout trusts a Ready Gate that names the Lease's present term. That must never be so of a status gone stale. */
class GatekeeperFitnessIT extends OwnGatekeeper {
    private static final String REFUSAL = "refused by the test";

    private Namespace first;
    private Namespace second;
    private List<KubeObject> rules;

    @Override
    void configure(Gatekeeper unstarted) {
        // Rights are checked only as a watch begins.
        unstarted.env("KUBERNETES_INFORMER_CLIENTREADTIMEOUT", "6s");
    }

    @BeforeEach
    void openTwoGates() {
        rules = cluster.everywhere().get("ClusterRole", Sandbox.GATEKEEPER).list("rules");
        first = withOpenGate();
        second = withOpenGate();
    }

    @AfterEach
    void clear() {
        List.of(first, second).forEach(ns -> ns.delete("Gate", "app"));
    }

    @Test
    void withoutTheRightToWriteItGivesUpTheLeaseUntilTheRightIsBack() {
        second.delete("Gate", "app");
        String term = term();
        // It has no Gate of this name, so the write gets a 404 until the right is gone.
        Namespace own = cluster.as(Sandbox.NAMESPACE, Sandbox.GATEKEEPER);
        withdraw("gates/status");
        try {
            Wait.until("the right is gone")
                    .untilAsserted(() -> assertThatThrownBy(() -> touch(own)).hasMessageContaining("403"));
            breakDependency(first);

            awaitVacancy("may not patch gates/status");
            awaitMoreTrialsInVain();
            assertThat(first.get("Gate", "app").condition("Ready").isTrue()).isTrue();
        } finally {
            restoreRights();
        }

        awaitVouchedFor(first, false);
        assertThat(term()).isNotEqualTo(term);
        second.apply(gate("app", releaseCheck("db")));
    }

    @Test
    void withoutItsWatchOfNamespacesItGivesUpTheLeaseUntilItWatchesAgain() {
        withdraw("namespaces");
        try {
            awaitVacancy("cannot watch namespaces");
            breakDependency(first);
        } finally {
            restoreRights();
        }

        awaitVouchedFor(first, false);
    }

    @Test
    void aNamespaceThatRefusesWritesLosesOnlyItsOwnStanding() {
        String holder = lease().string("spec.holderIdentity");
        String term = term();
        int logged = gatekeeper.service().log().length();
        refuseStatusIn(first);

        breakDependency(first);

        Wait.until("a new term begins").until(() -> !term().equals(term));
        awaitVouchedFor(second, true);
        Instant since = Instant.now();
        String next = term();
        Wait.until("it has tried the write again, and renewed the Lease")
                .until(() -> lease().instant("spec.renewTime").orElseThrow().isAfter(since.plusSeconds(3)));
        assertThat(term()).isEqualTo(next).startsWith(holder);
        assertThat(first.get("Gate", "app").string("status.evaluatedBy")).isEqualTo(term);
        assertThat(gatekeeper.service().log().substring(logged))
                .contains(REFUSAL)
                .doesNotContain("Leaving the Lease");
    }

    @Test
    void whenEveryNamespaceRefusesWritesItGivesUpTheLeaseUntilOneAccepts() {
        refuseStatusIn(first);
        refuseStatusIn(second);

        breakDependency(first);

        awaitVacancy("no Gate's status can be written");
        awaitMoreTrialsInVain();
        second.delete("ValidatingAdmissionPolicyBinding", second.name());
        awaitVouchedFor(second, true);
        assertThat(first.get("Gate", "app").string("status.evaluatedBy")).isNotEqualTo(term());
    }

    private Namespace withOpenGate() {
        Namespace ns = newNamespace();
        readyRelease(ns, "db");
        ns.apply(gate("app", releaseCheck("db")));
        awaitVouchedFor(ns, true);
        return ns;
    }

    private static void breakDependency(Namespace ns) {
        release(ns, "db", "Ready", false, "UpgradeFailed");
    }

    private void awaitVouchedFor(Namespace ns, boolean ready) {
        ns.eventually("Gate", "app", gate -> {
            assertThat(gate.string("status.evaluatedBy")).isEqualTo(term());
            assertThat(gate.condition("Ready").isTrue()).isEqualTo(ready);
        });
    }

    private void awaitVacancy(String cause) {
        Wait.until("the Lease is released")
                .until(() -> lease().string("spec.holderIdentity").isEmpty());
        assertThat(gatekeeper.service().log()).contains(cause);
        assertThat(gatekeeper.metric("sluice_leader")).isZero();
    }

    private void awaitMoreTrialsInVain() {
        String version = lease().string("metadata.resourceVersion");
        Instant since = Instant.now();
        Wait.until("it has asked twice more whether it may write")
                .until(() -> cluster.audit().ofGatekeeper().stream()
                                .filter(request -> request.time().isAfter(since)
                                        && request.resource().equals("selfsubjectaccessreviews"))
                                .count()
                        >= 2);
        assertThat(lease().string("metadata.resourceVersion")).isEqualTo(version);
    }

    private void withdraw(String resource) {
        grant(rules.stream()
                .filter(rule -> !rule.strings("resources").contains(resource))
                .toList());
    }

    private void restoreRights() {
        grant(rules);
    }

    private void grant(List<KubeObject> granted) {
        cluster.everywhere()
                .patch(
                        "ClusterRole",
                        Sandbox.GATEKEEPER,
                        "rules: " + granted.stream().map(KubeObject::json).toList());
    }

    private void refuseStatusIn(Namespace ns) {
        ns.apply("""
                {apiVersion: admissionregistration.k8s.io/v1, kind: ValidatingAdmissionPolicy, metadata: {name: %1$s}, spec: {
                  matchConstraints: {resourceRules: [
                    {apiGroups: ["*"], apiVersions: ["*"], operations: [UPDATE], resources: [gates/status]}]},
                  validations: [{expression: "request.namespace != '%1$s'", message: %2$s}]}}
                ---
                {apiVersion: admissionregistration.k8s.io/v1, kind: ValidatingAdmissionPolicyBinding, metadata: {name: %1$s},
                 spec: {policyName: %1$s, validationActions: [Deny]}}
                """.formatted(ns.name(), REFUSAL));
        Wait.until("status writes are refused")
                .untilAsserted(() -> assertThatThrownBy(() -> touch(ns)).hasMessageContaining(REFUSAL));
    }

    private static void touch(Namespace ns) {
        ns.patchStatus("Gate", "app", "lastEvaluatedTime: '2026-01-01T00:00:00Z'");
    }

    private KubeObject lease() {
        return cluster.namespace(Sandbox.NAMESPACE).get("Lease", Sandbox.GATEKEEPER);
    }

    private String term() {
        KubeObject lease = lease();
        return lease.string("spec.holderIdentity") + "/" + lease.number("spec.leaseTransitions");
    }
}
