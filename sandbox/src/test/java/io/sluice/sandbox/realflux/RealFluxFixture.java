package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Kubelet;
import io.sluice.sandbox.PodState;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.rollout.RolloutFixture;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * An app whose releases are pushed to a registry, where Flux's real controllers find, fetch and apply them. No test here
 * writes a status. Flux's intervals are an hour, but for the scan, so each step follows from the one before.
 */
@SystemTest(realFlux = true)
abstract class RealFluxFixture extends RolloutFixture {
    static final String TARGET = "rollout.kuberik.com/rollout: app";
    static final String SHORT_BAKE = "bakeTime: 2s";
    static final String LONG_BAKE = "bakeTime: 1h";
    static final String ROLLBACK = "onBakeFailure: Rollback";

    @TempDir
    Path folder;

    @AutoClose
    Artifacts releases;

    /** Has Flux scan the registry for semantic versions. */
    @BeforeEach
    void scanRegistry() throws Exception {
        releases = new Artifacts(folder);
        ns.apply("""
                apiVersion: image.toolkit.fluxcd.io/v1
                kind: ImageRepository
                metadata: {name: app}
                spec: {image: "%s", insecure: true, interval: 1s, timeout: 60s}
                ---
                apiVersion: image.toolkit.fluxcd.io/v1
                kind: ImagePolicy
                metadata: {name: app}
                spec:
                  imageRepositoryRef: {name: app}
                  policy: {semver: {range: ">=0.0.0"}}
                  digestReflectionPolicy: Always
                  interval: 2s
                """.formatted(releases.address()));
    }

    /** The manifest of an OCIRepository. It has no {@code ref}, as Sluice's docs ask. */
    static String ociRepository(String name, Artifacts artifacts, String annotations) {
        return """
                apiVersion: source.toolkit.fluxcd.io/v1
                kind: OCIRepository
                metadata: {name: %s, annotations: {%s}}
                spec: {url: "oci://%s", insecure: true, interval: 1h}
                """.formatted(name, annotations, artifacts.address());
    }

    /** The manifest of a Kustomization of the OCIRepository with the same name. */
    String kustomization(String name, String... fields) {
        return """
                apiVersion: kustomize.toolkit.fluxcd.io/v1
                kind: Kustomization
                metadata: {name: %1$s}
                spec: {sourceRef: {kind: OCIRepository, name: %1$s}, targetNamespace: %2$s, prune: true,
                       interval: 1h, retryInterval: 1s, %3$s}
                """.formatted(name, ns.name(), String.join(", ", fields));
    }

    /** The manifest of the app's Deployment, with an image of that tag. */
    static String deployment(String tag) {
        return """
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: app}
                spec:
                  replicas: 2
                  selector: {matchLabels: {app: shop}}
                  template:
                    metadata: {labels: {app: shop, version: "%1$s"}}
                    spec: {containers: [{name: main, image: "shop:%1$s"}]}
                """.formatted(tag);
    }

    /** Creates the one check of the app, which is about the Flux object "app". */
    void check(String checkClass) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: HealthCheck
                metadata: {name: app, labels: {app: shop}, annotations: {healthcheck.kuberik.com/%1$s: app}}
                spec: {class: %1$s}
                """.formatted(checkClass));
    }

    /** Creates the target, its Kustomization with those fields, the check and the Rollout. Waits for 1.0.0 to pass. */
    void kustomizedApp(String... fields) throws Exception {
        releases.push("1.0.0", deployment("1.0.0"));
        ns.apply(ociRepository(APP, releases, TARGET));
        ns.apply(kustomization(APP, fields));
        bakeFirstRelease("kustomization");
    }

    void bakeFirstRelease(String checkClass) {
        check(checkClass);
        rollout(APP, SHORT_BAKE, CHECKED, ROLLBACK);
        awaitPassed("1.0.0");
    }

    /** Waits until the tag has passed its bake, by which time its pods must be running. */
    KubeObject awaitPassed(String tag) {
        KubeObject rollout = awaitBake(tag, "Succeeded");
        KubeObject deployment = ns.get("Deployment", APP);
        assertThat(runningImage()).isEqualTo("shop:" + tag);
        assertThat(deployment.number("status.updatedReplicas")).isEqualTo(2);
        assertThat(deployment.number("status.availableReplicas")).isEqualTo(2);
        return rollout;
    }

    /** Has the pods of 1.1.0 crash-loop once its bake runs, and sees 1.0.0 come back and pass. */
    void assertCrashLoopIsRolledBack() {
        awaitBake("1.1.0", "InProgress");
        var pods =
                ns.list("Pod", "version=1.1.0").stream().map(KubeObject::name).toList();

        Kubelet.tell(ns, "version=1.1.0", PodState.CRASHING);

        assertThat(awaitRollback()).contains("CrashLoopBackOff").containsAnyOf(pods.toArray(String[]::new));
    }

    /** Waits until 1.1.0 has failed and 1.0.0 has passed again. Returns what the check said of 1.1.0. */
    String awaitRollback() {
        await(r -> current(r).string("cause").equals("Rollback"));
        changeSpec(SHORT_BAKE);
        KubeObject back = awaitPassed("1.0.0");
        assertThat(history(back)).containsExactly("1.0.0", "1.1.0", "1.0.0");
        assertThat(back.strings("status.failedTags")).containsExactly("1.1.0");
        return back.string("status.history[1].failedHealthChecks[0].message");
    }

    void awaitCheck(String status, String message) {
        ns.eventually("HealthCheck", APP, check -> {
            assertThat(check.string("status.status")).isEqualTo(status);
            assertThat(check.string("status.message")).contains(message);
        });
    }

    /** Does as {@code flux reconcile} does, and waits until Flux has answered. */
    KubeObject reconcile(String kind, String name) {
        String request = Instant.now().toString();
        ns.annotate(kind, name, "reconcile.fluxcd.io/requestedAt", request);
        return ns.await(
                kind,
                name,
                found -> found.string("status.lastHandledReconcileAt").equals(request));
    }

    String runningImage() {
        return ns.get("Deployment", APP).string("spec.template.spec.containers[0].image");
    }
}
