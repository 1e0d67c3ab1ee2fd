package io.sluice.cli.act;

import static io.sluice.api.rollout.RolloutAnnotations.REJECT;
import static io.sluice.api.rollout.RolloutAnnotations.REJECT_MESSAGE;
import static io.sluice.api.rollout.RolloutAnnotations.REJECT_USER;
import static io.sluice.api.rollout.RolloutAnnotations.UNREJECT;

import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.LastGood;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides on {@code reject} and {@code unreject}. An annotation carries one request, until the controller removes it. */
record Rejections(Rollout rollout, Receipt receipt, Commands commands) {

    ActionPlan reject(String tag) {
        if (waiting(UNREJECT).filter(other -> isSame(other, tag)).isPresent()) {
            return busy(UNREJECT);
        }
        Optional<Rejection> earlier = GoodReleases.of(rollout).rejection(tag);
        if (earlier.isPresent()) {
            return new ActionPlan.Done(Caveat.sentence(earlier.get()));
        }
        if (waiting(REJECT).isPresent()) {
            return busy(REJECT);
        }
        Optional<String> twin = Nearest.twin(tag, known());
        if (twin.isPresent()) {
            return new ActionPlan.Refused(
                    tag + " is not among the Rollout's releases; did you mean " + twin.get() + "?");
        }
        MergePatch patch = RolloutPatches.signed(rollout.metadata(), receipt.about(tag))
                .set(RolloutPatches.annotation(REJECT), tag)
                .set(RolloutPatches.annotation(REJECT_MESSAGE), receipt.message())
                .set(RolloutPatches.annotation(REJECT_USER), receipt.user());
        return new ActionPlan.Change("Reject " + tag, effectsOfRejecting(tag), true, patch);
    }

    ActionPlan unreject(String tag) {
        if (waiting(REJECT).filter(other -> isSame(other, tag)).isPresent()) {
            return busy(REJECT);
        }
        Rejection rejection = GoodReleases.of(rollout).rejection(tag).orElse(null);
        if (rejection == null) {
            List<String> rejected =
                    rollout.status().rejectedTags().stream().map(Rejection::tag).toList();
            return Nearest.twin(tag, rejected)
                    .<ActionPlan>map(
                            twin -> new ActionPlan.Refused(tag + " is not rejected; did you mean " + twin + "?"))
                    .orElseGet(() -> new ActionPlan.Done(tag + " is not rejected"));
        }
        Optional<String> other = waiting(UNREJECT);
        if (other.isPresent()) {
            return isSame(other.get(), tag) ? new ActionPlan.Done("That is already asked for") : busy(UNREJECT);
        }
        boolean excluded = rollout.status().failedTags().contains(tag)
                || rollout.status().skippedTags().contains(tag);
        return new ActionPlan.Change(
                "Take back the rejection of " + tag,
                List.of(
                        Caveat.sentence(rejection),
                        excluded
                                ? tag
                                        + " is still excluded, as it failed a bake or was backed out; use deploy to release it"
                                : tag + " may again be deployed, rolled back to and promoted"),
                false,
                RolloutPatches.signed(rollout.metadata(), receipt.about(tag))
                        .set(RolloutPatches.annotation(UNREJECT), tag));
    }

    private List<String> effectsOfRejecting(String tag) {
        boolean live = rollout.status()
                .current()
                .filter(entry -> isSame(entry.tag(), tag))
                .isPresent();
        return Stream.of(
                        Optional.of(tag
                                + " will not be deployed automatically, rolled back to or promoted to a later stage."
                                + " A stage that already runs it keeps it"),
                        Optional.of(tag + " is the current release, and rejecting it does not roll it back. "
                                        + wayBack())
                                .filter(text -> live),
                        Standing.requested(rollout)
                                .filter(asked -> isSame(asked, tag))
                                .map(asked -> asked
                                        + " is requested by a pin or a forced deploy, which a rejection does not stop"),
                        Optional.of("The Rollout has not seen " + tag + " so far; check the spelling")
                                .filter(text -> known().stream().noneMatch(seen -> isSame(seen, tag))))
                .flatMap(Optional::stream)
                .toList();
    }

    private String wayBack() {
        String namespace = rollout.metadata().namespace();
        String name = rollout.metadata().name();
        return LastGood.before(rollout)
                .map(good -> "To go back to " + good + ": "
                        + (rollout.spec().pin().isPresent()
                                ? commands.sluice(namespace, "pin", name, good)
                                : commands.sluice(namespace, "rollback", name)))
                .orElse("History has no good release before it; choose a tag for deploy or pin");
    }

    private ActionPlan busy(String annotation) {
        String action = annotation.equals(REJECT) ? "reject " : "unreject ";
        return new ActionPlan.Refused(
                "a request to " + action + waiting(annotation).orElse("")
                        + " still waits for the controller; try again in a moment, and if it stays, see "
                        + commands.sluice("", "doctor"));
    }

    private Optional<String> waiting(String annotation) {
        return rollout.metadata().annotation(annotation);
    }

    private List<String> known() {
        return Stream.concat(
                        rollout.status().availableReleases().stream().map(Release::tag),
                        rollout.status().history().stream().map(HistoryEntry::tag))
                .toList();
    }

    private static boolean isSame(String first, String second) {
        return Release.asVersion(first).equals(Release.asVersion(second));
    }
}
