package io.sluice.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A cluster, controller and gatekeeper that tests share, each started on first use. */
final class SharedSandbox implements AutoCloseable {
    // Remembered, so that a broken start is not waited for again by every test.
    private final Map<String, RuntimeException> failures = new HashMap<>();
    private Cluster cluster;
    private FluxControllers flux;
    private Service controller;
    private Gatekeeper gatekeeper;

    synchronized Cluster cluster() {
        if (cluster == null) {
            start("cluster", () -> cluster = Sandbox.start());
        }
        return cluster;
    }

    synchronized FluxControllers runningFlux() {
        if (flux == null) {
            start("Flux controllers", () -> flux = FluxControllers.start(cluster()));
        }
        return flux;
    }

    /** The controller, started again if an earlier test left it stopped. */
    synchronized Service runningController() {
        if (controller == null) {
            controller = Sandbox.controller(cluster()).env("POLLER_INTERVAL_MILLISECONDS", "500");
        }
        keepRunning("controller", controller);
        return controller;
    }

    /** The gatekeeper, started again if an earlier test left it stopped. */
    synchronized Gatekeeper runningGatekeeper() {
        if (gatekeeper == null) {
            gatekeeper = Sandbox.gatekeeper(cluster())
                    .env("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES", "shared-infra")
                    .env("GATEKEEPER_PLATFORM_ALLOWED_NAMESPACE_PREFIXES", "platform-");
        }
        keepRunning("gatekeeper", gatekeeper.service());
        return gatekeeper;
    }

    synchronized List<String> logAbout(String word) {
        return Stream.of(controller, gatekeeper == null ? null : gatekeeper.service())
                .filter(Objects::nonNull)
                .flatMap(service -> service.log().lines())
                .filter(line -> line.contains(word))
                .toList();
    }

    @Override
    public synchronized void close() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private void keepRunning(String what, Service service) {
        if (!service.isRunning() || failures.containsKey(what)) {
            start(what, service::start);
        }
    }

    private void start(String what, Runnable starter) {
        if (!failures.containsKey(what)) {
            try {
                starter.run();
                return;
            } catch (RuntimeException e) {
                failures.put(what, e);
            }
        }
        RuntimeException failure = failures.get(what);
        throw new SandboxException("The %s did not start: %s".formatted(what, failure.getMessage()), failure);
    }
}
