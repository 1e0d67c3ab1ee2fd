package io.sluice.cli.act;

import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.explain.Receipt;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides on {@code approve}. */
record Approval(Rollout rollout, RolloutGate gate, Receipt receipt) {

    static List<String> gatesWithLists(Rollout rollout) {
        return rollout.status().gates().stream()
                .filter(summary -> summary.allowedVersions() != null)
                .map(GateSummary::name)
                .toList();
    }

    ActionPlan approve(String tag) {
        String title = "RolloutGate " + gate.metadata().name();
        if (!gate.rolloutName().equals(rollout.metadata().name())) {
            return new ActionPlan.Refused(title + " belongs to the Rollout \"" + gate.rolloutName()
                    + "\"; name a gate of " + rollout.metadata().name());
        }
        if (gate.metadata().ownerReferences().stream()
                .anyMatch(owner -> owner.kind().endsWith(ScheduleResource.NAMESPACED.kind()))) {
            return new ActionPlan.Refused(
                    title + " only shows a schedule, and cannot be opened; use deploy, or change the schedule");
        }
        List<String> allowed = gate.spec().allowedVersions();
        String closed = "The gate stays closed until its spec.passing is true";
        // A first entry would shut out every other tag.
        if (allowed == null || allowed.stream().anyMatch(each -> each.strip().equals(tag))) {
            return gate.isPassing()
                    ? new ActionPlan.Done(title + " already allows " + tag)
                    : new ActionPlan.Refused(
                            title + " allows " + tag + ", but is closed; set its spec.passing to true");
        }
        List<String> known =
                rollout.status().availableReleases().stream().map(Release::tag).toList();
        Optional<String> twin = Nearest.twin(tag, known);
        if (twin.isPresent()) {
            return new ActionPlan.Refused(
                    tag + " is not among the Rollout's releases; did you mean " + twin.get() + "?");
        }
        List<String> effects = Stream.of(
                        Stream.of(
                                gate.isPassing()
                                        ? "Lifts this gate's hold on " + tag
                                                + "; other gates, schedules and checks still apply"
                                        : closed),
                        Stream.of(tag + " is not among the Rollout's releases yet"
                                        + Nearest.to(tag, known.reversed())
                                                .map(near -> "; the nearest is " + near)
                                                .orElse(""))
                                .filter(text -> !known.contains(tag)),
                        RolloutPatches.gitOpsWarning(gate.metadata(), "spec.allowedVersions"))
                .flatMap(part -> part)
                .toList();
        MergePatch patch = RolloutPatches.signed(gate.metadata(), receipt.about(tag))
                .setList(
                        List.of("spec", "allowedVersions"),
                        Stream.concat(allowed.stream(), Stream.of(tag)).toList());
        return new ActionPlan.Change("Approve " + tag + " at " + title, effects, false, patch);
    }
}
