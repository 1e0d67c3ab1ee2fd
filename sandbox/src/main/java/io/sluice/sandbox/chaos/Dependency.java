package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;

/** A Service that an app depends on, with an EndpointSlice and a Gate, all of the app's name. It is ready at first. */
final class Dependency {
    static final String GATES = "gates";
    static final String SLICES = "endpointslices";

    private final Namespace namespace;
    private final String name;

    Dependency(Namespace namespace, String name) {
        this.namespace = namespace;
        this.name = name;
        // With no selector, Kubernetes leaves the endpoints to us. Nothing ever connects to them.
        namespace.apply("""
                {apiVersion: v1, kind: Service, metadata: {name: %1$s}, spec: {clusterIP: None}}
                ---
                apiVersion: discovery.k8s.io/v1
                kind: EndpointSlice
                metadata: {name: %1$s, labels: {kubernetes.io/service-name: %1$s}}
                addressType: IPv4
                %2$s
                ---
                apiVersion: platform.glueops.dev/v1alpha1
                kind: Gate
                metadata: {name: %1$s}
                spec: {checks: [{id: service, serviceReadyEndpoints: {name: %1$s}}]}
                """.formatted(name, endpoints(true)));
    }

    static boolean isReady(KubeObject slice) {
        return slice.string("endpoints[0].conditions.ready").equals("true");
    }

    void setReady(boolean ready) {
        namespace.patch("EndpointSlice", name, endpoints(ready));
    }

    /** Waits until the gatekeeper has said so. */
    void awaitReported(boolean ready) {
        namespace.await(
                "Gate",
                name,
                gate -> ready
                        ? gate.condition("Ready").isTrue()
                        : gate.condition("Ready").isFalse());
    }

    private static String endpoints(boolean ready) {
        return "endpoints: [{addresses: [192.0.2.1], conditions: {ready: %s}}]".formatted(ready);
    }
}
