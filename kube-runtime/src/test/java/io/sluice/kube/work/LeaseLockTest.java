package io.sluice.kube.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubernetes.client.extended.leaderelection.LeaderElectionRecord;
import io.kubernetes.client.openapi.ApiClient;
import io.sluice.api.ObjectKey;
import io.sluice.kube.client.Api;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The cases that need no server: every write fails before it is sent. {@code LeadershipIT} has the others. */
class LeaseLockTest {
    private static final Lease.Spec OURS =
            new Lease.Spec("me", 15, "2026-01-01T00:00:00.000000Z", "2026-01-01T00:00:02.500000Z", 3);

    private final AtomicInteger writes = new AtomicInteger();
    private final AtomicInteger renewals = new AtomicInteger();
    private final Api api = new Api(new ApiClient()).writingOnlyWhile(() -> {
        writes.incrementAndGet();
        return false;
    });

    @Test
    void aWriteThatFailsIsNoRenewal() {
        LeaseLock lock = lock(Fitness.ALWAYS);

        assertThat(lock.create(LeaseRecords.toRecord(OURS))).isFalse();

        assertThat(writes).hasValue(1);
        assertThat(renewals).hasValue(0);
        assertThat(lock.renewedWithin(Duration.ofDays(1))).isFalse();
        assertThat(lock.term()).isEmpty();
    }

    @Test
    void anUnfitReplicaDoesNotTryForTheLease() {
        LeaseLock lock = lock(new Fitness() {
            @Override
            public Optional<String> obstacleToTaking() {
                return Optional.of("it cannot write");
            }
        });

        assertThat(lock.create(LeaseRecords.toRecord(OURS))).isFalse();
        assertThat(writes).hasValue(0);
    }

    @Test
    void aRetiredLockNeverTriesAgain() {
        LeaseLock lock = lock(Fitness.ALWAYS);
        lock.retire(Duration.ofSeconds(10));

        assertThat(lock.create(LeaseRecords.toRecord(OURS))).isFalse();
        assertThat(writes).hasValue(0);
    }

    @Test
    void aLeaseThatWasNeverReadIsNeitherTakenNorReleased() {
        LeaseLock lock = lock(Fitness.ALWAYS);

        assertThat(lock.update(LeaseRecords.toRecord(OURS))).isFalse();
        assertThat(lock.update(new LeaderElectionRecord())).isFalse();
        assertThat(writes).hasValue(0);
    }

    @Test
    void timesAreWrittenWithSixDecimals() {
        assertThat(LeaseRecords.toSpec(LeaseRecords.toRecord(OURS))).isEqualTo(OURS);
    }

    @Test
    void anEmptyHolderMeansNoHolder() {
        assertThat(LeaseRecords.toRecord(new Lease.Spec("", 1, null, null, 0)).getHolderIdentity())
                .isNull();
    }

    @Test
    void aHeldLeaseWithoutTimesDoesNotLookVacant() {
        LeaderElectionRecord record = LeaseRecords.toRecord(new Lease.Spec("rival", 15, null, null, 0));

        assertThat(record.getAcquireTime()).isEqualTo(Instant.EPOCH);
        assertThat(record.getRenewTime()).isEqualTo(Instant.EPOCH);
    }

    private LeaseLock lock(Fitness fitness) {
        return new LeaseLock(api, new ObjectKey("system", "lease"), "me", fitness, renewals::incrementAndGet);
    }
}
