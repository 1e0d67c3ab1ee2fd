package io.sluice.controller.rollout.decision;

import io.sluice.api.Notice;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A deploy happens when its first target is written. Until then an automatic one answers to every hold, however long ago
 * it was recorded.
 *
 * @param blockers why the current entry may not be written; empty if it may
 * @param due whether a write in this pass would be the first of an automatic deploy
 */
record FirstWrite(Situation situation, List<Blocker> blockers, boolean due, List<Notice> notices) {

    static FirstWrite review(Situation situation) {
        HistoryEntry entry = situation.ledger().current().orElse(null);
        Snapshot snapshot = situation.snapshot();
        if (entry == null || snapshot.targets().isEmpty()) {
            return allowed(situation, false);
        }
        if (!isOutstanding(entry, snapshot)) {
            return allowed(admitted(situation, entry), false);
        }
        if (entry.bake() == BakeStatus.FAILED) {
            return held(situation, List.of(excluded(entry, "it failed its bake before any target had it")));
        }
        // A write that has landed may not show in a cache that is in doubt.
        if (isUnconfirmed(entry)
                && !entry.hadNoTarget()
                && entry.lastRetryTimestamp() == null
                && snapshot.doubts().delivery().isEmpty()) {
            return confirmedOrWithdrawn(situation, entry);
        }
        List<Blocker> blockers = againstKeeping(situation, entry);
        return blockers.isEmpty() ? allowed(admitted(situation, entry), true) : held(situation, blockers);
    }

    /** Whether the entry is an automatic deploy that has targets, none of which has had it yet. */
    static boolean isOutstanding(HistoryEntry entry, Snapshot snapshot) {
        boolean automatic = entry.cause() == HistoryEntry.Cause.Automatic;
        return (isUnconfirmed(entry) || (automatic && entry.hadNoTarget()) || isStripped(entry, snapshot))
                && !snapshot.targets().isEmpty()
                && snapshot.targets().stream()
                        .filter(target -> target.digestField() != null || !isNewContent(entry, snapshot))
                        .noneMatch(target -> TargetValue.of(
                                        target,
                                        entry.version(),
                                        snapshot.rollout().spec())
                                .isHeld());
    }

    /** Whether the entry is an automatic deploy that status has not yet seen on its targets, and so may be taken back. */
    static boolean isUnconfirmed(HistoryEntry entry) {
        return entry.cause() == HistoryEntry.Cause.Automatic
                && entry.awaitsTargets()
                && entry.writtenTime() == null
                && entry.bakeStartTime() == null;
    }

    /** A target that has only a tag shows nothing of a release that differs from the last in its digest alone. */
    private static boolean isNewContent(HistoryEntry entry, Snapshot snapshot) {
        return snapshot.rollout().spec().pinsDigest()
                && snapshot.rollout().status().history().stream()
                        .filter(earlier -> !Objects.equals(earlier.id(), entry.id()))
                        .limit(1)
                        .anyMatch(earlier -> earlier.tag().equals(entry.tag())
                                && !earlier.version().hasSameContentAs(entry.version()));
    }

    /** Another program may have dropped our fields from an entry. A record of another tag then shows that it never landed. */
    private static boolean isStripped(HistoryEntry entry, Snapshot snapshot) {
        return entry.cause() == null
                && !entry.isResumed()
                && entry.writtenTime() == null
                && snapshot.targets().stream()
                        .allMatch(target -> target.stored() != null
                                && !target.stored().tag().equals(entry.tag()));
    }

    /** The holds on the current entry, were it a candidate. */
    static List<Blocker> againstKeeping(Situation situation, HistoryEntry entry) {
        Situation before = situation.with(situation.ledger().withoutCurrent());
        // A retry is a person's word that the earlier failure does not count.
        boolean forgiven = entry.lastRetryTimestamp() != null
                && before.ledger().exclusions().rejection(entry.tag()).isEmpty();
        Optional<String> exclusion = before.ledger()
                .exclusion(entry.version())
                .filter(why -> !forgiven)
                .or(() -> Optional.of("the ImagePolicy has withdrawn it")
                        .filter(why -> before.catalog().withdrawn().contains(entry.tag())));
        return Stream.concat(exclusion.map(why -> excluded(entry, why)).stream(), holds(before, entry, entry.version()))
                .toList();
    }

    /** The bake before the entry has had its say, and so has a bypass that the entry spent. */
    private static Stream<Blocker> holds(Situation before, HistoryEntry entry, Release release) {
        Situation asRecorded = entry.bypassesGates() ? before.with(Requests.bypassing(entry.tag())) : before;
        return HoldRule.against(asRecorded, release)
                .filter(blocker -> !blocker.kind().equals(Blocker.BAKE));
    }

    FirstWrite following(List<Notice> earlier) {
        return new FirstWrite(
                situation,
                blockers,
                due,
                Stream.concat(earlier.stream(), notices.stream()).toList());
    }

    /** Worded to follow a target's name. */
    Optional<String> hold() {
        return blockers.stream().findFirst().map(blocker -> "is not written yet. " + blocker.message());
    }

    /** Nothing has happened yet, so the release goes back among the candidates, where status explains what holds it. */
    private static FirstWrite confirmedOrWithdrawn(Situation situation, HistoryEntry entry) {
        Situation before = situation.with(situation.ledger().withoutCurrent());
        Optional<String> objection = before.candidates().stream()
                .filter(situation.ledger()::isCurrent)
                .findFirst()
                .map(candidate -> holds(before, entry, candidate).findFirst().map(Blocker::message))
                .orElse(Optional.of("It is no longer a candidate"));
        if (objection.isEmpty()) {
            return allowed(situation, true);
        }
        Notice notice = Notice.normal(
                "DeployWithdrawn",
                entry.tag() + " had not been written to any target, and now waits. " + objection.get());
        return review(before).following(List.of(notice));
    }

    /** A bake that ran while there was no target was not about this release, so it runs again. */
    private static Situation admitted(Situation situation, HistoryEntry entry) {
        if (!entry.hadNoTarget()) {
            return situation;
        }
        boolean bakes = situation.spec().bakes() && entry.bake() != BakeStatus.FAILED;
        return situation.with(
                situation.ledger().withCurrent((bakes ? entry.unbaked() : entry).admittedAt(situation.now())));
    }

    private static Blocker excluded(HistoryEntry entry, String why) {
        return Blocker.of(
                Blocker.EXCLUDED,
                entry.tag(),
                entry.tag() + " stays out because " + why + "; force-deploy would deploy it");
    }

    private static FirstWrite allowed(Situation situation, boolean due) {
        return new FirstWrite(situation, List.of(), due, List.of());
    }

    private static FirstWrite held(Situation situation, List<Blocker> blockers) {
        return new FirstWrite(situation, blockers, false, List.of());
    }
}
