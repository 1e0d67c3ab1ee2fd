package io.sluice.controller.experiment.decision;

import io.sluice.api.Notice;
import io.sluice.api.experiment.ExperimentStatus.ScaleDowns;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.PodOwner;
import io.sluice.api.experiment.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** With no run under way: start one, or turn away a treatment whose verdict is known already. */
record BetweenRuns(StatusDraft draft, PodOwner control, PodOwner treatment, Instant now) {
    /** A pipeline may well deploy an unchanged pod spec again, so those scale-downs are forgotten after a while. */
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(30);

    Move next() {
        boolean shown = TreatmentAnnotations.verdict(treatment) != null;
        if (draft.verdictShown && !shown && !draft.rejected.isEmpty()) {
            draft.rejected = List.of();
            draft.scaleDowns = null;
        }
        draft.verdictShown = shown;
        if (treatment.spec().replicas() == 0) {
            return rest();
        }
        String hash = treatment.podSpec().sha256();
        if (treatment.podSpec().equals(control.podSpec())) {
            return turnAway(hash, TreatmentAnnotations.NO_HARM, 2, "has the same pod spec as the control");
        }
        if (draft.rejected.contains(hash)) {
            return turnAway(
                    hash,
                    TreatmentAnnotations.HARM,
                    1,
                    "has a pod spec that was judged harmful; to test it again, remove its annotation "
                            + GatedDeployment.VERDICT_ANNOTATION);
        }
        Run run = Run.begin(now, control, treatment);
        draft.verdictShown = false;
        draft.run = run;
        draft.scaleDowns = null;
        draft.announce(Notice.normal(
                "ExperimentStarted",
                "Testing " + treatment.metadata().name() + " against "
                        + control.metadata().name()));
        return draft.busy(
                DuringRun.NO_LOOK_YET,
                TreatmentAnnotations.toShow(treatment, null, TreatmentAnnotations.of(run)),
                null);
    }

    private Move rest() {
        ScaleDowns last = draft.scaleDowns;
        Instant forgetAt = last == null || draft.rejected.contains(last.podSpecHash())
                ? null
                : last.lastTime().plus(FORGOTTEN_AFTER);
        if (forgetAt != null && !now.isBefore(forgetAt)) {
            draft.scaleDowns = null;
        }
        return draft.atRest(
                TreatmentAnnotations.toShow(treatment, TreatmentAnnotations.verdict(treatment), null),
                draft.scaleDowns == null ? null : forgetAt);
    }

    private Move turnAway(String hash, String verdict, int limit, String why) {
        long generation = treatment.metadata().generation();
        Optional<ScaleDowns> last = Optional.ofNullable(draft.scaleDowns)
                .filter(record -> record.podSpecHash().equals(hash));
        if (last.filter(record -> record.generation() == generation).isEmpty()) {
            int count = last.map(ScaleDowns::count).orElse(0);
            if (count >= limit) {
                return draft.held(
                        "ReplicasContested",
                        "Another writer keeps scaling up "
                                + treatment.metadata().name() + ", which " + why
                                + ". It is left running: scale it to 0, and have Argo CD, Flux or the autoscaler leave its replicas alone",
                        TreatmentAnnotations.toShow(treatment, verdict, null));
            }
            draft.scaleDowns = new ScaleDowns(hash, count + 1, generation, now);
            draft.announce(new Notice(
                    verdict.equals(TreatmentAnnotations.HARM),
                    "ScaledDown",
                    treatment.metadata().name() + " " + why));
        }
        return draft.atRest(TreatmentAnnotations.conclude(treatment, verdict), null);
    }
}
