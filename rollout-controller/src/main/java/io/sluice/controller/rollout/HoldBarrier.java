package io.sluice.controller.rollout;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.schedule.ScheduleBook;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that no gate or schedule is still on its way when an automatic deploy goes out. Watches of different kinds
 * are not ordered, so a tag may arrive before the freeze that was stored ahead of it.
 */
final class HoldBarrier {
    private interface Read {
        void run() throws ApiFailure;
    }

    /** On the scale of {@link System#nanoTime}. */
    private record Triggers(long changed, @Nullable Long timer) {}

    private final ClusterView cluster;
    private final ScheduleBook schedules;
    private final Map<ObjectKey, Triggers> triggers = new ConcurrentHashMap<>();

    HoldBarrier(ClusterView cluster, ScheduleBook schedules) {
        this.cluster = cluster;
        this.schedules = schedules;
    }

    /** Notes that something which the Rollout's decision rests on has changed. */
    void changed(ObjectKey rollout) {
        long now = System.nanoTime();
        triggers.compute(rollout, (key, known) -> new Triggers(now, known == null ? null : known.timer()));
    }

    /** Notes when the Rollout's decision may next change by the clock alone. */
    void timerSet(ObjectKey rollout, Duration delay) {
        long due = System.nanoTime() + TimeUnit.NANOSECONDS.convert(delay);
        triggers.computeIfPresent(rollout, (key, known) -> new Triggers(known.changed(), due));
    }

    void forget(ObjectKey rollout) {
        triggers.remove(rollout);
    }

    /**
     * Returns once the caches hold every gate and schedule that was stored before the release became free to go. Reads
     * that began after that moment serve all who wait, so a burst shares them.
     *
     * @param seenAt when the Rollout or its offer last changed; a cache shows that a moment before its listeners hear of it
     * @return why the Rollout's holds may still be incomplete
     */
    List<String> await(Rollout rollout, long seenAt) {
        String namespace = rollout.metadata().namespace();
        long since = lastTrigger(rollout, seenAt);
        // Copies of a managed gate carry its labels, so no label can narrow the read of gates.
        List<Read> reads = List.of(
                () -> cluster.gates().catchUp(Selection.in(namespace), since),
                () -> cluster.schedules().catchUp(Selection.in(namespace), since),
                () -> schedules.catchUpWithCluster(namespace, since));
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<CompletableFuture<Optional<String>>> running = reads.stream()
                    .map(read -> CompletableFuture.supplyAsync(() -> failure(read), threads))
                    .toList();
            return running.stream()
                    .flatMap(read -> read.join().stream())
                    .distinct()
                    .toList();
        }
    }

    private long lastTrigger(Rollout rollout, long seenAt) {
        long now = System.nanoTime();
        Triggers known = triggers.getOrDefault(rollout.key(), new Triggers(now, null));
        long timer = known.timer() != null && now - known.timer() >= 0 ? known.timer() : known.changed();
        return now
                - LongStream.of(known.changed(), timer, seenAt)
                        .map(time -> now - time)
                        .min()
                        .orElse(0);
    }

    private static Optional<String> failure(Read read) {
        try {
            read.run();
            return Optional.empty();
        } catch (ApiFailure e) {
            return Optional.of("the gates and schedules could not be confirmed (" + e.getMessage() + ")");
        }
    }
}
