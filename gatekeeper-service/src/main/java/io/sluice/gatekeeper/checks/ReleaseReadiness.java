package io.sluice.gatekeeper.checks;

import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.api.value.SemanticVersion;
import io.sluice.api.value.VersionRange;
import io.sluice.kube.readiness.Assessment;
import io.sluice.kube.schedule.Timetable;
import io.sluice.kube.schedule.Verdict;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks on Sluice's own kinds. */
final class ReleaseReadiness {
    private ReleaseReadiness() {}

    /** By the schedule's rules and the clock, so it needs no controller and trusts no status. */
    static Assessment schedule(ScheduleResource schedule, Instant now) {
        Verdict verdict = Verdict.of(schedule.title(), Timetable.of(schedule.spec()), now);
        return new Assessment(
                verdict.passing() ? Assessment.State.READY : Assessment.State.WAITING,
                verdict.message(),
                verdict.until());
    }

    static Assessment rollout(Rollout rollout, @Nullable VersionRange range) {
        String wanted = range == null ? "" : ", want " + range;
        HistoryEntry current = rollout.status().current().orElse(null);
        if (current == null) {
            return Assessment.waiting("rollout has deployed nothing yet" + wanted);
        }
        String subject = "rollout is at " + Assessment.quoted(current.tag());
        if (range != null
                && SemanticVersion.parse(Release.asVersion(current.tag()))
                        .filter(range::contains)
                        .isEmpty()) {
            return Assessment.waiting(subject + wanted);
        }
        GoodReleases.Objection objection = GoodReleases.of(rollout).objection(0).orElse(null);
        if (objection != null) {
            return Assessment.waiting(subject
                    + switch (objection) {
                        case NOT_PASSED -> ", whose bake is " + current.bake().text();
                        case NOT_WRITTEN -> ", which its targets do not hold";
                        default -> ", which " + objection.text();
                    }
                    + wanted);
        }
        if (current.unhealthySince() != null) {
            return Assessment.waiting(subject + ", which has been Unhealthy since " + current.unhealthySince());
        }
        return Optional.ofNullable(rollout.status().observedGeneration())
                .flatMap(observed -> Assessment.ifBehind(rollout.metadata(), observed))
                .orElseGet(() -> Assessment.ready(subject + ", whose bake Succeeded" + wanted));
    }
}
