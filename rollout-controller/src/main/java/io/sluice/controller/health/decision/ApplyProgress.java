package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far Flux has got with a release. Its objects can fail it before Flux has finished, but cannot pass it.
 *
 * @param objectsSince while Flux is at work, the time from which the objects are this release's; null if they may not be
 */
@Internal
public record ApplyProgress(Verdict verdict, @Nullable Instant objectsSince) {
    /** Stands for the time when the objects are known to be this release's, however old they are. */
    public static final Instant ALWAYS = Instant.EPOCH;

    public static ApplyProgress of(Verdict verdict) {
        return new ApplyProgress(verdict, verdict.isHealthy() ? ALWAYS : null);
    }

    /** This stage, given that of something that has to pass the release on to it. */
    public ApplyProgress after(ApplyProgress upstream) {
        if (upstream.verdict.isHealthy()) {
            return this;
        }
        if (upstream.objectsSince == null) {
            return upstream;
        }
        return verdict.isHealthy() ? new ApplyProgress(upstream.verdict, objectsSince) : this;
    }

    /** The verdict on the whole, given those on its objects. */
    public Verdict with(List<Verdict> objects) {
        if (verdict.isHealthy()) {
            return Verdict.worstOf(objects, verdict);
        }
        return Verdict.worstOf(objects.stream().map(this::onlyIfFailed).toList(), verdict);
    }

    private Verdict onlyIfFailed(Verdict object) {
        boolean failed = object.state() == Verdict.State.UNHEALTHY
                && objectsSince != null
                && !requireNonNullElse(object.failedAt(), ALWAYS).isBefore(objectsSince);
        return failed ? object : new Verdict(Verdict.State.HEALTHY, object.message(), null, object.until());
    }
}
