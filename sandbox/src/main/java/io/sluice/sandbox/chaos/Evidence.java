package io.sluice.sandbox.chaos;

import io.sluice.sandbox.AuditLog;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a verdict rests on.
 *
 * @param changes from the API server's audit log, in order
 * @param exchanges from the proxy, in order
 * @param checkpoints the objects after each fault, once they were at rest or the patience for that had run out
 * @param samples from the stand-in for Prometheus, in order
 * @param badReleases those that breach their check before their bake can be over
 */
record Evidence(
        List<AuditLog.Change> changes,
        List<Exchange> exchanges,
        List<Gap> gaps,
        List<Checkpoint> checkpoints,
        List<Sample> samples,
        Set<Release> badReleases) {

    /** An answer to a check's query, about the release that was running. */
    record Sample(Release release, Instant time, Answer answer) {
        enum Answer {
            HEALTHY,
            BREACH,
            OUTAGE
        }
    }

    /**
     * A replica's request.
     *
     * @param accepted when the API server's successful answer reached the proxy, if it did
     */
    record Exchange(
            String id,
            String replica,
            Verb verb,
            String resource,
            Instant sent,
            @Nullable Instant accepted) {
        enum Verb {
            WRITE,
            WATCH,
            RELIST,
            OTHER_READ
        }

        static Exchange of(Call call, @Nullable Instant accepted) {
            return new Exchange(call.id(), call.replica(), verb(call), call.resource(), call.arrived(), accepted);
        }

        private static Verb verb(Call call) {
            if (call.isWrite()) {
                return Verb.WRITE;
            }
            if (call.isWatch()) {
                return Verb.WATCH;
            }
            return call.isRelist() ? Verb.RELIST : Verb.OTHER_READ;
        }
    }

    /** A time in which a replica could not hear of changes to these kinds, and could not know that. */
    record Gap(String replica, Set<String> resources, Instant from, Instant until) {}
}
