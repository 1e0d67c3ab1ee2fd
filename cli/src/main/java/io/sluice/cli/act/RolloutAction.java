package io.sluice.cli.act;

import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the manual actions share: read, decide, say what follows, ask, write, and report what the controller made of it. */
abstract class RolloutAction implements Subcommand {
    private static final int ATTEMPTS = 8;
    private static final Duration CONTROLLER_PATIENCE = Duration.ofSeconds(5);

    @Parameters(index = "0", paramLabel = "NAME", description = "A Rollout.")
    private String name = "";

    @Mixin
    private final ConfirmationOptions consent = new ConfirmationOptions();

    private final String action;

    /** An order, and the object that it is for. */
    record Decision(ActionPlan order, ResourceType<?> type, ObjectKey key) {
        static Decision on(Rollout rollout, ActionPlan order) {
            return new Decision(order, Rollout.TYPE, rollout.key());
        }
    }

    RolloutAction(String action) {
        this.action = action;
    }

    abstract Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure, ApiFailure;

    abstract @Nullable String message();

    /** Whether the status shows that the controller has seen the write. */
    boolean isAcknowledged(Rollout rollout) {
        return Standing.isReported(rollout)
                && (Standing.requested(rollout).isEmpty() || rollout.spec().suspend())
                && !rollout.metadata().annotations().containsKey(RolloutAnnotations.RETRY);
    }

    @Override
    public final int run(Invocation invocation) throws Failure, ApiFailure, InterruptedException {
        String message = ActionMessages.checked("--message", message()).orElse(null);
        Session session = invocation.connect();
        Screen screen = invocation.screen();
        String user = session.user();
        List<String> agreed = List.of();
        for (int attempt = 1; ; attempt++) {
            // An annotation that is set again while the controller is still removing it would be dropped.
            Rollout rollout = session.poll(
                    session.rollout(name),
                    CONTROLLER_PATIENCE,
                    found -> found.status().spentAnnotations() == null);
            Decision decision = decide(
                    session,
                    rollout,
                    new Receipt(action, user, invocation.now().truncatedTo(ChronoUnit.MILLIS), null, message));
            if (decision.order() instanceof ActionPlan.Refused refused) {
                throw new Failure(refused.why());
            }
            if (!(decision.order() instanceof ActionPlan.Change change)) {
                screen.line("Rollout " + rollout.key() + ": " + ((ActionPlan.Done) decision.order()).why()
                        + ". Nothing was changed.");
                return Exit.OK;
            }
            List<String> terms = Stream.concat(
                            Stream.of("Rollout " + rollout.key() + ": " + change.intent() + ", as " + user),
                            change.effects().stream())
                    .toList();
            if (!terms.equals(agreed)) {
                OptionalInt stop = consent.obtain(screen, session, terms, change.holdsBack());
                if (stop.isPresent()) {
                    return stop.getAsInt();
                }
                agreed = terms;
            }
            try {
                Resource written = session.api().patch(decision.type(), decision.key(), change.patch());
                return report(screen, session, written instanceof Rollout changed ? changed : rollout, change);
            } catch (ApiFailure e) {
                if (!e.isConflict() || attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private int report(Screen screen, Session session, Rollout written, ActionPlan.Change change)
            throws InterruptedException {
        Rollout rollout = session.poll(written, CONTROLLER_PATIENCE, this::isAcknowledged);
        Optional<String> stuck = Standing.requested(rollout)
                .filter(tag -> !change.holdsBack() && rollout.spec().suspend());
        if (stuck.isPresent()) {
            screen.line(
                    Tone.WARNING.of("Recorded, but " + stuck.get() + " is not out. "),
                    Text.of("The Rollout is suspended. To let it go:"));
            screen.line("  "
                    + session.commands()
                            .sluice(
                                    session.namespace(),
                                    "resume",
                                    rollout.metadata().name()));
            return Exit.NO;
        }
        if (isAcknowledged(rollout)) {
            Standing standing = Standing.of(rollout);
            screen.line(Tone.GOOD.of("Done. "), Text.of(standing.state() + ": " + standing.summary()));
        } else {
            screen.line("Recorded.");
            screen.warn("the controller has not acted on it yet. It will when it runs; see "
                    + session.commands().sluice("", "doctor"));
        }
        return Exit.OK;
    }
}
