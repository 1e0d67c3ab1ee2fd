package io.sluice.controller.rollout.decision.hold;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.value.GoDuration;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.controller.rollout.decision.input.CheckMessages;
import io.sluice.controller.rollout.decision.input.ManualRequests;
import io.sluice.controller.rollout.decision.release.BoundedTagList;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The same release has to have passed its bake, and then its soak, in every earlier stage. */
final class StageHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        Prerequisites prerequisites = state.snapshot().prerequisites();
        if (state.requests().bypassesGates(candidate)) {
            return Stream.empty();
        }
        if (!prerequisites.cycle().isEmpty()) {
            return Stream.of(Blocker.because(
                            BlockerReason.StageCycle,
                            prerequisites.cycle().get(1).name(),
                            "The stages form a cycle ("
                                    + prerequisites.cycle().stream()
                                            .map(ObjectKey::toString)
                                            .collect(joining(" <- ")) + "); take one out of spec.promoteFrom")
                    .about(ObjectRef.of(
                            Rollout.TYPE.kind(), prerequisites.cycle().get(1))));
        }
        return prerequisites.stages().stream()
                .flatMap(stage -> new Upstream(stage, candidate, state).blocker().stream());
    }

    private record Upstream(Prerequisites.Stage stage, Release candidate, DecisionState state) {
        Optional<Blocker> blocker() {
            Rollout rollout = stage.rollout();
            if (rollout == null) {
                return Optional.of(held(
                        BlockerReason.StageMissing,
                        "cannot be checked, as that Rollout does not exist; create it, or correct spec.promoteFrom"));
            }
            return byHistory(rollout).or(() -> byPendingChanges(rollout));
        }

        /** What the stage's own controller may not have put into its status yet. */
        private Optional<Blocker> byPendingChanges(Rollout rollout) {
            HistoryEntry current = rollout.status().current().orElse(null);
            List<HealthCheck> unhealthy = stage.checks().stream()
                    .filter(check -> check.openError().isPresent())
                    .toList();
            if (current != null && isCandidate(current.tag()) && !unhealthy.isEmpty()) {
                return Optional.of(held(
                        BlockerReason.StageUnhealthy,
                        "is Unhealthy, by HealthCheck " + CheckMessages.describe(unhealthy)));
            }
            return rollout.spec()
                    .pin()
                    .or(() -> ManualRequests.of(rollout).forceDeploy())
                    .filter(asked -> current != null && !asked.equals(current.tag()) && !isCandidate(asked))
                    .filter(asked -> state.knownReleases().ranking().outranks(candidate.tag(), asked))
                    .map(asked -> held(
                            BlockerReason.StageReleaseNotGood,
                            "is about to be backed out, as a person has asked for "
                                    + Messages.bounded(asked, Release.MAX_TAG_LENGTH) + " there"));
        }

        /** Judges each time that the release was deployed upstream, newest first, and explains by the newest. */
        private Optional<Blocker> byHistory(Rollout rollout) {
            List<HistoryEntry> history = rollout.status().history();
            // A retry erases a failure from history, so after any failure only the latest deploy is known to follow it.
            List<String> failedTags = rollout.status().failedTags();
            boolean everFailed =
                    BoundedTagList.isFull(failedTags) || failedTags.stream().anyMatch(this::isCandidate);
            GoodReleases good = GoodReleases.of(rollout);
            List<Blocker> objections = new ArrayList<>();
            for (int i = 0; i < history.size(); i++) {
                HistoryEntry entry = history.get(i);
                if (isCandidate(entry.tag())) {
                    Optional<Blocker> objection = objection(good, i);
                    if (objection.isEmpty()) {
                        return objection;
                    }
                    objections.add(objection.get());
                    if (everFailed
                            || entry.bake() == BakeStatus.FAILED
                            || entry.unhealthySince() != null
                            || entry.stalledSince() != null) {
                        break;
                    }
                }
            }
            return objections.stream()
                    .findFirst()
                    .or(() -> Optional.of(
                            held(BlockerReason.StageNotReached, "is not in its history; it has to pass there first")));
        }

        private Optional<Blocker> objection(GoodReleases good, int index) {
            HistoryEntry entry = good.history().get(index);
            Instant replaced = index == 0 ? null : good.history().get(index - 1).timestamp();
            if (!entry.version().hasSameContentAs(candidate)) {
                return Optional.of(held(
                        BlockerReason.StageDigestDiffers,
                        "had the digest " + entry.version().digest() + ", and here it is " + candidate.digest()
                                + "; publish it under a new tag"));
            }
            Optional<GoodReleases.Objection> objection = good.objection(index);
            if (objection.isPresent()) {
                return Optional.of(held(
                        BlockerReason.StageReleaseNotGood,
                        objection.get().text() + detail(objection.get(), good, entry)));
            }
            if (entry.unhealthySince() != null) {
                return Optional.of(held(
                        BlockerReason.StageUnhealthy,
                        replaced == null
                                ? "has been Unhealthy since " + entry.unhealthySince()
                                        + "; it has to recover there first"
                                : "was Unhealthy from " + entry.unhealthySince() + " until it was replaced"));
            }
            Duration soak =
                    state.parsedSpec().soakTimes().getOrDefault(Absent.asEmpty(stage.soakTime()), Duration.ZERO);
            Instant soaked = entry.goodSince().plus(soak);
            if (soak.isZero() || !requireNonNullElse(replaced, state.now()).isBefore(soaked)) {
                return Optional.empty();
            }
            return Optional.of(
                    replaced == null
                            ? held(BlockerReason.StageSoaking, "is soaking until " + soaked)
                                    .liftingAt(soaked)
                            : held(
                                    BlockerReason.StageSoakCutShort,
                                    "was replaced at " + replaced + ", before its soak of " + GoDuration.format(soak)
                                            + " was over"));
        }

        private static String detail(GoodReleases.Objection objection, GoodReleases good, HistoryEntry entry) {
            return switch (objection) {
                case NOT_PASSED -> ", which is " + entry.bake().text();
                case REJECTED ->
                    good.rejection(entry.tag())
                            .map(Rejection::message)
                            .map(why -> ": " + why)
                            .orElse("");
                case NO_TARGET -> "; check the annotation on that Rollout's target";
                case NOT_WRITTEN, NOT_BAKED_AGAIN, BACKED_OUT, FAILED_SINCE -> "";
            };
        }

        private boolean isCandidate(String tag) {
            return Release.asVersion(tag).equals(Release.asVersion(candidate.tag()));
        }

        private Blocker held(BlockerReason reason, String why) {
            return Blocker.because(
                            reason,
                            stage.key().name(),
                            "In Rollout " + stage.key() + ", " + candidate.tag() + " " + why)
                    .about(ObjectRef.of(Rollout.TYPE.kind(), stage.key()));
        }
    }
}
