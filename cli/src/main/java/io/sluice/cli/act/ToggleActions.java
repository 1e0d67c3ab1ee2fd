package io.sluice.cli.act;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides on {@code unpin}, {@code suspend}, {@code resume} and {@code retry}. */
record ToggleActions(Rollout rollout, Receipt receipt) {

    ActionPlan unpin() {
        String pin = rollout.spec().pin().orElse(null);
        if (pin == null) {
            return new ActionPlan.Done("It is not pinned");
        }
        MergePatch patch =
                RolloutPatches.signed(rollout.metadata(), receipt.about(pin)).set(RolloutPatches.PIN, null);
        Optional<String> forced = rollout.metadata().annotation(RolloutAnnotations.FORCE_DEPLOY);
        if (forced.isEmpty()) {
            RolloutPatches.attributed(patch, null, null);
        }
        return new ActionPlan.Change(
                "Remove the pin on " + pin,
                effects(
                        forced.map(tag -> "The force-deploy of " + tag + " then acts")
                                .orElseGet(() -> outlook(Blocker.PIN)),
                        "spec.wantedVersion"),
                false,
                patch);
    }

    ActionPlan suspend() {
        if (rollout.spec().suspend()) {
            return new ActionPlan.Done("It is already suspended");
        }
        return new ActionPlan.Change(
                "Suspend",
                effects("Stops every deploy, manual ones and rollbacks too; a running bake goes on", "spec.suspend"),
                true,
                signed().setBoolean(RolloutPatches.SUSPEND, true));
    }

    ActionPlan resume() {
        if (!rollout.spec().suspend()) {
            return new ActionPlan.Done("It is not suspended");
        }
        String effect = Standing.requested(rollout)
                .map(tag -> tag + " was asked for by hand, and then deploys past every check")
                .orElseGet(() -> outlook(Blocker.SUSPENDED));
        return new ActionPlan.Change(
                "Resume", effects(effect, "spec.suspend"), false, signed().set(RolloutPatches.SUSPEND, null));
    }

    ActionPlan retry() {
        HistoryEntry current = rollout.status().current().orElse(null);
        boolean failed = current != null && current.bake() == BakeStatus.FAILED;
        if (current == null || (!failed && Standing.troubledTargets(rollout).isEmpty())) {
            return new ActionPlan.Refused(
                    "there is nothing to retry, as the current release has not failed; deploy gives an earlier tag another try");
        }
        // A new value each time, so that it is never taken for one that has already acted.
        MergePatch patch = RolloutPatches.signed(rollout.metadata(), receipt.about(current.tag()))
                .set(
                        RolloutPatches.annotation(RolloutAnnotations.RETRY),
                        receipt.time().toString());
        String effect = failed
                ? "Overrides the failed bake: " + Absent.asEmpty(current.bakeStatusMessage())
                : "Ends the pause in writing its targets";
        return new ActionPlan.Change("Retry " + current.tag(), List.of(effect), false, patch);
    }

    private String outlook(String lifted) {
        String waiting = Standing.of(rollout).waiting();
        List<String> others = rollout.status().blockers().stream()
                .filter(blocker -> !blocker.kind().equals(lifted))
                .map(Blocker::message)
                .toList();
        if (waiting == null) {
            return "Automatic deploys go on; no release waits now";
        }
        return others.isEmpty()
                ? "Nothing else holds " + waiting + ", so it deploys"
                : waiting + " is still held: " + Messages.listed(others);
    }

    private List<String> effects(String effect, String field) {
        return Stream.concat(Stream.of(effect), RolloutPatches.gitOpsWarning(rollout.metadata(), field))
                .toList();
    }

    private MergePatch signed() {
        return RolloutPatches.signed(rollout.metadata(), receipt);
    }
}
