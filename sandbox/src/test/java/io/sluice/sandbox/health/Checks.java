package io.sluice.sandbox.health;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;

/** Creates health checks and their subjects, and waits for verdicts. */
final class Checks {
    private Checks() {}

    /** A check on the Flux object of its own name. Its interval is an hour, so that no verdict depends on it. */
    static void create(Namespace ns, String name, String checkClass) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: HealthCheck
                metadata:
                  name: %1$s
                  annotations: {healthcheck.kuberik.com/%2$s: %1$s, healthcheck.kuberik.com/requeue-interval: 1h}
                spec: {class: %2$s}
                """.formatted(name, checkClass));
    }

    static void helmRelease(Namespace ns, String name) {
        ns.apply("""
                apiVersion: helm.toolkit.fluxcd.io/v2
                kind: HelmRelease
                metadata: {name: %1$s}
                spec: {interval: 5m, chartRef: {kind: OCIRepository, name: %1$s}}
                """.formatted(name));
    }

    /** A workload with four replicas if its kind has any, labelled as Flux labels a chart's. */
    static void workload(Namespace ns, String kind, String name, String tag) {
        ns.apply("""
                apiVersion: apps/v1
                kind: %1$s
                metadata:
                  name: %2$s
                  labels: {helm.toolkit.fluxcd.io/name: app, helm.toolkit.fluxcd.io/namespace: %3$s}
                spec:
                  %4$s
                  selector: {matchLabels: {app: %2$s}}
                  template:
                    metadata: {labels: {app: %2$s, version: "%5$s"}}
                    spec: {tolerations: [{operator: Exists}], containers: [{name: main, image: "app:%5$s"}]}
                """.formatted(kind, name, ns.name(), kind.equals("DaemonSet") ? "" : "replicas: 4", tag));
    }

    /** Defines a kind of another program's, with no schema. */
    static void define(Cluster cluster, String group, String version, String kind, String plural) {
        String name = plural + "." + group;
        cluster.everywhere().apply("""
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: {name: %s}
                spec:
                  group: %s
                  names: {kind: %s, plural: %s}
                  scope: Namespaced
                  versions:
                  - name: %s
                    served: true
                    storage: true
                    subresources: {status: {}}
                    schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                """.formatted(name, group, kind, plural, version));
        cluster.awaitCrds();
    }

    static KubeObject await(Namespace ns, String name, String status, String message) {
        return ns.await(
                "HealthCheck",
                name,
                check -> check.string("status.status").equals(status)
                        && check.string("status.message").contains(message));
    }
}
