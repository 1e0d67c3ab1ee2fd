package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import org.junit.jupiter.api.Test;

/** Flux itself applies the Rollout and its target, from the Kustomization "fleet". */
class PruneIT extends ParentFixture {
    private static final String RECORD = "metadata.annotations['rollout.kuberik.com/record']";
    private static final String ROLLOUT = """
            apiVersion: kuberik.com/v1alpha1
            kind: Rollout
            metadata: {name: app}
            spec: {releasesImagePolicy: {name: app}, %s, %s, %s}
            """.formatted(SHORT_BAKE, CHECKED, ROLLBACK);

    @Test
    void aFailedTagStaysOutAfterItsRolloutIsPrunedAndAppliedAgain() throws Exception {
        releases.push("1.0.0", deployment("1.0.0"));
        ns.apply(kustomization(APP));
        check("kustomization");
        commit(ociRepository(APP, releases, TARGET), ROLLOUT);
        awaitPassed("1.0.0");
        releases.push("1.1.0", deployment("1.1.0-crashing"));
        awaitRollback();
        String record = ns.await(
                        "OCIRepository", APP, found -> found.string(RECORD).contains("1.1.0"))
                .string(RECORD);

        commit(ociRepository(APP, releases, TARGET));
        ns.awaitGone("Rollout", APP);
        // With the Rollout gone, nothing could put back what this apply took away.
        String edited = ociRepository(APP, releases, TARGET + ", example.com/team: shop");
        commit(edited);

        KubeObject target = ns.get("OCIRepository", APP);
        assertThat(target.map("metadata.annotations")).containsEntry("example.com/team", "shop");
        assertThat(target.string(RECORD)).isEqualTo(record);

        commit(edited, ROLLOUT);

        KubeObject resumed = awaitPassed("1.0.0");
        assertThat(resumed.strings("status.failedTags")).containsExactly("1.1.0");
        releases.push("1.2.0", deployment("1.2.0"));
        assertThat(history(awaitPassed("1.2.0"))).containsExactly("1.2.0", "1.0.0");
    }
}
