package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Cluster;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * What a fault works with. The workload leaves these apps alone, so a fault can count on their next write.
 *
 * @param baits an app for each kind of write
 * @param probe an app beside the baits, which every fault leaves open
 * @param bystander an app in another namespace
 * @param window see {@link Verdict#on}
 * @param gaps where a fault notes, in order, when it kept a replica in the dark
 */
record Scene(
        Cluster cluster,
        FaultProxy proxy,
        Prometheus prometheus,
        Replicas replicas,
        Workload workload,
        Map<WriteKind, App> baits,
        App probe,
        App bystander,
        DeliveryApps delivery,
        Duration window,
        Random random,
        List<Evidence.Gap> gaps) {

    App bait(WriteKind kind) {
        return Objects.requireNonNull(baits.get(kind));
    }

    /** Only for use while the workload is suspended. */
    List<App> allApps() {
        return Stream.of(baits.values(), List.of(probe, bystander), delivery.all(), workload.apps())
                .flatMap(Collection::stream)
                .toList();
    }

    /** Sets a trap for one replica's next such write about an app. */
    Trap trap(Replicas.Replica replica, App app, WriteKind kind, Trap.Moment moment) {
        var trap = new Trap(
                kind.words() + " of " + app.key(),
                call -> call.replica().equals(replica.name()) && kind.matches(call) && app.isSubjectOf(call),
                moment);
        proxy.add(trap);
        return trap;
    }

    /** Lets a fault last. Nothing is being waited for. */
    static void linger(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    <T> T oneOf(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
