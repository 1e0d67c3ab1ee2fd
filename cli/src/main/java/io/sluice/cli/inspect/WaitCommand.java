package io.sluice.cli.inspect;

import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import io.sluice.cli.cluster.Changes;
import io.sluice.cli.cluster.Follower;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.cluster.Tags;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Fate;
import io.sluice.cli.explain.Lag;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.explain.Times;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows one release until it has baked or failed. It outlasts a restart of the API server. */
@Command(name = "wait", description = "Wait for a release. Exit 0 if it baked, 1 if it failed, 2 on timeout.")
public final class WaitCommand implements Subcommand {
    private static final Duration TICK = Duration.ofSeconds(1);
    /** Some pipelines end a step that prints nothing. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private static final Duration CATCH_UP = Duration.ofSeconds(3);

    @Parameters(paramLabel = "NAME", description = "A Rollout.")
    private String name = "";

    @Option(
            names = "--version",
            paramLabel = "TAG",
            description = "The release to wait for; by default the newest that is known.")
    private @Nullable String version;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "When to give up, such as 90s or 1h; 10m by default.")
    private String timeout = "10m";

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure, InterruptedException {
        Duration limit = limit();
        String tag = version == null ? null : Tags.checked("--version", version);
        Instant deadline = invocation.now().plus(limit);
        Session session = invocation.connect();
        Rollout rollout = session.rollout(name);
        if (tag == null) {
            ImagePolicy policy = session.policyOf(rollout).orElse(null);
            rollout = session.poll(
                    rollout,
                    Collections.min(List.of(limit, CATCH_UP)),
                    found -> Lag.unseenTag(found, policy).isEmpty());
            tag = Lag.unseenTag(rollout, policy).orElse(null);
        }
        var changes = new Changes();
        try (Follower<Rollout> follower =
                Follower.start(session.api(), Rollout.TYPE, Selection.only(rollout.key()), changes)) {
            var progress = new Progress(invocation);
            while (true) {
                Follower.View<Rollout> view = follower.view();
                rollout = latest(view, rollout);
                // Chosen once: a rollback or a newer tag must not change the question.
                tag = tag == null && Standing.isReported(rollout)
                        ? newest(rollout).orElse(null)
                        : tag;
                Fate fate = tag == null
                        ? new Fate(Fate.Verdict.PENDING, Standing.of(rollout).summary())
                        : Fate.of(rollout, tag);
                if (fate.verdict() != Fate.Verdict.PENDING) {
                    boolean baked = fate.verdict() == Fate.Verdict.BAKED;
                    invocation.screen().line((baked ? Tone.GOOD : Tone.BAD).of(fate.detail()));
                    warnOfChangedContent(invocation, rollout, tag);
                    return baked ? Exit.OK : Exit.NO;
                }
                String detail = view.link() == Follower.Link.LOST
                        ? "Lost the cluster, and trying again: " + view.problem()
                        : fate.detail();
                if (!invocation.now().isBefore(deadline)) {
                    invocation
                            .screen()
                            .line(Tone.WARNING.of("Timed out after " + GoDuration.format(limit) + ". " + detail));
                    invocation
                            .screen()
                            .line("For more: "
                                    + session.commands()
                                            .sluice(
                                                    session.namespace(),
                                                    "why",
                                                    rollout.metadata().name()));
                    return Exit.TIMED_OUT;
                }
                progress.report(
                        detail,
                        tag != null && Standing.isCurrent(rollout, tag)
                                ? Standing.of(rollout).bake()
                                : null);
                changes.await(Collections.min(List.of(TICK, Duration.between(invocation.now(), deadline))));
            }
        }
    }

    private static void warnOfChangedContent(Invocation invocation, Rollout rollout, @Nullable String tag) {
        Caveat.on(rollout).stream()
                .filter(caveat -> caveat.kind().equals(Caveat.CONTENT_CHANGED) && Objects.equals(caveat.name(), tag))
                .forEach(caveat -> invocation.screen().warn(caveat.message()));
    }

    /** Whoever has just pinned means the pin, and whoever has just pushed means the release that it holds. */
    private static Optional<String> newest(Rollout rollout) throws Failure {
        String pin = rollout.spec().pin().orElse(null);
        String waiting = Standing.of(rollout).waiting();
        if (pin != null && waiting != null && !pin.equals(waiting)) {
            throw new Failure("the Rollout is pinned to " + pin + ", which holds " + waiting
                    + "; say which to wait for with --version");
        }
        return Fate.newest(rollout);
    }

    private static Rollout latest(Follower.View<Rollout> view, Rollout known) throws Failure {
        return switch (view.link()) {
            case CONNECTING, LOST -> known;
            case FORBIDDEN, NOT_INSTALLED -> throw new Failure(view.problem());
            case LIVE ->
                view.listing().items().stream()
                        .findFirst()
                        .orElseThrow(() -> new Failure(view.listing().unreadable().stream()
                                .findFirst()
                                .orElse("Rollout " + known.key() + " was deleted; apply it again")));
        };
    }

    private Duration limit() throws Failure {
        try {
            return GoDuration.parse(timeout);
        } catch (InvalidValueException e) {
            throw new Failure("--timeout: " + e.getMessage());
        }
    }

    /** A line when the news changes, and after a long silence. */
    private static final class Progress {
        private final Invocation invocation;
        private String said = "";
        private Instant saidAt = Instant.MIN;

        Progress(Invocation invocation) {
            this.invocation = invocation;
        }

        void report(String detail, Standing.@Nullable Bake bake) {
            Instant now = invocation.now();
            if (!detail.equals(said) || now.isAfter(saidAt.plus(LONGEST_SILENCE))) {
                String bar = bake == null || (bake.percentAt(now).isEmpty() && bake.pausedSince() == null)
                        ? ""
                        : RolloutRow.progress(bake, now) + (bake.end() == null ? "" : " until " + Times.iso(bake.end()))
                                + ": ";
                invocation.screen().line(Tone.FAINT.of(Times.iso(now) + " "), Text.of(bar + detail));
                said = detail;
                saidAt = now;
            }
        }
    }
}
