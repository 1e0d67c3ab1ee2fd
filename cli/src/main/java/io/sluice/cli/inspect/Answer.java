package io.sluice.cli.inspect;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.Freezes;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Remedies;
import io.sluice.cli.explain.Remedy;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.explain.State;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code why} says of a Rollout, a Gate or an experiment.
 *
 * @param remedies for trouble that no blocker is about
 * @param caveats what holds no release, and is worth knowing
 */
public record Answer(
        String kind,
        String namespace,
        String name,
        String state,
        boolean held,
        @Nullable String version,
        @Nullable String waiting,
        String summary,
        List<Hold> blockers,
        List<Remedy> remedies,
        List<Hold> caveats) {

    public Answer(
            String kind,
            String namespace,
            String name,
            String state,
            boolean held,
            @Nullable String version,
            @Nullable String waiting,
            String summary,
            List<Hold> blockers,
            List<Remedy> remedies) {
        this(kind, namespace, name, state, held, version, waiting, summary, blockers, remedies, List.of());
    }

    /**
     * One thing in the way.
     *
     * @param note who put it there, where that is recorded
     */
    public record Hold(
            String kind,
            @Nullable String name,
            String message,
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable String note,
            List<Remedy> remedies) {
        static Hold of(String kind, @Nullable String name, String message, List<Remedy> remedies) {
            return new Hold(kind, name, message, null, null, null, remedies);
        }
    }

    /** {@code lag} is what the controller has yet to report; the status alone would then say "go" by mistake. */
    public static Answer of(Rollout rollout, List<ScheduleResource> freezes, Optional<String> lag, Commands commands) {
        Standing standing = Standing.of(rollout);
        var remedies = new Remedies(rollout, commands);
        Stream<Hold> silence = lag.filter(text -> standing.state() != State.Unknown).stream()
                .map(text -> Hold.of("Controller", null, text + "; it may not be running", List.of(remedies.doctor())));
        Stream<Hold> blockers = rollout.status().blockers().stream()
                .map(blocker -> new Hold(
                        blocker.kind(),
                        blocker.name(),
                        blocker.message(),
                        blocker.since(),
                        blocker.until(),
                        note(rollout, freezes, blocker).orElse(null),
                        remedies.lifting(blocker)));
        Stream<Hold> omitted = Stream.ofNullable(rollout.status().omitted())
                .filter(counts -> counts.blockers() > 0)
                .map(counts -> Hold.of(
                        Blocker.LIMIT,
                        "status.blockers",
                        counts.blockers() + " more blockers did not fit into the status",
                        List.of()));
        Stream<Hold> targets = Standing.troubledTargets(rollout).stream()
                .map(target -> Hold.of(
                        "Target",
                        target.kind() + "/" + target.name(),
                        requireNonNullElse(target.message(), target.state().name()),
                        List.of()));
        return new Answer(
                Rollout.TYPE.kind(),
                rollout.metadata().namespace(),
                rollout.metadata().name(),
                (lag.isPresent() ? State.Unknown : standing.state()).name(),
                standing.held() || lag.isPresent(),
                standing.version(),
                standing.waiting(),
                standing.summary()
                        + whoParkedIt(rollout, standing).map(". "::concat).orElse(""),
                Stream.of(silence, blockers, omitted, targets)
                        .flatMap(holds -> holds)
                        .toList(),
                remedies.beyondBlockers(),
                Caveat.on(rollout).stream()
                        .map(caveat -> Hold.of(caveat.kind(), caveat.name(), caveat.message(), remedies.about(caveat)))
                        .toList());
    }

    static Answer of(GateRow gate) {
        List<Hold> checks = gate.checks().stream()
                .filter(check -> !check.ready())
                .map(check -> Hold.of(
                        "Check",
                        check.id(),
                        Absent.asEmpty(check.message()) + (check.terminal() ? " (waiting will not change this)" : ""),
                        List.of()))
                .toList();
        return new Answer(
                Gate.TYPE.kind(),
                gate.namespace(),
                gate.name(),
                gate.label().text(),
                !gate.ready(),
                null,
                null,
                gate.summary(),
                checks,
                List.of());
    }

    public static Answer of(GatedDeployment gated) {
        ExperimentRow experiment = ExperimentRow.of(gated);
        List<Hold> plugins = experiment.plugins().stream()
                .filter(plugin -> !plugin.verdict().equals("PASS"))
                .map(plugin -> Hold.of("Plugin", plugin.name(), plugin.verdict() + ": " + plugin.message(), List.of()))
                .toList();
        return new Answer(
                GatedDeployment.TYPE.kind(),
                experiment.namespace(),
                experiment.name(),
                experiment.phase(),
                !experiment.isIdle(),
                null,
                null,
                experiment.summary(),
                plugins,
                List.of());
    }

    /** With no release waiting, there is no blocker to say it. */
    private static Optional<String> whoParkedIt(Rollout rollout, Standing standing) {
        return switch (standing.state()) {
            case Pinned -> pinReceipt(rollout);
            case Suspended -> suspendReceipt(rollout);
            default -> Optional.empty();
        };
    }

    private static Optional<String> note(Rollout rollout, List<ScheduleResource> freezes, Blocker blocker) {
        return switch (blocker.kind()) {
            case Blocker.SUSPENDED -> suspendReceipt(rollout);
            case Blocker.PIN -> pinReceipt(rollout);
            case Blocker.SCHEDULE ->
                freezes.stream()
                        .filter(freeze -> freeze.metadata().name().equals(blocker.name())
                                && freeze.isClusterScoped() == Freezes.isClusterScoped(blocker))
                        .findFirst()
                        .map(Freezes::story);
            default -> Optional.empty();
        };
    }

    private static Optional<String> pinReceipt(Rollout rollout) {
        return standingReceipt(rollout, "pin", "unpin")
                .filter(receipt -> rollout.spec().pin().equals(Optional.ofNullable(receipt.tag())))
                .map(Receipt::sentence);
    }

    private static Optional<String> suspendReceipt(Rollout rollout) {
        return standingReceipt(rollout, "suspend", "resume").map(Receipt::sentence);
    }

    /** An action that was undone is not the cause of a hold that came later, from Git perhaps. */
    private static Optional<Receipt> standingReceipt(Rollout rollout, String action, String undoing) {
        return Receipt.on(rollout.metadata()).stream()
                .filter(receipt -> List.of(action, undoing).contains(receipt.action()))
                .findFirst()
                .filter(receipt -> receipt.action().equals(action));
    }
}
