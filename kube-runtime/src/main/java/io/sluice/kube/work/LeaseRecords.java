package io.sluice.kube.work;

import io.kubernetes.client.extended.leaderelection.LeaderElectionRecord;
import io.sluice.api.Absent;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Converts between a Lease's spec and the elector's record of it. */
@SuppressWarnings("JavaUtilDate") // The elector's record is made of them.
final class LeaseRecords {
    private static final DateTimeFormatter MICRO_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSX").withZone(ZoneOffset.UTC);

    private LeaseRecords() {}

    static LeaderElectionRecord toRecord(Lease.Spec spec) {
        // Go's elector releases a Lease by emptying the holder; this one expects none.
        return new LeaderElectionRecord(
                Absent.ifBlank(spec.holderIdentity()).orElse(null),
                spec.leaseDurationSeconds(),
                date(spec.acquireTime()),
                date(spec.renewTime()),
                spec.leaseTransitions());
    }

    static Lease.Spec toSpec(LeaderElectionRecord record) {
        return new Lease.Spec(
                record.getHolderIdentity(),
                record.getLeaseDurationSeconds(),
                text(record.getAcquireTime()),
                text(record.getRenewTime()),
                record.getLeaderTransitions());
    }

    // The elector would take a Lease that lacks a time for vacant, whoever holds it.
    private static Date date(@Nullable String text) {
        return Date.from(text == null ? Instant.EPOCH : Instant.parse(text));
    }

    private static @Nullable String text(@Nullable Date date) {
        return date == null ? null : MICRO_TIME.format(date.toInstant());
    }
}
