package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The steps by which {@code docs/guides} moves the tag of a running app from Git to a Rollout. */
class HandOverIT extends ParentFixture {
    private static final String PIN = "wantedVersion: 1.0.0";

    /** The app's manifests or chart. The tags in {@code releases} stand in for its images. */
    @AutoClose
    private Artifacts source;

    @BeforeEach
    void pushFirstImage() throws Exception {
        source = new Artifacts(folder);
        releases.push("1.0.0", "");
        ns.apply(ociRepository(APP, source, ""));
        ns.patch("OCIRepository", APP, "spec: {ref: {tag: 0.1.0}}");
    }

    @Test
    void aVariableTakesOverFromItsDefaultWithoutARestart() throws Exception {
        source.push("0.1.0", deployment("${APP_TAG:=1.0.0}"));
        reconcile("OCIRepository", APP);
        String app = kustomization(APP, "postBuild: {substitute: {quote: '\"'}}");
        commit(app);
        check("kustomization");

        assertRolloutTakesOver(app.replace(
                "metadata: {", "metadata: {annotations: {rollout.kuberik.com/substitute.APP_TAG.from: app}, "));
    }

    @Test
    void aHelmValueStaysWhenItLeavesGit() throws Exception {
        source.pushChart("0.1.0", deployment("{{ .Values.image.tag }}"));
        reconcile("OCIRepository", APP);
        String chart = "chartRef: {kind: OCIRepository, name: app}";
        commit(helmRelease("", chart + ", values: {image: {tag: 1.0.0, unshared: x}}"));
        check("helmrelease");

        share("values: {image: {tag: 1.0.0}}");
        String app = helmRelease("rollout.kuberik.com/values.image.tag.from: app", chart);
        commit(app);

        // There is no Rollout yet, so nothing could have put the tag back.
        assertThat(ns.get("HelmRelease", APP).map("spec.values.image")).containsOnlyKeys("tag");
        assertRolloutTakesOver(app);
    }

    @Test
    void aChartVersionStaysWhenItLeavesGit() throws Exception {
        String spec = "suspend: true, chart: {spec: {chart: app, sourceRef: {kind: HelmRepository, name: app}%s}}";
        commit(helmRelease("", spec.formatted(", version: 1.0.0")));

        share("chart: {spec: {version: 1.0.0}}");
        commit(helmRelease(TARGET, spec.formatted("")));

        assertThat(ns.get("HelmRelease", APP).string("spec.chart.spec.version")).isEqualTo("1.0.0");
    }

    private void assertRolloutTakesOver(String target) throws Exception {
        awaitCheck("Healthy", "");
        KubeObject before = ns.get("Deployment", APP);

        commit(target, rolloutWith(PIN));
        awaitPassed("1.0.0");
        assertThat(ns.get("Deployment", APP).map("spec.template")).isEqualTo(before.map("spec.template"));

        commit(target, rolloutWith(ROLLBACK));
        releases.push("1.1.0", "");
        assertThat(history(awaitPassed("1.1.0"))).containsExactly("1.1.0", "1.0.0");
    }

    /** Makes a second field manager an owner of those fields. */
    private void share(String fields) throws Exception {
        Path file = Files.writeString(folder.resolve("shared.yaml"), """
                apiVersion: helm.toolkit.fluxcd.io/v2
                kind: HelmRelease
                metadata: {name: app}
                spec: {%s}
                """.formatted(fields));
        cluster.kubectl("apply", "--server-side", "--field-manager=hand-over", "-n", ns.name(), "-f", file.toString())
                .orThrow();
    }

    private static String helmRelease(String annotations, String fields) {
        return """
                apiVersion: helm.toolkit.fluxcd.io/v2
                kind: HelmRelease
                metadata: {name: app, annotations: {%s}}
                spec: {interval: 1h, %s}
                """.formatted(annotations, fields);
    }

    private static String rolloutWith(String field) {
        return """
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: app}
                spec: {releasesImagePolicy: {name: app}, %s, %s, %s}
                """.formatted(SHORT_BAKE, CHECKED, field);
    }
}
