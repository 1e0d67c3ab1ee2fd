package io.sluice.controller.experiment.decision;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sluice.api.Messages;
import io.sluice.api.experiment.PluginSettings;
import io.sluice.api.experiment.PluginStatus;
import io.sluice.api.experiment.Run;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.Finding.Decision;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns the plugins' answers into verdicts, minding each one's time limit, and the verdicts into an outcome. */
final class PluginVerdicts {
    private static final String UNDECIDED = "undecided";

    private PluginVerdicts() {}

    /** The positions of the plugins whose time is not up. */
    static List<Integer> open(Run run, List<PluginSettings> plugins) {
        return IntStream.range(0, plugins.size())
                .filter(i -> i >= run.plugins().size() || !run.plugins().get(i).timedOut())
                .boxed()
                .toList();
    }

    static Instant nextLook(Run run, List<PluginSettings> plugins, Duration interval) {
        Instant regular =
                requireNonNullElse(run.lastLookTime(), run.startTime()).plus(interval);
        return open(run, plugins).stream()
                .flatMap(i -> deadline(run, plugins.get(i)).stream())
                .reduce(regular, (one, other) -> one.isBefore(other) ? one : other);
    }

    static Run after(Answers answers, Run run, List<PluginSettings> plugins, boolean hasReadyPod, Instant now) {
        List<PluginStatus> verdicts = IntStream.range(0, plugins.size())
                .mapToObj(i -> Optional.ofNullable(answers.byPosition().get(i))
                        .map(answer -> verdict(plugins.get(i), answer, run, hasReadyPod, answers.time()))
                        .map(latest -> EffectHistory.extend(run, i, plugins.size(), latest, answers.time()))
                        .orElseGet(() -> run.plugins().get(i)))
                .toList();
        Run looked = run.looked(answers.time(), verdicts);
        List<PluginStatus> failed =
                verdicts.stream().filter(plugin -> is(Decision.FAIL, plugin)).toList();
        if (!failed.isEmpty()) {
            return looked.decided(Run.Outcome.RolledBack, describe(failed), now);
        }
        return !verdicts.isEmpty() && verdicts.stream().allMatch(plugin -> is(Decision.PASS, plugin))
                ? looked.decided(Run.Outcome.Promoted, describe(verdicts), now)
                : looked;
    }

    static String describe(List<PluginStatus> verdicts) {
        return verdicts.stream()
                .map(plugin -> plugin.name() + " " + plugin.verdict() + ": " + plugin.message())
                .collect(joining("; "));
    }

    private static PluginStatus verdict(
            PluginSettings plugin, Answers.Answer answer, Run run, boolean hasReadyPod, Instant time) {
        Finding finding = switch (answer) {
            case Answers.Found found -> found.finding();
            case Answers.Failed failed -> new Finding(Decision.WAIT, "No valid answer: " + failed.cause(), 0, 0, null);
        };
        boolean last =
                deadline(run, plugin).filter(limit -> !time.isBefore(limit)).isPresent();
        Optional<String> gap = gap(answer, finding, run, hasReadyPod);
        if (finding.decision() == Decision.FAIL || (finding.decision() == Decision.PASS && gap.isEmpty())) {
            return status(plugin, finding.decision(), "", finding, last);
        }
        if (!last) {
            return status(plugin, Decision.WAIT, hasReadyPod ? "" : "The treatment has no ready pod. ", finding, false);
        }
        return gap.map(why -> status(plugin, Decision.FAIL, "maxTime has passed, and " + why + ". ", finding, true))
                .orElseGet(() -> status(
                        plugin,
                        plugin.promotesOnTimeout() ? Decision.PASS : Decision.FAIL,
                        "maxTime has passed with the test " + UNDECIDED + ", so onTimeout decides. ",
                        finding,
                        true));
    }

    /** Why this evaluation gave no evidence, if so. A timeout must never turn that into a pass. */
    private static Optional<String> gap(Answers.Answer answer, Finding finding, Run run, boolean hasReadyPod) {
        if (!hasReadyPod) {
            return Optional.of(
                    run.firstReadyTime() == null
                            ? "the treatment never had a ready pod"
                            : "the treatment no longer has a ready pod");
        }
        if (answer instanceof Answers.Failed) {
            return Optional.of("the last metrics query failed");
        }
        return finding.controlSamples() == 0 || finding.treatmentSamples() == 0
                ? Optional.of("the control or the treatment has no samples")
                : Optional.empty();
    }

    private static PluginStatus status(
            PluginSettings plugin, Decision decision, String preface, Finding finding, boolean timedOut) {
        PluginStatus.Effect effect = finding.effect();
        boolean finite = effect != null
                && DoubleStream.of(
                                effect.estimate(),
                                effect.low(),
                                effect.high(),
                                requireNonNullElse(effect.harmAbove(), 0.0))
                        .allMatch(Double::isFinite);
        return new PluginStatus(
                plugin.name(),
                decision.name(),
                Messages.bounded(preface + finding.summary()),
                finding.controlSamples(),
                finding.treatmentSamples(),
                finite ? effect : null,
                timedOut,
                List.of());
    }

    private static Optional<Instant> deadline(Run run, PluginSettings plugin) {
        return plugin.timeLimit().map(requireNonNullElse(run.firstReadyTime(), run.startTime())::plus);
    }

    private static boolean is(Decision decision, PluginStatus plugin) {
        return decision.name().equals(plugin.verdict());
    }
}
