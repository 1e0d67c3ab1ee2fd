package io.sluice.sandbox.chaos;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds deploys that were repeated, excluded, started without the Lease, or undone. */
final class Deploys {
    private final Timeline timeline;

    Deploys(Timeline timeline) {
        this.timeline = timeline;
    }

    List<String> doubled() {
        List<String> found = new ArrayList<>();
        for (String rollout : timeline.rollouts()) {
            Set<String> deployed = new HashSet<>();
            for (Timeline.Step step : timeline.stepsOf(rollout)) {
                if (step.isWithdrawal()) {
                    deployed.remove(step.previous().string("version.tag"));
                }
                if (!step.isDeploy()) {
                    continue;
                }
                long previousId = step.previous().number("id") - (step.isWithdrawal() ? 1 : 0);
                boolean again = !deployed.add(step.tag());
                if (step.current().number("id") != previousId + 1) {
                    found.add("%s, is entry %d and follows entry %d"
                            .formatted(step.cite(), step.current().number("id"), previousId));
                } else if (step.tag().equals(step.previous().string("version.tag"))
                        || (again && step.isAutomaticDeploy())) {
                    found.add(step.cite() + ", had been deployed before");
                }
            }
        }
        return found;
    }

    Stream<String> ofExcludedTags(Standing standing) {
        return timeline.deploys()
                .filter(deploy -> deploy.entry().isAutomaticDeploy())
                .flatMap(deploy -> standing.exclusionsOf(deploy.release())
                        .filter(exclusion ->
                                exclusion.revision() < deploy.entry().after().revision())
                        .limit(1)
                        .map(exclusion -> "%s, though it was %s"
                                .formatted(
                                        deploy.cite(deploy.firstWrite()
                                                .orElse(deploy.entry().after())),
                                        exclusion.cite())));
    }

    Stream<String> startedWithoutTheLease() {
        Map<Role, List<Timeline.Version>> leaseWrites = new EnumMap<>(Role.class);
        return timeline.steps()
                .filter(step -> step.isDeploy()
                        && !leads(
                                step.after(),
                                leaseWrites.computeIfAbsent(Role.of(step.after().replica()), timeline::leaseWrites)))
                .map(deploy -> deploy.cite() + ", which did not hold the Lease");
    }

    Stream<String> undone() {
        return Stream.concat(
                timeline.rollouts().stream().flatMap(rollout -> outOfOrder(rollout).stream()),
                timeline.steps().flatMap(step -> withdrawnLate(step).stream()));
    }

    /** A target must follow its Rollout's current entries in their order, though it may skip some. */
    private List<String> outOfOrder(String rollout) {
        List<String> found = new ArrayList<>();
        List<Timeline.Step> calls = timeline.stepsOf(rollout).stream()
                .filter(step -> step.addsEntry() || step.isWithdrawal())
                .toList();
        int reached = 0;
        String held = "";
        for (Timeline.Version target : timeline.targetsOf(rollout)) {
            String tag = target.object().string("spec.ref.tag");
            OptionalInt match = IntStream.range(reached, calls.size())
                    .filter(i -> calls.get(i).tag().equals(tag)
                            && calls.get(i).after().revision() < target.revision())
                    .findFirst();
            if (match.isPresent()) {
                reached = match.getAsInt();
            } else if (!target.replica().isEmpty() && !tag.equals(held)) {
                found.add("%s: the target was set to \"%s\" by %s, and no deploy since its last tag called for that"
                        .formatted(rollout, tag, target.cite()));
            }
            held = tag;
        }
        return found;
    }

    /** A deploy has happened once its target is written, so its entry must stay. */
    private Optional<String> withdrawnLate(Timeline.Step step) {
        String tag = step.previous().string("version.tag");
        if (!step.isWithdrawal() || !step.targetTag().equals(tag)) {
            return Optional.empty();
        }
        return timeline.targetsOf(step.rollout()).stream()
                .filter(target -> target.object().string("spec.ref.tag").equals(tag)
                        && target.change().finished().isBefore(step.after().sent()))
                .findFirst()
                .map(target -> "%s: %s was taken out of history by %s, after it was written by %s"
                        .formatted(step.rollout(), tag, step.after().cite(), target.cite()));
    }

    /** A write to the Lease that is under way counts if it is the writer's own, and not if it is a rival's. */
    private static boolean leads(Timeline.Version write, List<Timeline.Version> leaseWrites) {
        return leaseWrites.reversed().stream()
                .filter(lease -> (lease.replica().equals(write.replica())
                                ? lease.sent()
                                : lease.change().finished())
                        .isBefore(write.sent()))
                .limit(1)
                .anyMatch(lease -> lease.replica().equals(write.replica())
                        && !lease.object().string("spec.holderIdentity").isEmpty());
    }
}
