package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Faults that the proxy makes up. */
final class NetworkFaults {
    private static final Duration BAD_SPELL = Duration.ofSeconds(3);

    private final Scene scene;

    NetworkFaults(Scene scene) {
        this.scene = scene;
    }

    /** Closes gates or freezes behind a stalled watch. One tag arrives at once, and one when the leader has noticed. */
    String stallWatch() {
        Replicas.Replica leader = scene.replicas().leader();
        App.HoldKind kind = scene.oneOf(App.HoldKind.values());
        Predicate<Call> chosen =
                call -> call.replica().equals(leader.name()) && call.resource().equals(kind.resource());
        var hold = new AtomicReference<String>("");
        pushWhileStale(chosen, () -> {
            Instant stalled = Instant.now();
            for (Call watch : scene.proxy().spoilWatches(RelayedWatch.Ending.STALL, chosen)) {
                scene.gaps()
                        .add(new Evidence.Gap(
                                leader.name(),
                                Set.of(kind.resource()),
                                stalled,
                                watch.arrived().plus(Replicas.WATCH_DEADLINE)));
            }
            hold.set(scene.probe().close(kind));
            scene.bystander().close(kind);
            scene.bystander().push();
            scene.bystander().awaitDiscovery();
        });
        scene.probe().awaitHeldBy(Objects.requireNonNull(hold.get()));
        scene.probe().open(kind);
        scene.bystander().open(kind);
        return "the leader's watch of " + kind.resource();
    }

    /** Ends every watch with 410, and keeps the leader from listing one kind until a tag has arrived. */
    String expireWatches() {
        Replicas.Replica leader = scene.replicas().leader();
        String resource = scene.oneOf(App.HoldKind.values()).resource();
        Predicate<Call> slow =
                call -> call.replica().equals(leader.name()) && call.resource().equals(resource);
        pushWhileStale(slow, () -> {
            scene.proxy().spoilWatches(RelayedWatch.Ending.EXPIRY, slow);
            scene.proxy().spoilWatches(RelayedWatch.Ending.EXPIRY, call -> true);
        });
        return "every watch; " + resource + " could not be listed for a while";
    }

    String throttle() {
        var refused = new AtomicInteger();
        badSpell(Interference.refusing(429, half(refused)), refused);
        return refused + " requests refused";
    }

    String fail() {
        var refused = new AtomicInteger();
        var stored = new AtomicInteger();
        Predicate<Call> dice = half(stored);
        scene.proxy()
                .during(
                        Interference.refusing(500, half(refused)),
                        () -> badSpell(
                                Interference.misreporting(500, call -> call.isWrite() && dice.test(call)), stored));
        return "%s requests refused, and %s writes passed on but reported as failed".formatted(refused, stored);
    }

    /** The proxy stands in for the token's expiry, as the API server issues none for under ten minutes. */
    String rotateToken() {
        String old = scene.replicas().token();
        Interference expiry = Interference.refusing(401, call -> call.token().equals(old));
        boolean late = scene.random().nextBoolean();
        if (late) {
            scene.proxy().add(expiry);
            scene.probe().push();
            Scene.linger(BAD_SPELL);
            scene.replicas().renewToken();
        } else {
            scene.replicas().renewToken();
            scene.proxy().add(expiry);
        }
        scene.probe().release();
        return "the new one came %s the old one was refused".formatted(late ? "after" : "before");
    }

    private void pushWhileStale(Predicate<Call> kind, Runnable breakTheWatch) {
        var refused = new AtomicInteger();
        scene.proxy()
                .during(
                        Interference.refusing(503, kind.and(Call::isRelist).and(call -> refused.incrementAndGet() > 0)),
                        () -> {
                            breakTheWatch.run();
                            Wait.until("the leader notices that its watch is broken")
                                    .until(() -> refused.get() > 0);
                            scene.probe().push();
                            scene.probe().awaitDiscovery();
                        });
    }

    /** Keeps the interference up, and releases coming, for a while and until it has struck. */
    private void badSpell(Interference interference, AtomicInteger struck) {
        Instant end = Instant.now().plus(BAD_SPELL);
        scene.proxy()
                .during(
                        interference,
                        () -> Wait.until("the fault strikes")
                                .pollInterval(Duration.ofMillis(700))
                                .until(() -> {
                                    scene.probe().push();
                                    return struck.get() > 0 && Instant.now().isAfter(end);
                                }));
    }

    /** With dice of its own, since the number of calls varies from run to run. */
    private Predicate<Call> half(AtomicInteger count) {
        var dice = new Random(scene.random().nextLong());
        return call -> dice.nextBoolean() && count.incrementAndGet() > 0;
    }
}
