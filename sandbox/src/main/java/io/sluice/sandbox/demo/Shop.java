package io.sluice.sandbox.demo;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The application that the demo releases: a Rollout with its policy, target and health check, all of one name. */
final class Shop {
    static final String NAME = "shop";
    static final Duration BAKE_TIME = Duration.ofSeconds(3);

    private static final String CHECK = "shop-errors";
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Namespace namespace;
    private final Narrator narrator;
    private final Flux flux;
    private final HealthWriter monitor;

    Shop(Cluster cluster, Narrator narrator) {
        this(cluster, narrator, NAME);
    }

    Shop(Cluster cluster, Narrator narrator, String namespaceName) {
        this.namespace = cluster.createNamespace(namespaceName).within(PATIENCE);
        this.narrator = narrator;
        this.flux = new Flux(namespace);
        this.monitor = new HealthWriter(namespace);
    }

    Namespace namespace() {
        return namespace;
    }

    void create() {
        monitor.create(CHECK, Map.of("app", NAME));
        createRollout();
    }

    /** For a shop whose HealthCheck exists already. */
    void createRollout() {
        flux.imagePolicy(NAME);
        flux.ociRepository(NAME, NAME);
        namespace.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata:
                  name: shop
                  labels: {app: shop}
                spec:
                  releasesImagePolicy: {name: shop}
                  bakeTime: %ds
                  onBakeFailure: Rollback
                  healthCheckSelector:
                    selector:
                      matchLabels: {app: shop}
                """.formatted(BAKE_TIME.toSeconds()));
        narrator.does("Creates the Rollout shop (bake time %d s), its ImagePolicy, OCIRepository and HealthCheck."
                .formatted(BAKE_TIME.toSeconds()));
    }

    void publish(String tag) {
        flux.publish(NAME, tag);
        narrator.does("As Flux, finds the tag " + tag + ".");
    }

    /** Follows a tag into the target, then answers the reset check so that the bake starts. */
    void deployAndStartBaking(String tag) {
        awaitTarget(tag);
        monitor.awaitReset(CHECK);
        monitor.healthy(CHECK);
        narrator.does("As the monitor, sees its check reset to Pending and reports Healthy.");
        awaitBake(tag, "InProgress");
    }

    void awaitTarget(String tag) {
        namespace.await("OCIRepository", NAME, found -> tagOf(found).equals(tag));
        narrator.sees("The OCIRepository's spec.ref.tag is " + tag + ".");
    }

    void reportErrors(String message) {
        monitor.unhealthy(CHECK, message);
        narrator.does("As the monitor, reports Unhealthy: " + message + ".");
    }

    void awaitRollbackTo(String tag) {
        KubeObject entry = awaitRollout(rollout -> isWrittenRollback(rollout.at("status.history[0]"), tag))
                .at("status.history[0]");
        narrator.sees("Back to %s. %s".formatted(tag, entry.string("message")));
    }

    void reportRecovery() {
        monitor.healthy(CHECK);
        narrator.does("As the monitor, reports Healthy again.");
    }

    void awaitBake(String tag, String status) {
        KubeObject entry = awaitRollout(rollout -> rollout.string("status.history[0].version.tag")
                                .equals(tag)
                        && rollout.string("status.history[0].bakeStatus").equals(status))
                .at("status.history[0]");
        narrator.sees("The bake of %s is %s. %s"
                .formatted(tag, status, entry.string("bakeStatusMessage"))
                .strip());
    }

    void awaitReady() {
        KubeObject.Condition ready =
                awaitRollout(rollout -> rollout.condition("Ready").isTrue()).condition("Ready");
        narrator.sees("Ready=%s (%s): %s".formatted(ready.status(), ready.reason(), ready.message()));
    }

    /** Waits until the tag is the best candidate and only one kind of blocker holds it, with a known end. */
    KubeObject awaitHeld(String tag, String blockerKind) {
        KubeObject blocker = awaitRollout(rollout ->
                        rollout.string("status.releaseCandidates[0].tag").equals(tag)
                                && rollout.strings("status.blockers", "kind").equals(List.of(blockerKind))
                                && rollout.has("status.blockers[0].until"))
                .at("status.blockers[0]");
        narrator.sees("%s is held (%s): %s".formatted(tag, blockerKind, blocker.string("message")));
        return blocker;
    }

    void confirmTargetStaysAt(String tag) {
        namespace.consistently("OCIRepository", NAME, Duration.ofSeconds(1), target -> {
            if (!tagOf(target).equals(tag)) {
                throw new AssertionError("The target should have stayed at " + tag + ".");
            }
        });
        narrator.sees("The OCIRepository stays at " + tag + ".");
    }

    private KubeObject awaitRollout(Predicate<KubeObject> test) {
        return namespace.await("Rollout", NAME, test);
    }

    private static boolean isWrittenRollback(KubeObject entry, String tag) {
        return entry.string("version.tag").equals(tag)
                && entry.string("cause").equals("Rollback")
                && !entry.has("awaitingTargets");
    }

    private static String tagOf(KubeObject target) {
        return target.string("spec.ref.tag");
    }
}
