package io.sluice.gatekeeper.status;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.gate.Gate;
import io.sluice.gatekeeper.read.Watched;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.work.Fitness;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rollouts trust a Gate's status while the Lease is renewed in the term that wrote it. So a replica that can keep no
 * status true gives the Lease up. One that cannot correct a single Ready Gate keeps it and begins a new term, which every
 * other Gate then joins.
 */
@Internal
public final class StatusFitness implements Fitness {
    /** A broken watch is normally back within a second or two. */
    private static final Duration WATCH_PATIENCE = Duration.ofSeconds(5);

    private static final Duration BETWEEN_TRIALS = Duration.ofSeconds(2);

    private record Finding(Optional<String> obstacle, long at) {
        boolean isRecent() {
            return System.nanoTime() - at < BETWEEN_TRIALS.toNanos();
        }
    }

    private final Watched watched;
    private final StatusWriteProbe trial;
    private final OverdueStatuses arrears = new OverdueStatuses(System::nanoTime);
    private final AtomicBoolean writeInDoubt = new AtomicBoolean();
    private final AtomicBoolean trying = new AtomicBoolean();
    private volatile @Nullable Finding latest;
    private volatile long watchingAt = System.nanoTime();

    public StatusFitness(Api api, Watched watched) {
        this.watched = watched;
        this.trial = new StatusWriteProbe(api, watched.gates());
    }

    @Override
    public Optional<String> obstacleToTaking() {
        return lostWatch().or(() -> {
            Finding last = latest;
            return (last != null && last.isRecent() && last.obstacle().isPresent() ? last : tryWriting()).obstacle();
        });
    }

    @Override
    public Optional<String> obstacleToKeeping() {
        Finding last = latest;
        if (writeInDoubt.get() && (last == null || !last.isRecent()) && trying.compareAndSet(false, true)) {
            // A trial may be slow, and must not hold up a renewal.
            Thread.startVirtualThread(() -> {
                try {
                    tryWriting();
                } finally {
                    trying.set(false);
                }
            });
        }
        return lostWatch()
                .filter(why -> System.nanoTime() - watchingAt > WATCH_PATIENCE.toNanos())
                .or(() -> Optional.ofNullable(last).flatMap(Finding::obstacle));
    }

    @Override
    public Optional<String> reasonToEnd(String term) {
        return arrears.overdue()
                .flatMap(key -> watched.gates().get(key).stream())
                .filter(gate -> term.equals(gate.status().evaluatedBy()) && saysReady(gate))
                .findFirst()
                .map(gate -> "the status of Gate " + gate.key() + " says Ready and cannot be brought up to date");
    }

    static boolean saysReady(Gate gate) {
        return Conditions.isTrue(gate.status().conditions(), Condition.READY);
    }

    OverdueStatuses arrears() {
        return arrears;
    }

    void writeFailed() {
        writeInDoubt.set(true);
    }

    private Finding tryWriting() {
        writeInDoubt.set(false);
        Optional<String> obstacle = trial.obstacle();
        if (obstacle.isPresent()) {
            // If the Lease cannot be released either, it stays ours, and only another trial can clear this.
            writeFailed();
        }
        var finding = new Finding(obstacle, System.nanoTime());
        latest = finding;
        return finding;
    }

    private Optional<String> lostWatch() {
        Optional<String> lost = Stream.<WatchCache<?>>of(watched.gates(), watched.namespaces())
                .filter(cache -> !cache.freshness().isTrusted())
                .findFirst()
                .map(cache -> "the gatekeeper cannot watch " + cache.type().qualifiedName()
                        + "; check its RBAC and its connection to the API server");
        if (lost.isEmpty()) {
            watchingAt = System.nanoTime();
        }
        return lost;
    }
}
