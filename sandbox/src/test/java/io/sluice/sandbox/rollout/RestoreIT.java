package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A Rollout loses its status, and its targets give back what it had learnt. */
class RestoreIT extends RolloutFixture {
    private static final String RECORD = PREFIX + "record";

    @Test
    void aFailedTagOutlivesTheRolloutAndAReplacedStatus() {
        checkedApp();
        changeSpec("onBakeFailure: Rollback");
        flux.publish(APP, "2.0.0");
        awaitReset("2.0.0");
        reportError("probe");
        awaitTargetTag("1.0.0");
        assertThat(ns.get("OCIRepository", APP).map("metadata.annotations").get(RECORD))
                .isEqualTo(
                        "{\"rollout\":\"app\",\"tag\":\"1.0.0\",\"failedTags\":[\"2.0.0\"],\"skippedTags\":[\"2.0.0\"]}");

        recreate(CHECKED);
        KubeObject resumed = await(r -> r.strings("status.failedTags").contains("2.0.0"));
        assertThat(history(resumed)).containsExactly("1.0.0");
        assertThat(resumed.has("status.lastGoodRelease")).isFalse();
        reportHealthyOn("1.0.0");
        assertThat(awaitSuccess("1.0.0").string("status.lastGoodRelease.tag")).isEqualTo("1.0.0");

        ns.patchStatus("Rollout", APP, "{failedTags: null, lastGoodRelease: null}");
        await(r -> r.strings("status.failedTags").contains("2.0.0"));
        assertThat(targetTag()).isEqualTo("1.0.0");
    }

    @Test
    void aRestoredRolloutWaitsForItsFreeze() {
        deployedApp();
        freeze();
        discover("2.0.0");
        ns.delete("Rollout", APP);
        ns.delete("RolloutSchedule", "freeze");

        recreate();
        assertThat(await(r -> r.has("status.blockers[0].until")).strings("status.blockers", "kind"))
                .containsExactly("Restore");
        freeze();
        await(r -> r.strings("status.blockers", "kind").contains("Schedule"));
        assertThat(targetTag()).isEqualTo("1.0.0");
    }

    @Test
    void eachVariableOfASharedKustomizationGetsItsRecordWithNoNewGeneration() {
        offer("1.0.0");
        flux.kustomization("apps", Map.of("CART", "cart", "SHOP_", APP));
        rollout(APP);
        rollout("cart");
        awaitWritten("cart", "1.0.0");
        awaitSuccess("1.0.0");
        long generation = ns.patch(
                        "Kustomization", "apps", "metadata: {annotations: {%s.CART.json: null}}".formatted(RECORD))
                .number("metadata.generation");

        request(Map.of("reject", "1.1.0", "reject-message", "a \"bad\" build"));
        KubeObject recorded = ns.eventually("Kustomization", "apps", target -> {
            assertThat(target.map("metadata.annotations").get(RECORD + ".CART.json"))
                    .contains("\"cart\"")
                    .doesNotContain("1.1.0");
            assertThat(target.map("metadata.annotations").get(RECORD + ".SHOP_.json"))
                    .contains("1.1.0");
        });
        assertThat(recorded.number("metadata.generation")).isEqualTo(generation);
        assertThat(awaitRequestsRemoved().string("status.rejectedTags[0].message"))
                .isEqualTo("a \"bad\" build");

        request(Map.of("unreject", "1.1.0"));
        assertThat(awaitRequestsRemoved().has("status.rejectedTags[0]")).isFalse();
    }

    @Test
    void aTargetWithNoTagIsWarnedOfUntilItHasTheInitialVersion() {
        gate("approval", APP, "allowedVersions: [1.1.0]");
        app();
        await(r -> r.condition("Ready").message().contains("follows latest"));
        changeSpec("initialVersion: 0.9.0");
        awaitSuccess("0.9.0");
        assertThat(targetTag()).isEqualTo("0.9.0");
    }

    private void recreate(String... fields) {
        ns.find("Rollout", APP).ifPresent(found -> ns.delete("Rollout", APP));
        ns.awaitGone("Rollout", APP);
        rollout(APP, fields);
    }
}
