package io.sluice.kube.work;

import io.kubernetes.client.extended.leaderelection.LeaderElectionRecord;
import io.kubernetes.client.extended.leaderelection.Lock;
import io.kubernetes.client.openapi.ApiException;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The elector's lock on a Lease. It remembers when it last renewed, so that a leader which was paused knows by its own
 * clock that it may have been replaced, before the elector finds out.
 */
final class LeaseLock implements Lock {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseLock.class);
    /** The elector polls often, for a quick takeover. A holder need not write as often. */
    private static final Duration RENEW_EVERY = Duration.ofSeconds(2);

    private interface Request {
        Lease send() throws ApiFailure;
    }

    private final Api api;
    private final ObjectKey key;
    private final String identity;
    private final Fitness fitness;
    private final Runnable renewed;
    private volatile @Nullable Lease lease;
    private volatile @Nullable Long renewedAt;
    private volatile boolean holding;
    private volatile boolean retired;
    private volatile String lastComplaint = "";
    private volatile String lastObstacle = "";

    LeaseLock(Api api, ObjectKey key, String identity, Fitness fitness, Runnable renewed) {
        this.api = api;
        this.key = key;
        this.identity = identity;
        this.fitness = fitness;
        this.renewed = renewed;
    }

    /** Empty unless the Lease was ours when last seen. */
    String term() {
        Lease known = lease;
        return known != null && identity.equals(known.spec().holderIdentity()) ? known.term() : "";
    }

    boolean renewedWithin(Duration window) {
        Long at = renewedAt;
        return at != null && System.nanoTime() - at < window.toNanos();
    }

    /**
     * Releases the Lease if it is ours, and never takes it again. The elector's own release races with a renewal that is
     * under way, and then leaves the next leader to wait for the Lease to expire.
     */
    void retire(Duration patience) {
        retired = true;
        CompletableFuture.supplyAsync(this::release, Thread::startVirtualThread)
                .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public LeaderElectionRecord get() throws ApiException {
        if (!holding && !uninterrupted(this::refresh)) {
            throw new ApiException("cannot read the Lease");
        }
        Lease known = lease;
        if (known == null) {
            throw new ApiException(404, "no Lease yet");
        }
        return LeaseRecords.toRecord(known.spec());
    }

    @Override
    public boolean create(LeaderElectionRecord record) {
        var created = new Lease(ObjectMeta.of(key, Map.of(), Map.of(), List.of()), LeaseRecords.toSpec(record));
        return uninterrupted(() -> isFit() && claim(() -> api.create(Lease.TYPE, created)));
    }

    @Override
    public boolean update(LeaderElectionRecord record) {
        return uninterrupted(() -> record.getHolderIdentity() == null ? release() : isFit() && hold(record));
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public String describe() {
        return key.toString();
    }

    /** Runs off the elector's thread, which is interrupted after one polling period however slow the server is. */
    private static boolean uninterrupted(Supplier<Boolean> step) {
        return CompletableFuture.supplyAsync(step, Thread::startVirtualThread).join();
    }

    /** Releases the Lease if this replica is not fit to keep it. */
    private boolean isFit() {
        Optional<String> obstacle = term().isEmpty() ? fitness.obstacleToTaking() : fitness.obstacleToKeeping();
        if (obstacle.isPresent()) {
            if (!obstacle.get().equals(lastObstacle)) {
                LOG.warn("Leaving the Lease {} to others: {}", key, obstacle.get());
            }
            release();
        }
        lastObstacle = obstacle.orElse("");
        return obstacle.isEmpty();
    }

    private boolean hold(LeaderElectionRecord record) {
        Lease known = lease;
        if (known == null) {
            return false;
        }
        boolean ours = !term().isEmpty();
        Optional<String> ending = ours ? fitness.reasonToEnd(term()) : Optional.empty();
        if (ending.isEmpty() && holding && renewedWithin(RENEW_EVERY)) {
            return true;
        }
        ending.ifPresent(why -> LOG.warn("Beginning a new term of the Lease {}: {}", key, why));
        // After a release or an expiry, what we wrote before must not pass for the work of an unbroken term.
        if (!ours || ending.isPresent() || !renewedWithin(Duration.ofSeconds(record.getLeaseDurationSeconds()))) {
            record.setLeaderTransitions(known.spec().leaseTransitions() + 1);
        }
        return claim(() -> replace(known, LeaseRecords.toSpec(record)));
    }

    private synchronized boolean refresh() {
        try {
            lease = api.get(Lease.TYPE, key).orElse(null);
            return true;
        } catch (ApiFailure e) {
            complain(e);
            return false;
        }
    }

    private synchronized boolean claim(Request request) {
        return !retired && send(request);
    }

    private synchronized boolean release() {
        Lease known = lease;
        if (known == null || !identity.equals(known.spec().holderIdentity())) {
            return false;
        }
        renewedAt = null;
        var vacant = new Lease.Spec(null, 1, null, null, known.spec().leaseTransitions());
        return send(() -> replace(known, vacant));
    }

    private Lease replace(Lease known, Lease.Spec spec) throws ApiFailure {
        return api.replace(Lease.TYPE, key, Json.write(new Lease(known.metadata(), spec)));
    }

    private boolean send(Request request) {
        long began = System.nanoTime();
        try {
            Lease written = request.send();
            lease = written;
            holding = identity.equals(written.spec().holderIdentity());
            renewedAt = holding ? began : null;
            lastComplaint = "";
            renewed.run();
            return true;
        } catch (ApiFailure e) {
            holding = false;
            if (e.isConflict() || e.isNotFound()) {
                renewedAt = null;
            }
            complain(e);
            return false;
        }
    }

    private void complain(ApiFailure cause) {
        if (!cause.isConflict() && !cause.getMessage().equals(lastComplaint)) {
            lastComplaint = cause.getMessage();
            LOG.warn("Cannot hold the Lease {}: {}", key, lastComplaint);
        }
    }
}
