package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Wait;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An admission policy, bound to the test's namespace alone, refuses the controller's writes. */
class RefusedWriteIT extends RolloutFixture {
    private static final String REFUSAL = "closed for maintenance";

    @AfterEach
    void admitEverything() {
        for (String kind : List.of("ValidatingAdmissionPolicyBinding", "ValidatingAdmissionPolicy")) {
            ns.find(kind, ns.name()).ifPresent(found -> ns.delete(kind, found.name()));
        }
    }

    @Test
    void aRefusedWriteDoesNotLandInALaterFreeze() {
        deployedApp();
        refuse(
                "source.toolkit.fluxcd.io",
                "ocirepositories",
                () -> ns.annotate("OCIRepository", APP, "touched", "yes"));
        flux.publish(APP, "2.0.0");
        awaitNotReady("TargetRefused");

        freeze();
        assertThat(history(await(r -> r.strings("status.blockers", "kind").contains("Schedule"))))
                .containsExactly("1.0.0");
        admitEverything();
        Wait.until("the policy is gone")
                .ignoreExceptions()
                .until(() -> ns.annotate("OCIRepository", APP, "touched", "again") != null);
        request(Map.of("retry", ""));
        awaitRequestsRemoved();
        assertThat(targetTag()).isEqualTo("1.0.0");

        ns.delete("RolloutSchedule", "freeze");
        awaitSuccess("2.0.0");
    }

    @Test
    void refusedTargetIsReportedAndWrittenOnceAdmitted() {
        deployedApp();
        refuse(
                "source.toolkit.fluxcd.io",
                "ocirepositories",
                () -> ns.annotate("OCIRepository", APP, "touched", "yes"));
        flux.publish(APP, "2.0.0");

        KubeObject refused = awaitNotReady("TargetRefused");
        assertThat(refused.condition("Ready").message()).contains("OCIRepository app", REFUSAL);
        assertThat(history(refused)).containsExactly("2.0.0", "1.0.0");
        keeps(r -> assertThat(r.condition("Ready").isFalse()).isTrue());
        assertThat(writesTo("ocirepositories")).isLessThan(6);
        assertThat(targetTag()).isEqualTo("1.0.0");

        admitEverything();
        awaitSuccess("2.0.0");
        assertThat(targetTag()).isEqualTo("2.0.0");
    }

    @Test
    void refusedCheckResetIsReported() {
        checkedApp();
        refuse("kuberik.com", "healthchecks/status", () -> health.healthy("probe"));
        flux.publish(APP, "2.0.0");

        awaitTargetTag("2.0.0");
        ns.eventually(
                "Rollout", APP, r -> assertThat(r.condition("Ready").message()).contains("probe", REFUSAL));
        keeps(r -> assertThat(current(r).string("bakeStatus")).isEqualTo("Deploying"));
    }

    /** Returns once the server refuses the sample write, as a policy takes a moment to come into force. */
    private void refuse(String group, String resource, ThrowingCallable sampleWrite) {
        ns.apply("""
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicy
                metadata: {name: %1$s}
                spec:
                  matchConstraints:
                    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %1$s}}
                    resourceRules:
                    - {apiGroups: [%2$s], apiVersions: ["*"], operations: [UPDATE], resources: [%3$s]}
                  validations:
                  - {expression: "false", message: %4$s}
                ---
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicyBinding
                metadata: {name: %1$s}
                spec: {policyName: %1$s, validationActions: [Deny]}
                """.formatted(ns.name(), group, resource, REFUSAL));
        Wait.until("the policy is in force")
                .untilAsserted(() -> assertThatThrownBy(sampleWrite).hasMessageContaining(REFUSAL));
    }
}
