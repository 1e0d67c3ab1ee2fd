package io.sluice.controller.rollout.decision.deploy;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.HistoryEntry.Cause;
import io.sluice.api.rollout.HistoryEntry.TriggeredBy;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.controller.rollout.decision.hold.GateHold;
import io.sluice.controller.rollout.decision.hold.HoldRule;
import io.sluice.controller.rollout.decision.input.ManualRequests;
import io.sluice.controller.rollout.decision.release.BackOuts;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.DeployHistory;
import io.sluice.controller.rollout.decision.release.DeployProgress;
import io.sluice.controller.rollout.decision.release.KnownReleases;
import io.sluice.controller.rollout.decision.target.InitialVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A release to deploy now, and what called for it. */
@Internal
public record DeployChoice(Release release, Cause cause) {

    /** A pin comes first, then {@code force-deploy}, then the initial version, then a rollback, then the best candidate that nothing holds. */
    public static Optional<DeployChoice> choose(DecisionState state) {
        if (state.spec().suspend()) {
            return Optional.empty();
        }
        return manual(state)
                .or(() -> InitialVersion.deploy(state).map(release -> new DeployChoice(release, Cause.Pin)))
                .or(() -> Rollback.due(state).map(release -> new DeployChoice(release, Cause.Rollback)))
                .or(() -> state.candidates().stream()
                        .filter(candidate ->
                                HoldRule.against(state, candidate).findAny().isEmpty())
                        .findFirst()
                        .map(candidate -> new DeployChoice(candidate, Cause.Automatic)));
    }

    /** The deploy that a person has asked for and not yet got. */
    public static Optional<DeployChoice> manual(DecisionState state) {
        KnownReleases knownReleases = state.knownReleases();
        return state.spec()
                .pin()
                .map(tag -> new DeployChoice(pinned(state, tag), Cause.Pin))
                .or(() -> state.requests()
                        .forceDeploy()
                        .flatMap(knownReleases::find)
                        .map(release -> new DeployChoice(release, Cause.Force)))
                .filter(deploy -> !state.isDeployed(deploy.release()));
    }

    /** A {@code force-deploy} of what is deployed already has had its effect. */
    public static DecisionState withoutMootRequest(DecisionState state) {
        return state.deploys()
                .current()
                .map(entry -> state.knownReleases().find(entry.tag()).orElse(entry.version()))
                .filter(state::isDeployed)
                .map(release -> state.with(state.requests().withCurrent(release.tag())))
                .orElse(state);
    }

    /** A pin stays on the content that it deployed. */
    private static Release pinned(DecisionState state, String tag) {
        return state.deploys()
                .current()
                .map(HistoryEntry::version)
                .filter(current -> current.tag().equals(tag))
                .or(() -> state.knownReleases().find(tag))
                .orElse(Release.of(tag));
    }

    public DecisionState recordIn(DecisionState state) {
        DeployHistory before = state.deploys();
        List<String> passedOver = before.current()
                .filter(left -> cause == Cause.Force || cause == Cause.Rollback)
                .map(left -> state.knownReleases().passedOver(left.tag(), release.tag()))
                .orElse(List.of());
        DeployHistory deploys = before.deploying(entry(state), passedOver, recovery(state));
        ManualRequests requests = state.requests().afterDeploy();
        return state.with(BackOuts.marked(deploys, state.knownReleases())).with(requests.withCurrent(release.tag()));
    }

    public List<Notice> notices(DecisionState before) {
        List<Notice> notices = new ArrayList<>();
        unfinished(before)
                .ifPresent(entry -> notices.add(Notice.normal(
                        RolloutEvents.BAKE_CANCELLED, "The bake of " + entry.tag() + " gave way to " + release.tag())));
        boolean announced = Conditions.find(before.snapshot().rollout().status().conditions(), GateHold.CONDITION)
                .filter(condition -> condition.reason().equals(RolloutEvents.GATES_BYPASSED))
                .isPresent();
        if (cause == Cause.Rollback) {
            notices.add(Notice.warning("RolledBack", "Back to " + release.tag() + ". " + message(before)));
        }
        if (cause == Cause.Automatic && before.requests().bypassesGates(release) && !announced) {
            notices.add(Notice.normal(
                    RolloutEvents.GATES_BYPASSED, GateHold.bypassed(release).message()));
        }
        if (before.spec().bakes()) {
            notices.add(Notice.normal("BakeTimeDeploying", "Deploying " + release.tag() + ": " + message(before)));
        }
        return notices;
    }

    private boolean isManual() {
        return cause == Cause.Pin || cause == Cause.Force;
    }

    private static Optional<HistoryEntry> unfinished(DecisionState state) {
        return state.deploys().current().filter(entry -> entry.bake().isRunning());
    }

    private HistoryEntry entry(DecisionState state) {
        TriggeredBy by = state.requests()
                .deployUser()
                .filter(user -> isManual())
                .map(user -> TriggeredBy.user(Messages.bounded(user, 253)))
                .orElse(TriggeredBy.SYSTEM);
        HistoryEntry entry =
                HistoryEntry.begin(state.deploys().nextId(), release, state.now(), message(state), by, cause);
        boolean bypassing = cause == Cause.Automatic && state.requests().bypassesGates(release);
        return DeployProgress.withBake(bypassing ? entry.bypassingGates() : entry, state.spec(), state.now());
    }

    private String message(DecisionState state) {
        ManualRequests requests = state.requests();
        return switch (cause) {
            case Pin ->
                Messages.bounded(requests.deployMessage()
                        .orElse(
                                state.spec().pin().isPresent()
                                        ? "Manual deployment, pinned by spec.wantedVersion"
                                        : "First deployment, by spec.initialVersion"));
            case Force -> Messages.bounded(requests.deployMessage().orElse("Manual deployment, by force-deploy"));
            case Rollback -> Rollback.message(state.deploys().history().getFirst());
            case Automatic ->
                "Automatic deployment"
                        + (state.isGated(release) ? "" : ", bypassing gates and schedules")
                        + (state.deploys().currentHasFailed() ? ", unblocked after a failed bake" : "");
        };
    }

    private Condition recovery(DecisionState state) {
        String effect = ", so errors restart the bake of " + release.tag() + " and do not fail it";
        if (state.deploys().currentHasFailed()) {
            return Condition.of(
                    DeployHistory.RECOVERY, true, "PreviousBakeFailed", "The previous bake failed" + effect);
        }
        if (isManual() && !state.snapshot().unhealthyChecks().isEmpty()) {
            return Condition.of(
                    DeployHistory.RECOVERY,
                    true,
                    "DeployedWithUnhealthyHealthChecks",
                    "A check was Unhealthy before this deploy" + effect);
        }
        return DeployHistory.NO_RECOVERY;
    }
}
