package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetIT extends RolloutFixture {
    private static final String VARIABLES = "spec.postBuild.substitute";

    @Test
    void aSuspendedKustomizationHoldsTheReleasesOfItsSource() {
        deployedApp();
        flux.kustomization(APP, Map.of());
        ns.patch("Kustomization", APP, "spec: {suspend: true}");
        closeGate();
        discover("2.0.0");
        await(r -> blockers(r).contains("Kustomization " + ns.name() + "/app is suspended"));
        gate("approval", APP, "passing: true");
        assertThat(history(await(r -> r.condition("GatesPassing").isTrue()))).containsExactly("1.0.0");

        ns.patch("Kustomization", APP, "spec: {suspend: false}");
        awaitSuccess("2.0.0");
    }

    @Test
    void aPinnedDigestTravelsWithItsTagAndGoesWithTheOption() {
        String other = "sha256:" + "b".repeat(64);
        flux.imagePolicy(APP);
        flux.publish(APP, "1.0.0", DIGEST);
        flux.ociRepository(APP, APP);
        rollout(APP, "pinDigest: true");
        awaitSuccess("1.0.0");
        assertThat(ns.get("OCIRepository", APP).string("spec.ref.digest")).isEqualTo(DIGEST);

        flux.publish(APP, "1.0.0", other);
        ns.await(
                "OCIRepository", APP, target -> target.string("spec.ref.digest").equals(other));
        changeSpec("pinDigest: false");
        ns.await("OCIRepository", APP, target -> !target.has("spec.ref.digest"));

        flux.publish(APP, "1.0.0", DIGEST);
        assertThat(await(r -> r.condition("ContentChanged").isTrue())
                        .condition("ContentChanged")
                        .message())
                .contains(DIGEST, other);
        awaitEvent(APP, "ContentChanged");
    }

    @Test
    void numberLikeTagReachesEveryTargetAsAString() {
        flux.imagePolicy(APP, "policy: {alphabetical: {order: asc}}");
        flux.publish(APP, "1.10");
        flux.ociRepository(APP, APP);
        flux.ociRepository("unrelated", "another");
        flux.kustomization(APP, Map.of("WEB", APP, "worker_tag", APP, "OTHER", "another"));
        rollout(APP);

        awaitTargetTag("1.10");
        ns.eventually(
                "Kustomization",
                APP,
                k -> assertThat(k.string(VARIABLES)).isEqualTo("{\"WEB\":\"1.10\",\"worker_tag\":\"1.10\"}"));
        assertThat(ns.get("OCIRepository", "unrelated").has("spec.ref")).isFalse();
    }

    @Test
    void targetCreatedLaterOrEditedByHandIsPutRight() {
        offer("1.0.0");
        rollout(APP);
        assertThat(awaitSuccess("1.0.0").condition("Ready").message()).contains("no target", PREFIX + "rollout");

        flux.ociRepository(APP, APP);
        awaitTargetTag("1.0.0");
        ns.patch("OCIRepository", APP, "spec: {ref: {tag: by-hand}}");
        awaitTargetTag("1.0.0");
        assertThat(history(awaitSuccess("1.0.0"))).containsExactly("1.0.0");
    }

    @ParameterizedTest
    @CsvSource({"digest, sha256:0123abcd", "semver, 1.x"})
    void fieldThatOverridesTheTagIsNeverASuccess(String field, String value) {
        offer("1.0.0");
        flux.ociRepository(APP, APP);
        ns.patch("OCIRepository", APP, "spec: {ref: {%s: '%s'}}".formatted(field, value));
        rollout(APP);
        assertThat(awaitNotReady("TargetOverridden").condition("Ready").message())
                .contains("spec.ref." + field);
        awaitEvent(APP, "TargetOverridden");
        assertThat(eventReasons(APP)).doesNotContain("DeploymentSucceeded");

        ns.patch("OCIRepository", APP, "spec: {ref: {%s: null}}".formatted(field));
        awaitSuccess("1.0.0");
    }

    @Test
    void keysOfThePredecessorsFieldManagerSurvive(@TempDir Path folder) throws IOException {
        flux.kustomization(APP, Map.of("OURS", APP));
        Path applied = Files.writeString(
                folder.resolve("applied.yaml"), """
                apiVersion: %s
                kind: Kustomization
                metadata: {name: app, namespace: %s}
                spec: {postBuild: {substitute: {OURS: 0.9.0, THEIRS: 4.2.0}}}
                """.formatted(ns.apiVersion("Kustomization"), ns.name()));
        cluster.kubectl("apply", "--server-side", "--field-manager=rollout-controller", "-f", applied.toString())
                .orThrow();
        offer("1.0.0");
        rollout(APP);

        KubeObject target = ns.await(
                "Kustomization", APP, k -> k.string(VARIABLES + ".OURS").equals("1.0.0"));
        assertThat(target.map(VARIABLES)).containsEntry("THEIRS", "4.2.0");
        assertThat(target.list("metadata.managedFields"))
                .filteredOn(owner -> owner.string("fieldsV1").contains("f:OURS"))
                .singleElement()
                .satisfies(owner -> {
                    assertThat(owner.string("manager")).startsWith("sluice");
                    assertThat(owner.string("fieldsV1")).doesNotContain("THEIRS");
                });
    }

    @Test
    void twentyRolloutsOnOneKustomizationLoseNoWrite() {
        Map<String, String> rolloutByVariable = new HashMap<>();
        IntStream.range(0, 20).forEach(i -> rolloutByVariable.put("TAG_" + i, "app-" + i));
        flux.imagePolicy(APP);
        flux.kustomization(APP, rolloutByVariable);
        rolloutByVariable.values().forEach(name -> rollout(name));

        for (String tag : List.of("1.0.0", "1.1.0")) {
            flux.publish(APP, tag);
            rolloutByVariable.values().forEach(name -> awaitWritten(name, tag));
            assertThat(ns.get("Kustomization", APP).map(VARIABLES).values())
                    .hasSize(20)
                    .containsOnly(tag);
        }
        Wait.until("one write for each Rollout and release")
                .untilAsserted(() -> assertThat(writesTo("kustomizations")).isEqualTo(40));
    }

    @Test
    void writerThatKeepsResettingOurKeyIsReportedAndNotFought() {
        deployedApp();
        await(r -> {
            resetKey();
            return r.condition("Ready").reason().equals("TargetConflict");
        });

        keeps(r -> {
            resetKey();
            assertThat(r.condition("Ready").isFalse()).isTrue();
            assertThat(r.condition("Ready").message()).contains("Another writer", "Git");
        });
        assertThat(writesTo("ocirepositories")).isBetween(2L, 3L);
        assertThat(writesTo("rollouts")).isLessThan(20);

        request(Map.of("retry", ""));
        awaitSuccess("1.0.0");
        assertThat(targetTag()).isEqualTo("1.0.0");
    }

    private void resetKey() {
        ns.patch("OCIRepository", APP, "spec: {ref: {tag: from-git}}");
    }
}
