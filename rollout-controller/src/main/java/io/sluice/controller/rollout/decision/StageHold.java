package io.sluice.controller.rollout.decision;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.value.GoDuration;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The same release has to have passed its bake, and then its soak, in every earlier stage. */
final class StageHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(Situation situation, Release candidate) {
        Prerequisites prerequisites = situation.snapshot().prerequisites();
        if (situation.requests().bypassesGates(candidate)) {
            return Stream.empty();
        }
        if (!prerequisites.cycle().isEmpty()) {
            return Stream.of(Blocker.of(
                    Blocker.STAGE,
                    prerequisites.cycle().get(1).name(),
                    "The stages form a cycle ("
                            + prerequisites.cycle().stream()
                                    .map(ObjectKey::toString)
                                    .collect(joining(" <- ")) + "); take one out of spec.promoteFrom"));
        }
        return prerequisites.stages().stream()
                .flatMap(stage -> new Upstream(stage, candidate, situation).blocker().stream());
    }

    private record Upstream(Prerequisites.Stage stage, Release candidate, Situation situation) {
        Optional<Blocker> blocker() {
            Rollout rollout = stage.rollout();
            if (rollout == null) {
                return Optional.of(held(
                        "cannot be checked, as that Rollout does not exist; create it, or correct spec.promoteFrom",
                        null));
            }
            return byHistory(rollout).or(() -> byUnseenNews(rollout));
        }

        /** What the stage's own controller may not have put into its status yet. */
        private Optional<Blocker> byUnseenNews(Rollout rollout) {
            HistoryEntry current = rollout.status().current().orElse(null);
            List<HealthCheck> unhealthy = stage.checks().stream()
                    .filter(check -> check.openError().isPresent())
                    .toList();
            if (current != null && isCandidate(current.tag()) && !unhealthy.isEmpty()) {
                return Optional.of(held("is Unhealthy, by HealthCheck " + Checks.describe(unhealthy), null));
            }
            return rollout.spec()
                    .pin()
                    .or(() -> Requests.of(rollout).forceDeploy())
                    .filter(asked -> current != null && !asked.equals(current.tag()) && !isCandidate(asked))
                    .filter(asked -> situation.catalog().ranking().outranks(candidate.tag(), asked))
                    .map(asked -> held(
                            "is about to be backed out, as a person has asked for "
                                    + Messages.bounded(asked, Release.MAX_TAG_LENGTH) + " there",
                            null));
        }

        /** Judges each stint that the release had upstream, newest first, and explains by the newest. */
        private Optional<Blocker> byHistory(Rollout rollout) {
            List<HistoryEntry> history = rollout.status().history();
            // A retry erases a failure from history, so after any failure only the latest stint is known to follow it.
            List<String> failedTags = rollout.status().failedTags();
            boolean everFailed =
                    TagMemory.isFull(failedTags) || failedTags.stream().anyMatch(this::isCandidate);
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
                    .or(() -> Optional.of(held("is not in its history; it has to pass there first", null)));
        }

        private Optional<Blocker> objection(GoodReleases good, int index) {
            HistoryEntry entry = good.history().get(index);
            Instant replaced = index == 0 ? null : good.history().get(index - 1).timestamp();
            if (!entry.version().hasSameContentAs(candidate)) {
                return Optional.of(held(
                        "had the digest " + entry.version().digest() + ", and here it is " + candidate.digest()
                                + "; publish it under a new tag",
                        null));
            }
            Optional<GoodReleases.Objection> objection = good.objection(index);
            if (objection.isPresent()) {
                return Optional.of(held(objection.get().text() + detail(objection.get(), good, entry), null));
            }
            if (entry.unhealthySince() != null) {
                return Optional.of(held(
                        replaced == null
                                ? "has been Unhealthy since " + entry.unhealthySince()
                                        + "; it has to recover there first"
                                : "was Unhealthy from " + entry.unhealthySince() + " until it was replaced",
                        null));
            }
            Duration soak =
                    situation.settings().soakTimes().getOrDefault(Absent.asEmpty(stage.soakTime()), Duration.ZERO);
            Instant soaked = entry.goodSince().plus(soak);
            if (soak.isZero() || !requireNonNullElse(replaced, situation.now()).isBefore(soaked)) {
                return Optional.empty();
            }
            return Optional.of(
                    replaced == null
                            ? held("is soaking until " + soaked, soaked)
                            : held(
                                    "was replaced at " + replaced + ", before its soak of " + GoDuration.format(soak)
                                            + " was over",
                                    null));
        }

        private static String detail(GoodReleases.Objection objection, GoodReleases good, HistoryEntry entry) {
            return switch (objection) {
                case NOT_PASSED -> ", which is " + entry.bake().text();
                case REJECTED ->
                    good.rejection(entry.tag())
                            .map(Rejection::message)
                            .map(why -> ": " + why)
                            .orElse("");
                case NO_TARGET -> "; check the annotation on that Rollout's Flux object";
                case NOT_WRITTEN, NOT_BAKED_AGAIN, BACKED_OUT, FAILED_SINCE -> "";
            };
        }

        private boolean isCandidate(String tag) {
            return Release.asVersion(tag).equals(Release.asVersion(candidate.tag()));
        }

        private Blocker held(String why, @Nullable Instant until) {
            return new Blocker(
                    Blocker.STAGE,
                    stage.key().name(),
                    "In Rollout " + stage.key() + ", " + candidate.tag() + " " + why,
                    until);
        }
    }
}
