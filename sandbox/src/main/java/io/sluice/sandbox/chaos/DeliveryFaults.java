package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;

/** Faults that strike a release between its record and its verdict, or after that verdict. */
final class DeliveryFaults {
    private final Scene scene;
    private final DeliveryApps apps;

    DeliveryFaults(Scene scene) {
        this.scene = scene;
        this.apps = scene.delivery();
    }

    /** The outage outlasts the bake, and ends only after a query has met it that late. */
    String failPrometheus() {
        App app = apps.split();
        app.push();
        app.awaitBake();
        Instant end = Instant.now().plus(DeliveryApps.BAKE);
        scene.prometheus().failFor(app, Wait.TIMEOUT);
        Wait.until("the check asks after the bake's time is over")
                .until(() -> scene.prometheus().samples().stream()
                        .anyMatch(sample -> sample.release().app().equals(app.key())
                                && sample.time().isAfter(end)));
        scene.prometheus().failFor(app, Duration.ZERO);
        app.awaitPass();
        return "503 for longer than a bake";
    }

    /** The Rollout's own shard lives on, and sees a Healthy that nobody stands behind. */
    String killShard() {
        App app = apps.split();
        app.push();
        app.awaitBake();
        scene.replicas().killAndReplace(Role.BLUE);
        return "in the middle of a bake that one of its checks vouched for";
    }

    String refuseTargetWrite() {
        App app = apps.refused();
        scene.proxy()
                .during(
                        Interference.refusing(403, call -> WriteKind.TARGET.matches(call) && app.isSubjectOf(call)),
                        () -> {
                            app.push();
                            app.await(rollout ->
                                    rollout.strings("status.targets", "state").contains("Refused"));
                            String freeze = app.close(App.HoldKind.FREEZE);
                            app.await(rollout -> rollout.string("status.gates").contains(freeze));
                        });
        app.await(rollout -> !rollout.has("status.history[0].awaitingTargets"));
        app.open(App.HoldKind.FREEZE);
        app.awaitTarget();
        return "a freeze began before the refusal ended";
    }

    String backOutOfStage() {
        App staging = apps.staging();
        App production = apps.production();
        String earlier = staging.latest();
        String gate = production.close(App.HoldKind.GATE);
        staging.push();
        staging.awaitPass();
        production.awaitHeldBy(gate);
        staging.ask(Request.FORCE_DEPLOY, earlier);
        staging.awaitTarget(earlier);
        Scene.linger(scene.window());
        production.open(App.HoldKind.GATE);
        production.await(rollout -> !rollout.string("status.gates").contains(gate));
        return "a person rolled staging back, and then production's gate opened";
    }

    String dropStatus() {
        App app = apps.restored();
        app.push();
        app.awaitPass();
        String good = app.latest();
        app.pushBad(scene.prometheus(), Duration.ZERO);
        app.await(rollout -> rollout.strings("status.failedTags").contains(app.latest()));
        app.awaitTarget(good);
        app.applyRolloutAnew();
        app.await(rollout -> rollout.has("status.history[0]"));
        return "a Rollout was deleted and applied again after a rollback";
    }
}
