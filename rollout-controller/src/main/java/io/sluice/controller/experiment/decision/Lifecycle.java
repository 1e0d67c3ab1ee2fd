package io.sluice.controller.experiment.decision;

import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.PodOwner;
import io.sluice.api.experiment.Run;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one decision about a GatedDeployment. Status leads and the Deployments follow: an intent is stored first, and a
 * phase ends only once its write has been seen on the Deployment.
 */
public final class Lifecycle {
    private Lifecycle() {}

    public static Move decide(Scene scene, Duration lookInterval, Instant exactTime) {
        Instant now = exactTime.truncatedTo(ChronoUnit.MILLIS);
        GatedDeployment resource = scene.resource();
        var draft = new StatusDraft(scene, now);
        Run run = draft.run;
        if (run != null
                && run.outcome() == null
                && !Objects.equals(
                        resource.status().observedGeneration(),
                        resource.metadata().generation())) {
            // Verdicts go by position, so they do not outlive the settings.
            run = run.looked(run.lastLookTime(), List.of());
            draft.run = run;
        }
        PodOwner control = living(scene.control());
        PodOwner treatment = living(scene.treatment());
        Optional<Scene.Fault> fault = invalid(resource).or(() -> Optional.ofNullable(scene.fault()));
        if (fault.isPresent()) {
            return draft.held(
                    fault.get().reason(), fault.get().message(), withoutUnearnedPass(draft, control, treatment));
        }
        if (run != null
                && run.outcome() == Run.Outcome.RolledBack
                && treatment != null
                && is(treatment, run.treatmentUid())) {
            return draft.conclude(run, treatment, TreatmentAnnotations.HARM);
        }
        if (run != null && !(is(control, run.controlUid()) && is(treatment, run.treatmentUid()))) {
            boolean promoted = run.outcome() == Run.Outcome.Promoted
                    && control != null
                    && control.podSpec().sha256().equals(run.podSpecHash());
            return draft.close(
                    promoted
                            ? run
                            : run.decided(
                                    Run.Outcome.Abandoned,
                                    "A Deployment was deleted or replaced, so the run ended with no verdict",
                                    now));
        }
        if (control == null || treatment == null) {
            return draft.held(
                    "DeploymentNotFound",
                    "Deployment " + (control == null ? resource.controlKey() : resource.treatmentKey())
                            + " does not exist; create it, or correct deploymentDescriptor",
                    withoutUnearnedPass(draft, control, treatment));
        }
        return run == null
                ? new BetweenRuns(draft, control, treatment, now).next()
                : new DuringRun(scene, draft, control, treatment, lookInterval, now).next(run);
    }

    /** While no run can start, a pipeline must not take the last release's {@code noHarm} for this one's. */
    private static Move.@Nullable Action withoutUnearnedPass(
            StatusDraft draft, @Nullable PodOwner control, @Nullable PodOwner treatment) {
        if (treatment == null) {
            return null;
        }
        boolean unearned = TreatmentAnnotations.NO_HARM.equals(TreatmentAnnotations.verdict(treatment))
                && treatment.spec().replicas() > 0
                && (control == null || !control.podSpec().equals(treatment.podSpec()));
        draft.verdictShown &= !unearned;
        String run = control == null ? null : treatment.metadata().annotations().get(GatedDeployment.RUN_ANNOTATION);
        return TreatmentAnnotations.toShow(treatment, unearned ? null : TreatmentAnnotations.verdict(treatment), run);
    }

    private static Optional<Scene.Fault> invalid(GatedDeployment resource) {
        String problem = null;
        if (resource.controlKey().equals(resource.treatmentKey())) {
            problem = "deploymentDescriptor.control.name and treatment.name are the same; name two Deployments";
        } else if (resource.deploymentDescriptor().decisionPlugins().isEmpty()) {
            problem = "deploymentDescriptor.decisionPlugins is empty; give at least one";
        }
        return Optional.ofNullable(problem).map(message -> new Scene.Fault("InvalidDescriptor", message));
    }

    private static @Nullable PodOwner living(@Nullable PodOwner deployment) {
        return deployment == null || deployment.metadata().isDeleting() ? null : deployment;
    }

    private static boolean is(@Nullable PodOwner deployment, String uid) {
        return deployment != null && deployment.metadata().uid().equals(uid);
    }
}
