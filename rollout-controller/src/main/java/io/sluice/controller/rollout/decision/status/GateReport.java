package io.sluice.controller.rollout.decision.status;

import static java.util.Comparator.comparing;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Messages;
import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.controller.rollout.decision.hold.GateHold;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.ScheduleState;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.kube.schedule.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What gates and schedules say, as a Rollout's status shows it. */
record GateReport(List<GateSummary> gates, List<Release> allowed, Condition condition) {
    static final String TYPE = GateHold.CONDITION;

    static GateReport of(DecisionState state, List<Release> candidates) {
        RolloutSnapshot snapshot = state.snapshot();
        List<Release> allowed = candidates.stream()
                .filter(release -> !state.isGated(release)
                        || snapshot.gates().stream()
                                .filter(RolloutGate::isPassing)
                                .allMatch(gate -> GateHold.allows(gate, release)))
                .toList();
        Optional<Release> bypassing =
                candidates.stream().filter(state.requests()::bypassesGates).findFirst();
        List<GateSummary> gates = summaries(snapshot, bypassing.isPresent() ? true : null);
        Condition condition =
                bypassing.map(GateHold::bypassed).orElseGet(() -> condition(state, gates, candidates, allowed));
        return new GateReport(gates, allowed, condition);
    }

    private static List<GateSummary> summaries(RolloutSnapshot snapshot, @Nullable Boolean bypassed) {
        Stream<GateSummary> own = snapshot.gates().stream()
                .map(gate -> new GateSummary(
                        gate.metadata().name(),
                        gate.isPassing(),
                        gate.spec().allowedVersions(),
                        gate.isPassing() ? null : GateHold.closed(gate),
                        bypassed));
        Stream<GateSummary> scheduled = snapshot.schedules().stream()
                .map(schedule -> new GateSummary(
                        schedule.gateName(),
                        schedule.verdict().passing(),
                        null,
                        Messages.bounded(schedule.verdict().message()),
                        bypassed));
        return Stream.concat(own, scheduled)
                .sorted(comparing(GateSummary::name))
                .toList();
    }

    private static Condition condition(
            DecisionState state, List<GateSummary> gates, List<Release> candidates, List<Release> allowed) {
        List<String> closed = gates.stream()
                .filter(gate -> Boolean.FALSE.equals(gate.passing()))
                .map(gate -> Absent.asEmpty(gate.message()))
                .toList();
        String idleBypass = state.requests()
                .bypassingTag()
                .map(tag -> "bypass-gates names " + Messages.bounded(tag, 128)
                        + ", which is not in status.releaseCandidates. ")
                .orElse("");
        if (!closed.isEmpty()) {
            return Condition.of(
                    TYPE, false, "SomeGatesBlocking", idleBypass + jointOpening(state) + String.join(". ", closed));
        }
        if (allowed.isEmpty() && !candidates.isEmpty()) {
            List<String> narrowing = gates.stream()
                    .filter(gate -> gate.allowedVersions() != null)
                    .map(GateSummary::name)
                    .toList();
            return Condition.of(
                    TYPE,
                    false,
                    "NoAllowedVersions",
                    idleBypass + "No candidate is allowed; add "
                            + candidates.getFirst().tag() + " to spec.allowedVersions of RolloutGate "
                            + Messages.listed(narrowing));
        }
        return Condition.of(
                TYPE,
                true,
                "AllGatesPassing",
                gates.isEmpty() ? "No gate or schedule applies" : "Every gate and schedule is open");
    }

    /** One schedule's own opening misleads if another is closed by then. */
    private static String jointOpening(DecisionState state) {
        List<Verdict> verdicts = state.snapshot().schedules().stream()
                .map(ScheduleState::verdict)
                .toList();
        if (verdicts.size() < 2 || verdicts.stream().allMatch(Verdict::passing)) {
            return "";
        }
        return Verdict.nextOpening(verdicts, state.now())
                .map(opening -> "All schedules are next open together at " + opening + ". ")
                .orElse("The schedules are never open together. ");
    }
}
