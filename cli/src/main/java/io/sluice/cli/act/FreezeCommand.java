package io.sluice.cli.act;

import io.sluice.api.Messages;
import io.sluice.api.MetadataOnly;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.cluster.Refusals;
import io.sluice.cli.cluster.Scope;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Freezes;
import io.sluice.cli.explain.Times;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts an incident freeze. Each is a schedule of its own, so that a second one never shortens the first. */
@Command(name = "freeze", description = "Hold automatic deploys in a namespace, or with -A the cluster, until a time.")
final class FreezeCommand implements Subcommand {
    @Option(
            names = "--until",
            required = true,
            paramLabel = "WHEN",
            description = "When it ends: 2h, 3d, 18:00 or 2026-12-24T18:00Z. Required.")
    private String until = "";

    @Option(
            names = {"-m", "--reason"},
            required = true,
            paramLabel = "TEXT",
            description = "Why, for whoever is held by it. Required.")
    private String reason = "";

    @Mixin
    private final Scope scope = new Scope();

    @Mixin
    private final ConfirmationOptions consent = new ConfirmationOptions();

    @Override
    public int run(Invocation invocation) throws Failure {
        Instant end = FreezeEnd.parse(until, ZonedDateTime.now(invocation.host().clock()));
        String why = ActionMessages.required("--reason", reason);
        Session session = invocation.connect();
        Selection selection = scope.in(session);
        var freeze = new Freeze(selection.namespace(), scope.labels(), end, session.user(), why);
        Screen screen = invocation.screen();
        Reach reach = Reach.of(session, selection);
        List<String> terms = List.of(
                "Freeze " + Freeze.coverage(freeze.namespace(), freeze.selector()) + " until "
                        + Times.dated(end, invocation.now()) + ", as " + freeze.user(),
                reach.sentence(),
                "Holds automatic deploys, whatever other schedules allow. Manual deploys, rollbacks and A/B tests go on");
        OptionalInt stop = consent.obtain(screen, session, terms, !reach.isEmpty());
        if (stop.isPresent()) {
            return stop.getAsInt();
        }
        ResourceType<ScheduleResource> type = Freeze.typeFor(freeze.namespace());
        ScheduleResource created;
        try {
            created = session.api()
                    .create(
                            type,
                            freeze.schedule(
                                    invocation.now(),
                                    ThreadLocalRandom.current().nextInt()));
        } catch (ApiFailure e) {
            throw new Failure(
                    e.isNotFound() && e.getMessage().startsWith("namespaces")
                            ? Refusals.explain(e)
                            : Refusals.explain(e, type));
        }
        String name = created.metadata().name();
        screen.line(
                reach.isEmpty() ? Tone.WARNING.of("Created, but it holds nothing now. ") : Tone.GOOD.of("Done. "),
                Text.of(created.title() + " ends by itself. To end it sooner:"));
        screen.line("  "
                + (created.isClusterScoped()
                        ? session.commands().sluice("", "unfreeze", name, "-A")
                        : session.commands().sluice(freeze.namespace(), "unfreeze", name)));

        removeEnded(session, type, freeze.namespace(), invocation.now());
        return Exit.OK;
    }

    /** A mistyped selector or namespace must not pass for a freeze. */
    private record Reach(String sentence, boolean isEmpty) {
        static Reach of(Session session, Selection selection) {
            try {
                List<MetadataOnly> covered = session.api().list(Rollout.TYPE.readAs(MetadataOnly.class), selection);
                return covered.isEmpty()
                        ? new Reach("It covers no Rollout now; check the namespace and the selector", true)
                        : new Reach(
                                "It covers "
                                        + Messages.listed(covered.stream()
                                                .map(Resource::key)
                                                .toList()),
                                false);
            } catch (ApiFailure e) {
                return new Reach("Cannot tell which Rollouts it covers: " + Refusals.explain(e), false);
            }
        }
    }

    /** One that has ended holds nothing, but keeps a gate for each Rollout. */
    private static void removeEnded(
            Session session, ResourceType<ScheduleResource> type, String namespace, Instant now) {
        try {
            for (ScheduleResource old :
                    session.glance(type, Selection.in(namespace).labelled(Freezes.SELECTOR))) {
                if (Freeze.hasEnded(old, now.minus(Duration.ofDays(1)))) {
                    session.api().delete(type, old.metadata());
                }
            }
        } catch (ApiFailure tidyingIsOptional) {
            return;
        }
    }
}
