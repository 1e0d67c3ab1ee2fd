package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Bakes that are judged by a {@code helmrelease} check alone. */
class HelmControllerIT extends RealFluxFixture {
    @Test
    void podsThatCrashLoopInMidBakeAreRolledBackThoughHelmDoesNotWait() throws Exception {
        chartedApp("install: {disableWait: true}, upgrade: {disableWait: true}");
        changeSpec(LONG_BAKE);
        releases.pushChart("1.1.0", deployment("1.1.0"));

        assertCrashLoopIsRolledBack();
    }

    @Test
    void anUpgradeThatHelmWouldRetryForEverIsRolledBackWithHelmsError() throws Exception {
        chartedApp("upgrade: {strategy: {name: RetryOnFailure, retryInterval: 5s}}");

        releases.pushChart("1.1.0", deployment("1.1.0").replace("replicas: 2", "replicas: -2"));

        assertThat(awaitRollback()).contains("must be greater than or equal to 0");
    }

    private void chartedApp(String fields) throws Exception {
        releases.pushChart("1.0.0", deployment("1.0.0"));
        ns.apply(ociRepository(APP, releases, TARGET));
        ns.apply("""
                apiVersion: helm.toolkit.fluxcd.io/v2
                kind: HelmRelease
                metadata: {name: app}
                spec: {chartRef: {kind: OCIRepository, name: app}, interval: 1h, %s}
                """.formatted(fields));
        bakeFirstRelease("helmrelease");
    }
}
