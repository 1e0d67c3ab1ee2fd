package io.sluice.sandbox.chaos;

import java.util.function.Predicate;

/** Faults that keep the gatekeeper from taking back a Ready. */
final class GatekeeperFaults {
    private final Scene scene;
    private final App app;
    private final Dependency dependency;

    GatekeeperFaults(Scene scene) {
        this.scene = scene;
        this.app = scene.delivery().dependent();
        this.dependency = scene.delivery().dependency();
    }

    String kill() {
        dependency.awaitReported(true);
        scene.replicas().only(Role.GATEKEEPER).service().kill();
        pushWithoutDependency();
        scene.replicas().replace(scene.replicas().only(Role.GATEKEEPER));
        recover();
        return "a dependency failed behind its last Ready";
    }

    /** As when its ClusterRoleBindings are deleted: the Role for its Lease remains. */
    String cutOff() {
        dependency.awaitReported(true);
        Predicate<Call> barred = call ->
                Role.of(call.replica()) == Role.GATEKEEPER && !call.resource().equals("leases");
        scene.proxy().during(Interference.refusing(403, barred), () -> {
            scene.proxy().spoilWatches(RelayedWatch.Ending.EXPIRY, barred);
            pushWithoutDependency();
        });
        recover();
        return "from all but its Lease; a dependency failed behind its last Ready";
    }

    private void pushWithoutDependency() {
        dependency.setReady(false);
        Scene.linger(Prerequisites.LAST_WORD);
        app.push();
        app.awaitHeldBy("Dependency");
    }

    private void recover() {
        dependency.awaitReported(false);
        dependency.setReady(true);
        app.awaitTarget();
    }
}
