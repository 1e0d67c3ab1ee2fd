package io.sluice.sandbox.takeover;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows docs/guides/migrating.md once, over what kuberik v0.8 leaves behind. Each test moves one Rollout on. */
@SystemTest
@Isolated
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TakeoverIT {
    private static final String HISTORY = "status.history";
    private static final String CURRENT = HISTORY + "[0]";

    private Cluster cluster;
    private Namespace ns;
    private Map<String, KubeObject> left;
    private Map<String, KubeObject> takenOver;
    private Map<String, Long> generations;
    private String gateUid;

    @BeforeAll
    void takeOver(Cluster shared, Namespace own, Service controller, @TempDir Path folder) {
        cluster = shared;
        ns = own;
        var predecessor = new Predecessor(cluster, ns, folder);
        controller.stop();
        try {
            predecessor.loosenCrds();
            predecessor.leaveObjects();
        } finally {
            cluster.kubectl("apply", "-k", "deploy/crds").orThrow();
            Wait.until("Sluice's CRDs are in force").until(() -> !predecessor.crdsAreLoose());
        }
        left = rollouts();
        generations = ns.list("OCIRepository").stream()
                .collect(Collectors.toMap(KubeObject::name, target -> target.number("metadata.generation")));
        gateUid = ns.get("RolloutGate", "schedule-gate-open1").string("metadata.uid");

        controller.start();
        left.keySet().forEach(name -> await(name, rollout -> rollout.has("status.observedGeneration")));
        left.keySet()
                .forEach(name -> ns.await(
                        "OCIRepository",
                        name,
                        target -> target.map("metadata.annotations").containsKey("rollout.kuberik.com/record")));
        takenOver = rollouts();
    }

    @AfterAll
    void removeWhatTheNamespaceDoesNotHold() {
        ns.find("ClusterRolloutSchedule", ns.name())
                .ifPresent(schedule -> ns.delete("ClusterRolloutSchedule", schedule.name()));
    }

    @Test
    void historyAndReleasesStayAsTheyWere() {
        assertThat(left).hasSize(8).allSatisfy((name, before) -> {
            KubeObject after = takenOver.get(name);
            // Only a running bake has anything new to say.
            int running = Set.of("Deploying", "InProgress").contains(before.string(CURRENT + ".bakeStatus")) ? 1 : 0;
            assertThat(after.strings(HISTORY, "timestamp")).isEqualTo(before.strings(HISTORY, "timestamp"));
            assertThat(entries(after, running)).isEqualTo(entries(before, running));
            assertThat(after.strings("status.availableReleases", "tag"))
                    .isEqualTo(before.strings("status.availableReleases", "tag"));
            assertThat(after.strings("status.targets", "state")).containsOnly("Written");
        });
    }

    @Test
    void theNextReleaseFlowsThroughAGateThatWasLeftClosed() {
        KubeObject rollout = takenOver.get("steady");
        assertThat(rollout.condition("Ready").isTrue()).isTrue();
        assertThat(rollout.strings("status.failedTags")).containsExactly("0.9.0");
        assertThat(rollout.string("status.title")).isEqualTo("Shop");
        KubeObject gate = ns.await(
                "RolloutGate",
                "schedule-gate-open1",
                found -> found.string("spec.passing").equals("true"));
        assertThat(gate.string("metadata.uid")).isEqualTo(gateUid);
        assertThat(gatesOf("steady")).containsExactly("schedule-gate-open1");

        new Flux(ns).publish("steady", "1.2.0");

        awaitOnlyDeploy("steady", "1.2.0");
        KubeObject shared = ns.await(
                "Kustomization",
                "shared",
                found -> found.string("spec.postBuild.substitute.STEADY").equals("1.2.0"));
        assertThat(shared.map("spec.postBuild.substitute")).containsEntry("REGION", "north");
    }

    @Test
    void aBakeKeepsItsClock() {
        assertThat(takenOver.get("baking").map(CURRENT))
                .containsEntry("bakeStatus", "InProgress")
                .containsEntry("bakeStartTime", left.get("baking").string(CURRENT + ".bakeStartTime"));
        assertThat(blockers("baking")).containsExactly("Bake");
        assertThat(ns.get("HealthCheck", "baking").string("status.status")).isEqualTo("Healthy");
        ns.awaitGone("RolloutGate", "schedule-gate-stray");

        ns.patch("Rollout", "baking", "spec: {bakeTime: 30m}");

        assertThat(awaitOnlyDeploy("baking", "1.2.0").string(HISTORY + "[1].bakeStatus"))
                .isEqualTo("Succeeded");
    }

    @Test
    void anErrorFromBetweenTheControllersFailsTheBake() {
        KubeObject rollout = awaitBake("erring", "Failed");

        assertThat(rollout.strings(CURRENT + ".failedHealthChecks", "name")).containsExactly("erring");
        assertThat(rollout.strings(HISTORY, "version.tag")).containsExactly("1.1.0", "1.0.0");
        assertThat(specChanges("erring")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"retried", "recovering"})
    void aBakeThatHadYetToStartPassesOnceItsCheckIsHealthy(String name) {
        assertThat(takenOver.get(name).string(CURRENT + ".bakeStatus")).isEqualTo("Deploying");

        new HealthWriter(ns).healthy(name);

        assertThat(awaitBake(name, "Succeeded").strings(HISTORY, "version.tag")).containsExactly("1.1.0", "1.0.0");
        assertThat(writes("healthchecks", name)).isZero();
        assertThat(specChanges(name)).isZero();
    }

    @Test
    void aFailureHoldsUntilItIsUnblocked() {
        assertThat(blockers("failed")).containsExactly("Bake");
        assertThat(takenOver.get("failed").string("status.lastGoodRelease.tag")).isEqualTo("1.0.0");

        ns.annotate("Rollout", "failed", "rollout.kuberik.com/unblock-failed", "true");

        assertThat(awaitOnlyDeploy("failed", "1.2.0").strings("status.failedTags"))
                .containsExactly("1.1.0");
    }

    @Test
    void aPinHoldsUntilItIsRemoved() {
        assertThat(blockers("pinned")).containsExactly("Pin");

        ns.patch("Rollout", "pinned", "spec: {wantedVersion: null}");

        assertThat(awaitOnlyDeploy("pinned", "1.1.0").number("spec.versionHistoryLimit"))
                .isEqualTo(500);
    }

    @Test
    void aFreezeHoldsWithOneGateUntilItIsDeleted() {
        assertThat(blockers("frozen")).containsExactly("Schedule");
        ns.awaitGone("RolloutGate", "schedule-gate-shut2");
        KubeObject freeze = ns.await(
                "RolloutSchedule",
                "freeze",
                schedule -> schedule.condition("Ready").isTrue()
                        && schedule.strings("status.managedGates").equals(List.of("schedule-gate-shut1")));
        assertThat(freeze.has("status.nextTransition")).isFalse();
        assertThat(gatesOf("frozen")).containsExactly("approval", "schedule-gate-shut1");

        ns.delete("RolloutSchedule", "freeze");

        awaitOnlyDeploy("frozen", "1.2.0");
        ns.awaitGone("RolloutGate", "schedule-gate-shut1");
        assertThat(gatesOf("frozen")).containsExactly("approval");
    }

    @Test
    void aScheduleThatWouldNowBeRefusedSaysWhatIsWrong() {
        assertThat(ns.await(
                                "RolloutSchedule",
                                "mistyped",
                                schedule -> schedule.condition("Ready").isFalse())
                        .condition("Ready")
                        .message())
                .contains("2026-02-30");
    }

    /** Sees the tag follow the inherited history, by the only write that the target has had from Sluice. */
    private KubeObject awaitOnlyDeploy(String name, String tag) {
        KubeObject rollout = await(
                name,
                found ->
                        found.string(CURRENT + ".version.tag").equals(tag) && !found.has(CURRENT + ".awaitingTargets"));
        List<String> times = rollout.strings(HISTORY, "timestamp");
        assertThat(times.subList(1, times.size())).isEqualTo(left.get(name).strings(HISTORY, "timestamp"));
        assertThat(rollout.number(CURRENT + ".id")).isEqualTo(4);
        assertThat(ns.get("OCIRepository", name).string("spec.ref.tag")).isEqualTo(tag);
        assertThat(specChanges(name)).isOne();
        return rollout;
    }

    /** Adding a record to a target changes only its metadata. */
    private long specChanges(String target) {
        return ns.get("OCIRepository", target).number("metadata.generation") - generations.get(target);
    }

    private long writes(String resource, String name) {
        return cluster.audit().ofController().stream()
                .filter(request -> request.isWrite() && request.namespace().equals(ns.name()))
                .filter(request ->
                        request.resource().equals(resource) && request.name().equals(name))
                .count();
    }

    private KubeObject awaitBake(String name, String status) {
        return await(name, rollout -> rollout.string(CURRENT + ".bakeStatus").equals(status));
    }

    private KubeObject await(String name, Predicate<KubeObject> test) {
        return ns.await("Rollout", name, test);
    }

    private List<String> blockers(String name) {
        return takenOver.get(name).strings("status.blockers", "kind");
    }

    private List<String> gatesOf(String rollout) {
        return ns.list("RolloutGate").stream()
                .filter(gate -> gate.string("spec.rolloutRef.name").equals(rollout))
                .map(KubeObject::name)
                .toList();
    }

    private Map<String, KubeObject> rollouts() {
        return ns.list("Rollout").stream().collect(Collectors.toMap(KubeObject::name, rollout -> rollout));
    }

    private static List<JsonElement> entries(KubeObject rollout, int skipped) {
        return rollout.list(HISTORY).stream()
                .skip(skipped)
                .map(KubeObject::json)
                .toList();
    }
}
