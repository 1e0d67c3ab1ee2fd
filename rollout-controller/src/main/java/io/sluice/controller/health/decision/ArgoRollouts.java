package io.sluice.controller.health.decision;

import io.sluice.api.Absent;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.ObjectMeta;
import io.sluice.api.workload.ArgoRollout;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the verdict of Argo Rollouts, once it is about the current spec. Messages follow the object's name. */
@Internal
public final class ArgoRollouts {
    private ArgoRollouts() {}

    /**
     * For one Rollout.
     *
     * @param template the workload that {@code spec.workloadRef} names, if any
     * @param wasRolledOut whether it has been seen Healthy with these pods; scaling makes it Progressing again
     */
    public static Verdict judge(ArgoRollout rollout, @Nullable ObjectMeta template, boolean wasRolledOut) {
        ArgoRollout.Status status = rollout.status();
        if (rollout.metadata().isDeleting()) {
            return Verdict.pending("is being deleted");
        }
        if (!isObserved(rollout, template)) {
            return Verdict.pending("has no status for its latest spec yet");
        }
        String phase = Absent.ifBlank(status.phase()).orElse("in no phase");
        String said = "is " + phase
                + Absent.ifBlank(status.message())
                        .map(message -> " (" + Messages.bounded(message, 300) + ")")
                        .orElse("");
        boolean scaling = phase.equals("Progressing")
                && wasRolledOut
                && Objects.equals(status.stableRS(), status.currentPodHash())
                && Conditions.isTrue(status.conditions(), "Available");
        if (phase.equals("Healthy") || scaling) {
            return Kstatus.CURRENT;
        }
        return phase.equals("Degraded") ? Verdict.unhealthy(said, status.abortedAt()) : Verdict.pending(said);
    }

    public static boolean isObserved(ArgoRollout rollout, @Nullable ObjectMeta template) {
        return String.valueOf(rollout.metadata().generation())
                        .equals(rollout.status().observedGeneration())
                && (template == null
                        || String.valueOf(template.generation())
                                .equals(rollout.status().workloadObservedGeneration()));
    }
}
