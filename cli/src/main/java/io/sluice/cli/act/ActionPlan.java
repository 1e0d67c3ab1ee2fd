package io.sluice.cli.act;

import io.sluice.kube.client.MergePatch;
import java.util.List;

/** What a manual action comes to. */
sealed interface ActionPlan {
    /** Things already stand as asked. */
    record Done(String why) implements ActionPlan {}

    /** The request would not have the effect that the person expects. */
    record Refused(String why) implements ActionPlan {}

    /**
     * One write.
     *
     * @param intent such as "Deploy 1.2.0"
     * @param effects what it overrides, and what else follows
     * @param holdsBack whether it only stops releases, which nobody is asked to confirm
     */
    record Change(String intent, List<String> effects, boolean holdsBack, MergePatch patch) implements ActionPlan {}
}
