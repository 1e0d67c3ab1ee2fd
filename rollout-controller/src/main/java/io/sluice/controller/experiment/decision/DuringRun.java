package io.sluice.controller.experiment.decision;

import io.sluice.api.Absent;
import io.sluice.api.Notice;
import io.sluice.api.experiment.PluginSettings;
import io.sluice.api.experiment.PodOwner;
import io.sluice.api.experiment.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** With a run under way: look, judge, and carry out the verdict. */
record DuringRun(Scene scene, StatusDraft draft, PodOwner control, PodOwner treatment, Duration interval, Instant now) {
    static final String NO_LOOK_YET = "Waiting for the first metrics query";

    Move next(Run run) {
        if (run.outcome() == Run.Outcome.Promoted && (run.hasReachedControl() || runs(control, run))) {
            return draft.conclude(run.reachedControl(), treatment, TreatmentAnnotations.NO_HARM);
        }
        return obsolete(run)
                .map(why -> abandon(run, why))
                .orElseGet(() -> run.outcome() == Run.Outcome.Promoted
                        ? draft.busy(Absent.asEmpty(run.message()), new Move.Promote(control, treatment), null)
                        : measure(run));
    }

    private Move measure(Run stored) {
        boolean ready = Arms.hasReadyPod(treatment, scene.replicaSets());
        Run run = stored.firstReadyTime() == null && ready ? stored.readySince(now) : stored;
        List<PluginSettings> plugins = scene.resource().deploymentDescriptor().decisionPlugins();
        Answers answers = scene.answers();
        // A verdict left by an earlier run has to be gone before this run can reach its own.
        Move.Action marking = TreatmentAnnotations.toShow(treatment, null, TreatmentAnnotations.of(run));
        if (marking == null
                && answers != null
                && answers.areAbout(run, scene.resource())
                && !answers.time().equals(run.lastLookTime())) {
            run = PluginVerdicts.after(answers, run, plugins, ready, now);
            draft.announce(Notice.normal("Look", PluginVerdicts.describe(run.plugins())));
        }
        draft.run = run;
        String message = run.plugins().isEmpty() ? NO_LOOK_YET : PluginVerdicts.describe(run.plugins());
        if (marking != null || run.outcome() != null) {
            return draft.busy(message, marking, null);
        }
        Instant due = PluginVerdicts.nextLook(run, plugins, interval);
        return now.isBefore(due)
                ? draft.busy(message, null, due)
                : draft.busy(
                        message,
                        new Move.TakeLook(
                                run,
                                PluginVerdicts.open(run, plugins),
                                Arms.of(control, treatment, scene.replicaSets())),
                        null);
    }

    private Optional<String> obsolete(Run run) {
        if (!runs(treatment, run)) {
            return Optional.of("The treatment's pod spec changed");
        }
        if (treatment.spec().replicas() == 0) {
            return Optional.of("The treatment was scaled to 0");
        }
        return control.podSpec().sha256().equals(run.controlPodSpecHash())
                ? Optional.empty()
                : Optional.of("The control's pod spec changed");
    }

    private Move abandon(Run run, String why) {
        return draft.close(run.decided(Run.Outcome.Abandoned, why + ", so the run ended with no verdict", now));
    }

    private static boolean runs(PodOwner deployment, Run run) {
        return deployment.podSpec().sha256().equals(run.podSpecHash());
    }
}
