package io.sluice.cli.act;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Conditions;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.LastGood;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.explain.State;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides on {@code deploy}, {@code rollback} and {@code pin}: the actions that put a chosen tag out past every check. */
record ManualDeploys(Rollout rollout, Receipt receipt, Commands commands) {

    ActionPlan deploy(String tag) {
        Optional<String> pin = rollout.spec().pin();
        if (pin.isPresent() && !pin.get().equals(tag)) {
            return new ActionPlan.Refused("the Rollout is pinned to " + pin.get()
                    + ", and a pin comes first; move it with: " + pinCommand(tag));
        }
        if (Standing.isCurrent(rollout, tag) && Standing.requested(rollout).isEmpty() && !isWorthRepeating()) {
            return new ActionPlan.Done(tag + " is already the current release"
                    + (Standing.of(rollout).state() == State.Failed ? "; retry bakes it again" : ""));
        }
        if (!known().contains(tag)) {
            return new ActionPlan.Refused(tag + " is not among the Rollout's releases; "
                    + Nearest.to(tag, known().reversed())
                            .map(near -> "did you mean " + near + "? Otherwise ")
                            .orElse("")
                    + "only a pin deploys it: " + pinCommand(tag));
        }
        MergePatch patch = attributed(tag).set(RolloutPatches.annotation(RolloutAnnotations.FORCE_DEPLOY), tag);
        return new ActionPlan.Change(
                "Deploy " + tag + replacing(), overrides(tag).toList(), false, patch);
    }

    ActionPlan rollback() {
        String current = rollout.status().current().map(HistoryEntry::tag).orElse("nothing");
        var signed = new Receipt(
                receipt.action(),
                receipt.user(),
                receipt.time(),
                null,
                requireNonNullElse(receipt.message(), "Manual rollback from " + current));
        Optional<String> good = LastGood.before(rollout);
        if (good.isEmpty()) {
            return new ActionPlan.Refused("history has no good release before " + current + nearestMiss(current)
                    + "; choose a tag for deploy or pin");
        }
        return new ManualDeploys(rollout, signed, commands).deploy(good.get());
    }

    /** Why the newest release that looks like a success will not do. */
    private String nearestMiss(String current) {
        GoodReleases good = GoodReleases.of(rollout);
        List<HistoryEntry> history = good.history();
        return IntStream.range(0, history.size())
                .filter(index -> history.get(index).succeeded()
                        && !history.get(index).tag().equals(current))
                .boxed()
                .flatMap(index ->
                        good
                                .objection(index)
                                .map(why -> " (" + history.get(index).tag() + " " + why.text() + ")")
                                .stream())
                .findFirst()
                .orElse("");
    }

    ActionPlan pin(@Nullable String chosen) {
        String tag = chosen != null
                ? chosen
                : rollout.status().current().map(HistoryEntry::tag).orElse(null);
        if (tag == null) {
            return new ActionPlan.Refused("nothing is deployed yet; name the tag to pin");
        }
        if (rollout.spec().pin().filter(tag::equals).isPresent()) {
            return new ActionPlan.Done("It is already pinned to " + tag);
        }
        boolean stays = Standing.isCurrent(rollout, tag);
        // A force-deploy left behind the pin would fire when the pin goes, perhaps weeks later.
        MergePatch patch = (stays
                        ? RolloutPatches.attributed(
                                RolloutPatches.signed(rollout.metadata(), receipt.about(tag)), null, null)
                        : attributed(tag))
                .set(RolloutPatches.annotation(RolloutAnnotations.FORCE_DEPLOY), null)
                .set(RolloutPatches.PIN, tag);
        List<String> effects = Stream.of(
                        stays ? Stream.<String>empty() : overrides(tag),
                        Stream.of(tag + " is not among the Rollout's releases, so nobody has checked that it exists")
                                .filter(text -> !stays && !known().contains(tag)),
                        Stream.of("Nothing else deploys, and nothing is rolled back, until unpin"),
                        RolloutPatches.gitOpsWarning(rollout.metadata(), "spec.wantedVersion"))
                .flatMap(part -> part)
                .toList();
        return new ActionPlan.Change("Pin " + tag + (stays ? "" : replacing()), effects, stays, patch);
    }

    /** A deploy confirms a release that only a target's record vouches for, and takes up new content under its tag. */
    private boolean isWorthRepeating() {
        return GoodReleases.of(rollout).objection(0).equals(Optional.of(GoodReleases.Objection.NOT_BAKED_AGAIN))
                || (rollout.spec().pinsDigest()
                        && Conditions.isTrue(rollout.status().conditions(), Caveat.CONTENT_CHANGED));
    }

    private MergePatch attributed(String tag) {
        return RolloutPatches.attributed(
                RolloutPatches.signed(rollout.metadata(), receipt.about(tag)), receipt.user(), receipt.message());
    }

    private Stream<String> overrides(String tag) {
        RolloutStatus status = rollout.status();
        return Stream.of(
                        OverriddenBlockers.of(rollout, tag),
                        status
                                .current()
                                .filter(entry -> entry.bake().isRunning())
                                .map(entry -> "Cancels the bake of " + entry.tag())
                                .stream(),
                        Standing.requested(rollout)
                                .filter(other -> !other.equals(tag))
                                .map(other -> "Replaces the request for " + other)
                                .stream(),
                        Stream.of(tag + " has failed a bake here before")
                                .filter(text -> status.failedTags().contains(tag)),
                        GoodReleases.of(rollout).rejection(tag).stream()
                                .map(rejection -> Caveat.sentence(rejection) + ". It stays rejected until unreject"),
                        Stream.of("The Rollout is suspended, so it goes out only after: "
                                        + commands.sluice(
                                                rollout.metadata().namespace(),
                                                "resume",
                                                rollout.metadata().name()))
                                .filter(text -> rollout.spec().suspend()))
                .flatMap(part -> part);
    }

    private String replacing() {
        return rollout.status()
                .current()
                .map(entry -> " in place of " + entry.tag())
                .orElse("");
    }

    private String pinCommand(String tag) {
        return commands.sluice(
                rollout.metadata().namespace(), "pin", rollout.metadata().name(), tag);
    }

    private List<String> known() {
        return rollout.status().availableReleases().stream().map(Release::tag).toList();
    }
}
