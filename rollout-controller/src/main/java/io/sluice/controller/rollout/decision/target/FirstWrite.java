package io.sluice.controller.rollout.decision.target;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.hold.HoldRule;
import io.sluice.controller.rollout.decision.input.ManualRequests;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A deploy happens when its first target is written. Until then an automatic one answers to every hold, however long ago
 * it was recorded.
 *
 * @param blockers why the current entry may not be written; empty if it may
 * @param due whether a write in this pass would be the first of an automatic deploy
 */
@Internal
public record FirstWrite(DecisionState state, List<Blocker> blockers, boolean due, List<Notice> notices) {

    public static FirstWrite review(DecisionState state) {
        HistoryEntry entry = state.deploys().current().orElse(null);
        RolloutSnapshot snapshot = state.snapshot();
        if (entry == null || snapshot.targets().isEmpty()) {
            return allowed(state, false);
        }
        if (!DeployProgress.isOutstanding(entry, snapshot)) {
            return allowed(admitted(state, entry), false);
        }
        if (entry.bake() == BakeStatus.FAILED) {
            return held(state, List.of(excluded(entry, "it failed its bake before any target had it")));
        }
        // A write that has landed may not show in a cache that is in doubt.
        if (DeployProgress.isUnconfirmed(entry)
                && !entry.hadNoTarget()
                && entry.lastRetryTimestamp() == null
                && snapshot.doubts().delivery().isEmpty()) {
            return confirmedOrWithdrawn(state, entry);
        }
        List<Blocker> blockers = againstKeeping(state, entry);
        return blockers.isEmpty() ? allowed(admitted(state, entry), true) : held(state, blockers);
    }

    /** The holds on the current entry, were it a candidate. */
    public static List<Blocker> againstKeeping(DecisionState state, HistoryEntry entry) {
        DecisionState before = state.with(state.deploys().withoutCurrent());
        // A retry is a person's word that the earlier failure does not count.
        boolean forgiven = entry.lastRetryTimestamp() != null
                && before.deploys().exclusions().rejection(entry.tag()).isEmpty();
        Optional<String> exclusion = before.deploys()
                .exclusion(entry.version())
                .filter(why -> !forgiven)
                .or(() -> Optional.of("its source has withdrawn it")
                        .filter(why -> before.knownReleases().withdrawn().contains(entry.tag())));
        return Stream.concat(exclusion.map(why -> excluded(entry, why)).stream(), holds(before, entry, entry.version()))
                .toList();
    }

    /** The bake before the entry has had its say, and so has a bypass that the entry spent. */
    private static Stream<Blocker> holds(DecisionState before, HistoryEntry entry, Release release) {
        DecisionState asRecorded = entry.bypassesGates() ? before.with(ManualRequests.bypassing(entry.tag())) : before;
        return HoldRule.against(asRecorded, release)
                .filter(blocker -> !blocker.kind().equals(Blocker.BAKE));
    }

    public FirstWrite following(List<Notice> earlier) {
        return new FirstWrite(
                state,
                blockers,
                due,
                Stream.concat(earlier.stream(), notices.stream()).toList());
    }

    /** Worded to follow a target's name. */
    public Optional<String> hold() {
        return blockers.stream().findFirst().map(blocker -> "is not written yet. " + blocker.message());
    }

    /** Nothing has happened yet, so the release goes back among the candidates, where status explains what holds it. */
    private static FirstWrite confirmedOrWithdrawn(DecisionState state, HistoryEntry entry) {
        DecisionState before = state.with(state.deploys().withoutCurrent());
        Optional<String> objection = before.candidates().stream()
                .filter(state.deploys()::isCurrent)
                .findFirst()
                .map(candidate -> holds(before, entry, candidate).findFirst().map(Blocker::message))
                .orElse(Optional.of("It is no longer a candidate"));
        if (objection.isEmpty()) {
            return allowed(state, true);
        }
        Notice notice = Notice.normal(
                "DeployWithdrawn",
                entry.tag() + " had not been written to any target, and now waits. " + objection.get());
        return review(before).following(List.of(notice));
    }

    /** A bake that ran while there was no target was not about this release, so it runs again. */
    private static DecisionState admitted(DecisionState state, HistoryEntry entry) {
        if (!entry.hadNoTarget()) {
            return state;
        }
        boolean bakes = state.spec().bakes() && entry.bake() != BakeStatus.FAILED;
        return state.with(state.deploys().withCurrent((bakes ? entry.unbaked() : entry).admittedAt(state.now())));
    }

    private static Blocker excluded(HistoryEntry entry, String why) {
        return Blocker.because(
                BlockerReason.TagExcluded,
                entry.tag(),
                entry.tag() + " is excluded because " + why + "; force-deploy would deploy it");
    }

    private static FirstWrite allowed(DecisionState state, boolean due) {
        return new FirstWrite(state, List.of(), due, List.of());
    }

    private static FirstWrite held(DecisionState state, List<Blocker> blockers) {
        return new FirstWrite(state, blockers, false, List.of());
    }
}
