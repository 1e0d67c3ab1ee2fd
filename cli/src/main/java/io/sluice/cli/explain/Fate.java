package io.sluice.cli.explain;

import static java.util.stream.Collectors.joining;

import io.sluice.api.Absent;
import io.sluice.api.Conditions;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutStatus;
import java.util.List;
import java.util.Optional;

/** What has become of one tag in a Rollout. */
public record Fate(Verdict verdict, String detail) {
    public enum Verdict {
        BAKED,
        FAILED,
        PENDING
    }

    /**
     * The release that a pipeline means when it names none: the newest that the Rollout has taken up. After an automatic rollback
     * that is the one which failed, so that the health of the old one is not mistaken for a success. While
     * the policy cannot be read, the newest is not known.
     */
    public static Optional<String> newest(Rollout rollout) {
        RolloutStatus status = rollout.status();
        Optional<HistoryEntry> current = status.current();
        Optional<String> byHand =
                Standing.requested(rollout).or(() -> rollout.spec().pin());
        if (byHand.isEmpty() && !isPolicyRead(status)) {
            return Optional.empty();
        }
        return byHand.or(() -> current.filter(entry -> entry.bake() == BakeStatus.FAILED)
                        .map(HistoryEntry::tag))
                .or(() -> status.releaseCandidates().stream().findFirst().map(Release::tag))
                .or(() -> current.filter(entry -> entry.cause() == HistoryEntry.Cause.Rollback)
                        .flatMap(entry -> rolledBackFrom(status)))
                .or(() -> rejectedOffer(rollout))
                .or(() -> current.map(HistoryEntry::tag));
    }

    public static Fate of(Rollout rollout, String tag) {
        Standing standing = Standing.of(rollout);
        RolloutStatus status = rollout.status();
        Optional<Rejection> rejection = GoodReleases.of(rollout).rejection(tag);
        if (rejection.isPresent()) {
            return new Fate(Verdict.FAILED, Caveat.sentence(rejection.get()));
        }
        if (standing.state() == State.Unknown) {
            return pending(standing.summary());
        }
        if (Standing.requested(rollout).filter(tag::equals).isPresent()) {
            return pending(tag + " has been requested. " + standing.summary());
        }
        // With spec.pinDigest, new content under the current tag is a candidate, and is what the tag now means.
        boolean candidate = status.releaseCandidates().stream()
                .anyMatch(release -> release.tag().equals(tag));
        if (Standing.isCurrent(rollout, tag) && !(candidate && rollout.spec().pinsDigest())) {
            return current(rollout, status.history().getFirst(), standing);
        }
        if (candidate) {
            return pending(
                    tag.equals(standing.waiting())
                            ? tag + " is held: "
                                    + status.blockers().stream()
                                            .map(Blocker::message)
                                            .collect(joining(". "))
                            : tag + " waits, and so does a newer release. " + standing.summary());
        }
        return past(rollout, tag).orElseGet(() -> neverDeployed(status, tag, standing));
    }

    /** A rejected tag is no candidate, and the release before it must not pass in its place. */
    private static Optional<String> rejectedOffer(Rollout rollout) {
        boolean byHand = rollout.status()
                .current()
                .filter(entry -> entry.cause() != null && entry.cause() != HistoryEntry.Cause.Automatic)
                .isPresent();
        return rollout.status().availableReleases().reversed().stream()
                .findFirst()
                .map(Release::tag)
                .filter(tag ->
                        !byHand && GoodReleases.of(rollout).rejection(tag).isPresent());
    }

    private static Fate neverDeployed(RolloutStatus status, String tag, Standing standing) {
        List<String> known =
                status.availableReleases().stream().map(Release::tag).toList();
        if (!known.contains(tag)) {
            return pending("Flux has not offered " + tag + " yet"
                    + Nearest.twin(tag, known).map("; it has offered "::concat).orElse(""));
        }
        return status.current()
                .filter(entry -> isPolicyRead(status)
                        && entry.cause() == HistoryEntry.Cause.Automatic
                        && known.indexOf(entry.tag()) > known.indexOf(tag))
                .map(entry ->
                        new Fate(Verdict.FAILED, tag + " was passed over for " + entry.tag() + ", and will not deploy"))
                .orElseGet(() -> pending(tag + " is known, but is no candidate. " + standing.summary()));
    }

    private static boolean isPolicyRead(RolloutStatus status) {
        return Conditions.isTrue(status.conditions(), "ReleasesUpdated");
    }

    private static Fate current(Rollout rollout, HistoryEntry entry, Standing standing) {
        if (entry.succeeded() && Standing.troubledTargets(rollout).isEmpty()) {
            return Standing.requested(rollout)
                    .map(other -> pending(other + " has been requested in place of " + entry.tag()))
                    .or(() -> GoodReleases.of(rollout).objection(0).map(objection -> notGood(entry, objection)))
                    .orElseGet(() -> new Fate(
                            Verdict.BAKED,
                            rollout.status().targets().isEmpty()
                                    ? entry.tag()
                                            + " counts as a success, but no Flux object names this Rollout now, so it may be written nowhere"
                                    : passed(entry)));
        }
        boolean retrying = rollout.metadata().annotations().containsKey(RolloutAnnotations.RETRY)
                && !Standing.isSpent(rollout, RolloutAnnotations.RETRY);
        if (entry.bake() == BakeStatus.FAILED && retrying) {
            return pending("A retry of " + entry.tag() + " has been requested");
        }
        return entry.bake() == BakeStatus.FAILED || entry.bake() == BakeStatus.CANCELLED
                ? notPassed(entry)
                : pending(standing.summary());
    }

    private static Optional<Fate> past(Rollout rollout, String tag) {
        RolloutStatus status = rollout.status();
        List<HistoryEntry> history = status.history();
        int index = history.stream().map(HistoryEntry::tag).toList().indexOf(tag);
        Optional<HistoryEntry> last = index < 0 ? Optional.empty() : Optional.of(history.get(index));
        Optional<Fate> objected = last.flatMap(
                entry -> GoodReleases.of(rollout).objection(index).map(objection -> notGood(entry, objection)));
        if (objected.isPresent()) {
            return objected;
        }
        if (status.skippedTags().contains(tag) || status.failedTags().contains(tag)) {
            return Optional.of(new Fate(
                    Verdict.FAILED,
                    tag + (status.failedTags().contains(tag) ? " failed a bake" : " was skipped by a rollback")
                            + ", so it will not deploy automatically"));
        }
        return last.map(entry -> new Fate(Verdict.BAKED, passed(entry) + ", and has since been replaced"));
    }

    /** History may be too short to hold the failed entry, but the list of failed tags ends with it. */
    private static Optional<String> rolledBackFrom(RolloutStatus status) {
        return status.history().stream()
                .skip(1)
                .findFirst()
                .map(HistoryEntry::tag)
                .or(() -> status.failedTags().reversed().stream().findFirst());
    }

    private static String passed(HistoryEntry entry) {
        return entry.tag() + (entry.bakeStartTime() == null ? " reached its targets" : " passed its bake");
    }

    private static Fate notGood(HistoryEntry entry, GoodReleases.Objection objection) {
        String why = entry.tag() + " " + objection.text();
        return switch (objection) {
            case NOT_PASSED, NOT_WRITTEN -> notPassed(entry);
            case NO_TARGET ->
                new Fate(Verdict.FAILED, why + ", so it was written nowhere; doctor checks the annotations");
            case NOT_BAKED_AGAIN -> new Fate(Verdict.FAILED, why + "; deploy it by hand to confirm it");
            case REJECTED, BACKED_OUT, FAILED_SINCE -> new Fate(Verdict.FAILED, why);
        };
    }

    private static Fate notPassed(HistoryEntry entry) {
        return new Fate(
                Verdict.FAILED,
                entry.tag()
                        + (entry.bake() == BakeStatus.FAILED
                                ? " failed its bake: " + Absent.asEmpty(entry.bakeStatusMessage())
                                : " was replaced before it had passed its bake"));
    }

    private static Fate pending(String detail) {
        return new Fate(Verdict.PENDING, detail);
    }
}
