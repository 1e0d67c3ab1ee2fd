package io.sluice.controller.experiment.decision;

import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.PodOwner;
import io.sluice.api.experiment.Run;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The annotations on a treatment. */
final class TreatmentAnnotations {
    static final String HARM = "harm";
    static final String NO_HARM = "noHarm";

    private TreatmentAnnotations() {}

    static @Nullable String verdict(PodOwner treatment) {
        return treatment
                .metadata()
                .annotation(GatedDeployment.VERDICT_ANNOTATION)
                .orElse(null);
    }

    static String of(Run run) {
        return "{\"startTime\":\"" + run.startTime() + "\",\"podSpecHash\":\"" + run.podSpecHash() + "\"}";
    }

    /** The write that leaves the treatment with just these annotations; none if it has them already. */
    static Move.@Nullable Action toShow(PodOwner treatment, @Nullable String verdict, @Nullable String run) {
        boolean shown = Objects.equals(verdict(treatment), verdict)
                && Objects.equals(treatment.metadata().annotations().get(GatedDeployment.RUN_ANNOTATION), run);
        return shown ? null : new Move.MarkTreatment(treatment, false, verdict, run);
    }

    /** Scaling down and marking are one write, so a pipeline never sees a verdict on a treatment that still serves. */
    static Move.Action conclude(PodOwner treatment, String verdict) {
        return new Move.MarkTreatment(treatment, true, verdict, null);
    }
}
