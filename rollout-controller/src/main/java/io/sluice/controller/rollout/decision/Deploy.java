package io.sluice.controller.rollout.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.HistoryEntry.TriggeredBy;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A release to deploy now, and what called for it. */
record Deploy(Release release, Cause cause) {

    /** A pin comes first, then {@code force-deploy}, then the initial version, then a rollback, then the best candidate that nothing holds. */
    static Optional<Deploy> choose(Situation situation) {
        if (situation.spec().suspend()) {
            return Optional.empty();
        }
        return manual(situation)
                .or(() -> InitialVersion.deploy(situation).map(release -> new Deploy(release, Cause.Pin)))
                .or(() -> Rollback.due(situation).map(release -> new Deploy(release, Cause.Rollback)))
                .or(() -> situation.candidates().stream()
                        .filter(candidate ->
                                HoldRule.against(situation, candidate).findAny().isEmpty())
                        .findFirst()
                        .map(candidate -> new Deploy(candidate, Cause.Automatic)));
    }

    /** The deploy that a person has asked for and not yet got. */
    static Optional<Deploy> manual(Situation situation) {
        Catalog catalog = situation.catalog();
        return situation
                .spec()
                .pin()
                .map(tag -> new Deploy(pinned(situation, tag), Cause.Pin))
                .or(() -> situation
                        .requests()
                        .forceDeploy()
                        .flatMap(catalog::find)
                        .map(release -> new Deploy(release, Cause.Force)))
                .filter(deploy -> !situation.isDeployed(deploy.release()));
    }

    /** A {@code force-deploy} of what is deployed already has had its effect. */
    static Situation withoutMootRequest(Situation situation) {
        return situation
                .ledger()
                .current()
                .map(entry -> situation.catalog().find(entry.tag()).orElse(entry.version()))
                .filter(situation::isDeployed)
                .map(release -> situation.with(situation.requests().withCurrent(release.tag())))
                .orElse(situation);
    }

    static HistoryEntry withBake(HistoryEntry entry, RolloutSpec spec, Instant now) {
        return spec.bakes()
                ? entry.saying("Waiting for the targets to be written")
                : entry.ended(BakeStatus.SUCCEEDED, "No bake is configured", List.of(), now);
    }

    /** A pin stays on the content that it deployed. */
    private static Release pinned(Situation situation, String tag) {
        return situation
                .ledger()
                .current()
                .map(HistoryEntry::version)
                .filter(current -> current.tag().equals(tag))
                .or(() -> situation.catalog().find(tag))
                .orElse(Release.of(tag));
    }

    Situation recordIn(Situation situation) {
        Ledger before = situation.ledger();
        List<String> passedOver = before.current()
                .filter(left -> cause == Cause.Force || cause == Cause.Rollback)
                .map(left -> situation.catalog().passedOver(left.tag(), release.tag()))
                .orElse(List.of());
        Ledger ledger = before.deploying(entry(situation), passedOver, recovery(situation));
        Requests requests = situation.requests().afterDeploy();
        return situation.with(BackOuts.marked(ledger, situation.catalog())).with(requests.withCurrent(release.tag()));
    }

    List<Notice> notices(Situation before) {
        List<Notice> notices = new ArrayList<>();
        unfinished(before)
                .ifPresent(entry -> notices.add(Notice.normal(
                        "BakeTimeCancelled", "The bake of " + entry.tag() + " gave way to " + release.tag())));
        boolean announced = Conditions.find(before.snapshot().rollout().status().conditions(), GateReport.TYPE)
                .filter(condition -> condition.reason().equals(GateReport.BYPASSED))
                .isPresent();
        if (cause == Cause.Rollback) {
            notices.add(Notice.warning("RolledBack", "Back to " + release.tag() + ". " + message(before)));
        }
        if (cause == Cause.Automatic && before.requests().bypassesGates(release) && !announced) {
            notices.add(Notice.normal(
                    GateReport.BYPASSED, GateReport.bypassed(release).message()));
        }
        if (before.spec().bakes()) {
            notices.add(Notice.normal("BakeTimeDeploying", "Deploying " + release.tag() + ": " + message(before)));
        }
        return notices;
    }

    private boolean isManual() {
        return cause == Cause.Pin || cause == Cause.Force;
    }

    private static Optional<HistoryEntry> unfinished(Situation situation) {
        return situation.ledger().current().filter(entry -> entry.bake().isRunning());
    }

    private HistoryEntry entry(Situation situation) {
        TriggeredBy by = situation
                .requests()
                .deployUser()
                .filter(user -> isManual())
                .map(user -> TriggeredBy.user(Messages.bounded(user, 253)))
                .orElse(TriggeredBy.SYSTEM);
        HistoryEntry entry = HistoryEntry.begin(
                situation.ledger().nextId(), release, situation.now(), message(situation), by, cause);
        boolean bypassing = cause == Cause.Automatic && situation.requests().bypassesGates(release);
        return withBake(bypassing ? entry.bypassingGates() : entry, situation.spec(), situation.now());
    }

    private String message(Situation situation) {
        Requests requests = situation.requests();
        return switch (cause) {
            case Pin ->
                Messages.bounded(requests.deployMessage()
                        .orElse(
                                situation.spec().pin().isPresent()
                                        ? "Manual deployment, pinned by spec.wantedVersion"
                                        : "First deployment, by spec.initialVersion"));
            case Force -> Messages.bounded(requests.deployMessage().orElse("Manual deployment, by force-deploy"));
            case Rollback -> Rollback.message(situation.ledger().history().getFirst());
            case Automatic ->
                "Automatic deployment"
                        + (situation.isGated(release) ? "" : ", bypassing gates and schedules")
                        + (situation.ledger().currentHasFailed() ? ", unblocked after a failed bake" : "");
        };
    }

    private Condition recovery(Situation situation) {
        String effect = ", so errors restart the bake of " + release.tag() + " and do not fail it";
        if (situation.ledger().currentHasFailed()) {
            return Condition.of(Ledger.RECOVERY, true, "PreviousBakeFailed", "The previous bake failed" + effect);
        }
        if (isManual() && !situation.snapshot().unhealthyChecks().isEmpty()) {
            return Condition.of(
                    Ledger.RECOVERY,
                    true,
                    "DeployedWithUnhealthyHealthChecks",
                    "A check was Unhealthy before this deploy" + effect);
        }
        return Ledger.NO_RECOVERY;
    }
}
