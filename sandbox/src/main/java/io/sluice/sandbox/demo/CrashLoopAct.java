package io.sluice.sandbox.demo;

import io.sluice.sandbox.Flux;
import io.sluice.sandbox.FluxStatus;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Kubelet;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.PodState;
import java.util.Map;

/** The act in which Sluice's own check is the only one. It has a shop of its own. */
final class CrashLoopAct {
    private static final String NAMESPACE = "outlet";

    private final Narrator narrator;
    private final Shop shop;
    private final Namespace namespace;

    private CrashLoopAct(Stage stage) {
        this.narrator = stage.narrator().in(NAMESPACE);
        this.shop = new Shop(stage.cluster(), narrator, NAMESPACE);
        this.namespace = shop.namespace();
    }

    static void run(Stage stage) {
        new CrashLoopAct(stage).run();
    }

    private void run() {
        new Flux(namespace).kustomization(Shop.NAME, Map.of());
        namespace.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: HealthCheck
                metadata:
                  name: shop
                  labels: {app: shop}
                  annotations: {healthcheck.kuberik.com/kustomization: shop}
                spec: {class: kustomization}
                """);
        shop.createRollout();
        shop.publish("1.0.0");
        apply("1.0.0");
        shop.awaitBake("1.0.0", "Succeeded");

        namespace.patch("Rollout", Shop.NAME, "spec: {bakeTime: 10m}");
        narrator.does("Raises the bake time to 10 minutes.");
        shop.publish("1.1.0");
        apply("1.1.0");
        shop.awaitBake("1.1.0", "InProgress");
        Kubelet.tell(namespace, "version=1.1.0", PodState.CRASHING);
        narrator.does("As the kubelet, reports the new pods in CrashLoopBackOff.");
        shop.awaitRollbackTo("1.0.0");
        apply("1.0.0");
        KubeObject check = namespace.await(
                "HealthCheck", Shop.NAME, found -> found.string("status.status").equals("Healthy"));
        narrator.sees("The check is Healthy again: " + check.string("status.message") + ".");
    }

    private void apply(String tag) {
        shop.awaitTarget(tag);
        var flux = new FluxStatus(namespace, Shop.NAME);
        flux.fetched(tag);
        namespace.apply("""
                apiVersion: apps/v1
                kind: Deployment
                metadata: {name: shop}
                spec:
                  replicas: 2
                  selector: {matchLabels: {app: shop}}
                  template:
                    metadata: {labels: {app: shop, version: %1$s}}
                    spec: {containers: [{name: shop, image: "shop:%1$s"}]}
                """.formatted(tag));
        flux.applied(tag, "shop_apps_Deployment");
        narrator.does("As Flux, applies the Deployment of " + tag + ".");
    }
}
