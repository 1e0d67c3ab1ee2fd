package io.sluice.controller.rollout.decision.status;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.api.value.TagRule;
import io.sluice.controller.rollout.decision.release.BoundedTagList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Cuts a status to a size that etcd takes with room to spare. It comes after the decision, which has seen everything,
 * and it cuts nothing that would make a later decision bolder.
 */
@Internal
public final class StatusLimits {
    public static final int MAX_CANDIDATES = 20;
    public static final int MAX_GATES = 30;
    /** Of each kind, so that a crowd of one kind hides no other. */
    public static final int MAX_BLOCKERS = 5;
    /** Shared by the gates that have such a list. */
    public static final int MAX_ALLOWED_VERSIONS = 120;

    private static final int EXPLAINED_TARGETS = 10;
    private static final int BRIEF_MESSAGE = 100;

    private StatusLimits() {}

    public static RolloutStatus cut(RolloutStatus whole, TagRule rule) {
        List<Release> candidates =
                whole.releaseCandidates().stream().limit(MAX_CANDIDATES).toList();
        List<Release> gated =
                whole.gatedReleaseCandidates().stream().limit(MAX_CANDIDATES).toList();
        List<GateSummary> gates = gates(whole.gates(), candidates);
        List<Blocker> blockers = blockers(whole.blockers());
        var omitted = new RolloutStatus.Omitted(
                whole.releaseCandidates().size() - candidates.size(),
                whole.gatedReleaseCandidates().size() - gated.size(),
                whole.gates().size() - gates.size(),
                whole.blockers().size() - blockers.size());
        return new RolloutStatus(
                whole.observedGeneration(),
                whole.conditions(),
                HistoryBudget.fit(whole.history()),
                whole.availableReleases(),
                candidates,
                gated,
                gates,
                blockers,
                targets(whole.targets()),
                BoundedTagList.kept(whole.failedTags(), rule),
                BoundedTagList.kept(whole.skippedTags(), rule),
                whole.withdrawnTags(),
                whole.resetChecks(),
                whole.lastGoodRelease(),
                whole.spentAnnotations(),
                whole.artifactType(),
                whole.source(),
                whole.title(),
                whole.description(),
                omitted.equals(RolloutStatus.Omitted.NONE) ? null : omitted,
                whole.rejectedTags(),
                whole.failedDigests(),
                whole.restoredTime());
    }

    private static List<Blocker> blockers(List<Blocker> all) {
        Map<String, Integer> seen = new HashMap<>();
        List<Blocker> shown = new ArrayList<>();
        for (Blocker blocker : all) {
            if (seen.merge(blocker.kind(), 1, Integer::sum) <= MAX_BLOCKERS) {
                shown.add(blocker);
            }
        }
        return shown;
    }

    /** Closed gates are the last to go, and before them those that narrow. */
    private static List<GateSummary> gates(List<GateSummary> all, List<Release> candidates) {
        List<GateSummary> shown = all.stream()
                .sorted(comparing((GateSummary gate) -> !Boolean.FALSE.equals(gate.passing()))
                        .thenComparing(gate -> gate.allowedVersions() == null))
                .limit(MAX_GATES)
                .sorted(comparing(GateSummary::name))
                .toList();
        long narrowing =
                shown.stream().filter(gate -> gate.allowedVersions() != null).count();
        return shown.stream()
                .map(gate -> withVersions(gate, MAX_ALLOWED_VERSIONS / Math.max(1, narrowing), candidates))
                .toList();
    }

    private static GateSummary withVersions(GateSummary gate, long share, List<Release> candidates) {
        List<String> allowed = gate.allowedVersions();
        if (allowed == null || (allowed.size() <= share && allowed.stream().allMatch(Release::fitsRegistry))) {
            return gate;
        }
        List<String> shown = Stream.concat(
                        candidates.stream().map(Release::tag).filter(allowed::contains), allowed.stream())
                .filter(Release::fitsRegistry)
                .distinct()
                .limit(share)
                .toList();
        String note = "Its spec.allowedVersions has " + (allowed.size() - shown.size()) + " more than are shown here";
        return new GateSummary(
                gate.name(),
                gate.passing(),
                shown,
                gate.message() == null ? note : gate.message() + ". " + note,
                gate.bypassGates());
    }

    /** Every target stays, as its entry is the memory of our writes. Only the worst keep a message of full length. */
    private static List<TargetStatus> targets(List<TargetStatus> all) {
        if (all.size() <= EXPLAINED_TARGETS) {
            return all;
        }
        Set<TargetStatus> explained = all.stream()
                .sorted(comparing(TargetStatus::state).reversed())
                .limit(EXPLAINED_TARGETS)
                .collect(toSet());
        return all.stream()
                .map(target -> target.message() == null || explained.contains(target)
                        ? target
                        : target.saying(Messages.bounded(target.message(), BRIEF_MESSAGE)))
                .toList();
    }
}
