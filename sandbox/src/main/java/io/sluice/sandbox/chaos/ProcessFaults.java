package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Faults that befall the leader's process. */
final class ProcessFaults {

    /** From the signal to the moment at which the standby's claim on the Lease was stored. */
    record Failover(String signal, Duration target, Duration time) {}

    private final Scene scene;
    private final List<Failover> failovers = new ArrayList<>();
    private final Map<WriteKind, Trap.Moment> nextMoments = new EnumMap<>(WriteKind.class);

    ProcessFaults(Scene scene) {
        this.scene = scene;
    }

    List<Failover> failovers() {
        return List.copyOf(failovers);
    }

    /** Kills the leader in the middle of one write of each kind. Two kills in a row cover both sides of each. A release
     * is baking, and goes bad while nobody leads. */
    String kill() {
        Replicas.Replica leader = scene.replicas().leader();
        App baking = scene.delivery().baking();
        baking.pushBad(scene.prometheus(), DeliveryApps.BAKE.dividedBy(2));
        baking.awaitBake();
        List<Trap> traps = new ArrayList<>();
        List<String> stored = new ArrayList<>();
        for (WriteKind kind : WriteKind.values()) {
            Trap.Moment moment = nextMoment(kind);
            traps.add(spring(leader, kind, moment));
            if (moment == Trap.Moment.AFTER) {
                stored.add(kind.words());
            }
        }
        traps.forEach(Trap::awaitSprung);
        Instant killed = Instant.now();
        leader.service().kill();
        traps.forEach(Trap::discard);
        // The successor meets a force-deploy that is spent, and a newer tag that it must not come back from.
        scene.bait(WriteKind.ANNOTATION_REMOVAL).push();
        return "%d writes cut, after storing %s; %s"
                .formatted(
                        traps.size(),
                        stored.isEmpty() ? "none" : String.join(", ", stored),
                        failOver(leader, killed, "kill -9", Duration.ofSeconds(20)));
    }

    String terminate() {
        Replicas.Replica leader = scene.replicas().leader();
        scene.probe().push();
        Instant signalled = Instant.now();
        leader.service().stop();
        return failOver(leader, signalled, "SIGTERM", Duration.ofSeconds(2));
    }

    /** Pauses the leader with writes in flight, and delivers them once its successor has moved on. */
    String pause() {
        Replicas.Replica leader = scene.replicas().leader();
        Trap target = spring(leader, WriteKind.TARGET, Trap.Moment.BEFORE);
        Trap record = spring(leader, WriteKind.DEPLOY_RECORD, Trap.Moment.BEFORE);
        target.awaitSprung();
        record.awaitSprung();
        Instant paused = Instant.now();
        leader.service().pause();

        App gated = scene.bait(WriteKind.DEPLOY_RECORD);
        String gate = gated.close(App.HoldKind.GATE);
        Replicas.Replica successor = scene.replicas().awaitSuccessor(leader);
        scene.bait(WriteKind.TARGET).release();
        gated.awaitHeldBy(gate);
        String answers = "its late target write got %d, and its late deploy record %d"
                .formatted(target.deliver(), record.deliver());

        leader.service().resume();
        scene.gaps()
                .add(new Evidence.Gap(
                        leader.name(),
                        Set.of(Hold.GATES, Hold.FREEZES, Dependency.GATES, "rollouts"),
                        paused,
                        Instant.now()));
        tempt(leader, successor);
        gated.open(App.HoldKind.GATE);
        return answers;
    }

    /** Holds up the successor's deploy, so that the deposed leader would be first if it tried. */
    private void tempt(Replicas.Replica deposed, Replicas.Replica successor) {
        Instant woken = Instant.now();
        // Its watches ran out while it slept, and it is ready by its own lights until it has noticed.
        Wait.until(deposed.name() + " watches policies again")
                .until(() -> scene.proxy().exchanges().stream()
                        .anyMatch(exchange -> exchange.replica().equals(deposed.name())
                                && exchange.verb() == Evidence.Exchange.Verb.WATCH
                                && exchange.resource().equals("imagepolicies")
                                && exchange.sent().isAfter(woken)));
        deposed.service().awaitReady();
        Trap rightful = scene.trap(successor, scene.probe(), WriteKind.DEPLOY_RECORD, Trap.Moment.BEFORE);
        scene.probe().push();
        rightful.awaitSprung();
        Scene.linger(Duration.ofSeconds(1));
        rightful.deliver();
    }

    /** Sets a trap, and gives the leader cause to make that write. */
    private Trap spring(Replicas.Replica leader, WriteKind kind, Trap.Moment moment) {
        App bait = scene.bait(kind);
        String earlier = bait.latest();
        if (kind == WriteKind.ANNOTATION_REMOVAL) {
            bait.release();
        }
        Trap trap = scene.trap(leader, bait, kind, moment);
        switch (kind) {
            case ANNOTATION_REMOVAL -> bait.ask(Request.FORCE_DEPLOY, earlier);
            case MANAGED_GATE -> bait.close(App.HoldKind.FREEZE);
            case CHECK_RESET, DEPLOY_RECORD, TARGET, STATUS -> bait.push();
        }
        return trap;
    }

    private Trap.Moment nextMoment(WriteKind kind) {
        Trap.Moment owed = nextMoments.remove(kind);
        if (owed != null) {
            return owed;
        }
        Trap.Moment drawn = scene.oneOf(Trap.Moment.values());
        nextMoments.put(kind, drawn.other());
        return drawn;
    }

    private String failOver(Replicas.Replica leader, Instant signalled, String signal, Duration target) {
        Replicas.Replica successor = scene.replicas().awaitSuccessor(leader);
        Instant claimed = scene.proxy().exchanges().stream()
                .filter(exchange -> exchange.replica().equals(successor.name())
                        && exchange.verb() == Evidence.Exchange.Verb.WRITE
                        && exchange.resource().equals("leases"))
                .flatMap(exchange -> Optional.ofNullable(exchange.accepted()).stream())
                .filter(signalled::isBefore)
                .findFirst()
                .orElseThrow();
        var failover = new Failover(signal, target, Duration.between(signalled, claimed));
        failovers.add(failover);
        scene.replicas().replace(leader);
        return "%s led after %s".formatted(successor.name(), Chaos.seconds(failover.time()));
    }
}
