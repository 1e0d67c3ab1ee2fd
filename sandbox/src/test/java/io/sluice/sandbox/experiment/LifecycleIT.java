package io.sluice.sandbox.experiment;

import static io.sluice.sandbox.experiment.Experiment.A_WHILE;
import static io.sluice.sandbox.experiment.Experiment.CONTROL;
import static io.sluice.sandbox.experiment.Experiment.KIND;
import static io.sluice.sandbox.experiment.Experiment.NAME;
import static io.sluice.sandbox.experiment.Experiment.PLENTY;
import static io.sluice.sandbox.experiment.Experiment.RUN;
import static io.sluice.sandbox.experiment.Experiment.SLOW;
import static io.sluice.sandbox.experiment.Experiment.TREATMENT;
import static io.sluice.sandbox.experiment.Experiment.USUAL;
import static io.sluice.sandbox.experiment.Experiment.VERDICT;
import static io.sluice.sandbox.experiment.Experiment.runs;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a run starts, goes on and ends, as people and other controllers change the Deployments. */
@SystemTest
@Execution(ExecutionMode.CONCURRENT)
class LifecycleIT {
    private final Namespace ns;
    private final Experiment experiment;

    LifecycleIT(Cluster cluster, Namespace ns) {
        this.ns = ns;
        this.experiment = new Experiment(cluster, ns);
    }

    @Test
    void aTreatmentAtZeroIsLeftAloneAndOneLikeTheControlIsScaledDown() {
        experiment.deploy(TREATMENT, 0, runs("app:2"));
        experiment.gate("");
        experiment.awaitReason("Idle");
        assertThat(experiment.treatment().map("metadata.annotations"))
                .doesNotContainKeys("gatedDeployStatus", "gatedDeployExperiment");

        experiment.deploy(TREATMENT, 1, runs("app:1"));

        KubeObject treatment = ns.await("Deployment", TREATMENT, found -> found.has(VERDICT));
        assertThat(treatment.string(VERDICT)).isEqualTo("noHarm");
        assertThat(treatment.number("spec.replicas")).isZero();
        assertThat(experiment.account.queries()).isZero();
    }

    @Test
    void aRunRemovesTheOldVerdictAndOutlastsRescaling() {
        ns.annotate("Deployment", TREATMENT, "gatedDeployStatus", "noHarm");
        experiment.gate("");
        KubeObject run = experiment.start("app:2");
        assertThat(ns.await("Deployment", TREATMENT, found -> found.has(RUN)).has(VERDICT))
                .isFalse();
        experiment.serve(10, USUAL);

        experiment.scaleTreatment(2);
        ns.await("Deployment", TREATMENT, found -> found.number("status.readyReplicas") == 2);
        experiment.serve(PLENTY, USUAL);

        assertThat(experiment.awaitPromotion().string("startTime")).isEqualTo(run.string("startTime"));
        assertThat(experiment.status().list("history")).hasSize(1);
    }

    @Test
    void anImageThatChangesJustBeforeAPassGetsAFreshRunWithoutTheOldPods() {
        experiment.gate("");
        KubeObject first = experiment.start("app:2");
        String oldPod = experiment.pod(TREATMENT);
        withholdAPass();

        experiment.deploy(TREATMENT, 1, runs("app:3"));
        experiment.account.resume();

        ns.await(
                KIND,
                NAME,
                gate -> gate.has("status.run.firstReadyTime")
                        && !gate.string("status.run.podSpecHash").equals(first.string("podSpecHash")));
        experiment.account.record("api", "/cart", oldPod, PLENTY, USUAL);
        experiment.serve(10, USUAL);
        experiment.awaitSamples(10, 10);
        assertThat(experiment.status().strings("history", "outcome")).containsExactly("Abandoned");
        assertThat(experiment.treatment().has(VERDICT)).isFalse();
        experiment.assertControlIsUntouched();
    }

    @Test
    void aRejectedTreatmentThatKeepsComingBackIsReportedAndNotFought() {
        reject();

        experiment.scaleTreatment(1);
        ns.await("Deployment", TREATMENT, found -> found.number("spec.replicas") == 0);
        experiment.scaleTreatment(1);

        experiment.awaitReason("ReplicasContested");
        ns.consistently("Deployment", TREATMENT, A_WHILE, treatment -> {
            assertThat(treatment.number("spec.replicas")).isOne();
            assertThat(treatment.string(VERDICT)).isEqualTo("harm");
        });
        Wait.until("the events")
                .untilAsserted(() -> assertThat(experiment.eventReasons())
                        .containsOnlyOnce("ExperimentStarted", "ScaledDown", "ReplicasContested"));
        assertThat(experiment.status().has("run")).isFalse();
    }

    @Test
    void removingTheVerdictAllowsASecondRun() {
        reject();

        ns.patch("Deployment", TREATMENT, "metadata: {annotations: {gatedDeployStatus: null}}");
        experiment.start("app:2");
        experiment.serve(PLENTY, USUAL);

        experiment.awaitPromotion();
        assertThat(experiment.status().strings("history", "outcome")).containsExactly("Promoted", "RolledBack");
    }

    @Test
    void aFixedBuildGetsARunAfterARejectedOne() {
        reject();

        experiment.start("app:3");
        experiment.serve(PLENTY, USUAL);

        experiment.awaitPromotion();
    }

    @ParameterizedTest
    @ValueSource(strings = {CONTROL, TREATMENT})
    void deletingADeploymentEndsTheRunWithNoVerdict(String deployment) {
        experiment.gate("");
        experiment.start("app:2");

        ns.delete("Deployment", deployment);

        KubeObject gate = experiment.awaitReason("DeploymentNotFound");
        assertThat(gate.condition("Ready").message()).contains(deployment);
        assertThat(gate.has("status.run")).isFalse();
        assertThat(gate.strings("status.history", "outcome")).containsExactly("Abandoned");
        assertThat(ns.list("Deployment")).hasSize(1).noneMatch(left -> left.has(VERDICT));
    }

    @Test
    void deletingTheGatedDeploymentJustBeforeAPassPromotesNothing() {
        experiment.gate("");
        experiment.start("app:2");
        withholdAPass();
        assertThat(experiment.treatment().has(RUN)).isTrue();

        ns.delete(KIND, NAME);
        // The controller takes its mark away once it has seen the deletion.
        ns.await("Deployment", TREATMENT, treatment -> !treatment.has(RUN));
        experiment.account.resume();

        ns.consistently(
                "Deployment",
                TREATMENT,
                A_WHILE,
                treatment -> assertThat(treatment.has(VERDICT)).isFalse());
        experiment.assertControlIsUntouched();
    }

    @Test
    void aReleaseThatCannotBeTestedDoesNotKeepTheLastOnesVerdict() {
        ns.annotate("Deployment", TREATMENT, "gatedDeployStatus", "noHarm");
        ns.delete("Deployment", CONTROL);
        experiment.gate("");
        experiment.awaitReason("DeploymentNotFound");

        experiment.deploy(TREATMENT, 1, runs("app:2"));

        ns.eventually(
                "Deployment",
                TREATMENT,
                treatment -> assertThat(treatment.string(VERDICT)).isEmpty());
    }

    /** Returns while a look that would pass is waiting for its answer. */
    private void withholdAPass() {
        List<String> pods = List.of(experiment.pod(CONTROL), experiment.pod(TREATMENT));
        // In the run's first instant, so that the withheld query covers them.
        Instant start = experiment.status().instant("run.startTime").orElseThrow();
        experiment.account.stall();
        experiment.account.awaitStalledQuery();
        pods.forEach(pod -> experiment.account.record("api", "/cart", pod, PLENTY, USUAL, start));
    }

    private void reject() {
        experiment.gate("");
        experiment.start("app:2");
        experiment.serve(PLENTY, SLOW);
        experiment.awaitRollback();
    }
}
