package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import org.junit.jupiter.api.Test;

/** From what is in the registry to what runs. */
class TagsIT extends RealFluxFixture {
    @Test
    void aTagIsFoundWrittenAppliedAndBaked() throws Exception {
        kustomizedApp();

        String digest = releases.push("1.1.0", deployment("1.1.0"));

        KubeObject rollout = awaitPassed("1.1.0");
        assertThat(history(rollout)).containsExactly("1.1.0", "1.0.0");
        assertThat(current(rollout).string("version.digest")).isEqualTo(digest);
        assertThat(appliedRevision()).isEqualTo("1.1.0@" + digest);
    }

    @Test
    void aPolicyThatFallsBackAmongZeroPaddedTagsDowngradesNothing() throws Exception {
        releases.push("2026.02.20", deployment("2026.02.20"));
        releases.push("2026.03.02", deployment("2026.03.02"));
        ns.await("ImagePolicy", APP, p -> p.string("status.latestRef.tag").equals("2026.03.02"));
        ns.apply(ociRepository(APP, releases, TARGET));
        ns.apply(kustomization(APP));
        check("kustomization");
        rollout(APP, SHORT_BAKE, CHECKED);
        awaitPassed("2026.03.02");

        ns.patch("ImagePolicy", APP, "spec: {policy: {semver: {range: '!=2026.3.2'}}}");

        KubeObject rollout =
                await(r -> r.strings("status.availableReleases", "tag").contains("2026.02.20"));
        assertThat(history(rollout)).containsExactly("2026.03.02");
        releases.push("2026.03.09", deployment("2026.03.09"));
        assertThat(history(awaitPassed("2026.03.09"))).containsExactly("2026.03.09", "2026.03.02");
    }

    @Test
    void newContentUnderTheCurrentTagIsReportedWithBothDigests() throws Exception {
        kustomizedApp();
        String first = current(ns.get("Rollout", APP)).string("version.digest");

        String second = releases.push("1.0.0", deployment("rebuilt"));

        KubeObject rollout = await(r -> r.condition("ContentChanged").isTrue());
        assertThat(first).startsWith("sha256:");
        assertThat(rollout.condition("ContentChanged").message()).contains(first, second);
        assertThat(history(rollout)).containsExactly("1.0.0");
    }

    @Test
    void aPinnedDigestKeepsNewContentOutUntilItIsReleased() throws Exception {
        String first = releases.push("1.0.0", deployment("1.0.0"));
        ns.apply(ociRepository(APP, releases, TARGET));
        ns.apply(kustomization(APP));
        check("kustomization");
        rollout(APP, SHORT_BAKE, CHECKED, "pinDigest: true");
        awaitPassed("1.0.0");
        changeSpec("minReleaseAge: 1h");

        String second = releases.push("1.0.0", deployment("rebuilt"));

        await(r -> r.strings("status.blockers", "kind").contains("MinAge"));
        assertThat(reconcile("OCIRepository", APP).string("status.artifact.revision"))
                .endsWith(first);

        changeSpec("minReleaseAge: null");
        KubeObject rollout = await(r -> current(r).string("version.digest").equals(second)
                && current(r).string("bakeStatus").equals("Succeeded"));
        assertThat(rollout.strings("status.history", "version.digest")).containsExactly(second, first);
        assertThat(appliedRevision()).endsWith(second);
        assertThat(runningImage()).isEqualTo("shop:rebuilt");
    }

    private String appliedRevision() {
        return ns.get("Kustomization", APP).string("status.lastAppliedRevision");
    }
}
