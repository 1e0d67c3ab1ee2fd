package io.sluice.cli.act;

import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.cluster.Scope;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.cluster.TypedNames;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Freezes;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import io.sluice.kube.schedule.Timetable;
import io.sluice.kube.schedule.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Ends incident freezes. It never touches a schedule that lacks their label. */
@Command(name = "unfreeze", description = "End the incident freezes of a namespace, or with -A those of the cluster.")
final class UnfreezeCommand implements Subcommand {
    private static final int ATTEMPTS = 5;

    @Parameters(
            arity = "0..1",
            paramLabel = "FREEZE",
            description = "Only this one; with -l, only those made with that selector.")
    private @Nullable String name;

    @Mixin
    private final Scope scope = new Scope();

    @Mixin
    private final ConfirmationOptions consent = new ConfirmationOptions();

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure {
        Session session = invocation.connect();
        Screen screen = invocation.screen();
        String namespace = scope.in(session).namespace();
        List<ScheduleResource> chosen = chosen(session, namespace);
        if (chosen.isEmpty()) {
            screen.line("Found no incident freeze of "
                    + (namespace.isEmpty() ? "the cluster" : "the namespace " + namespace)
                    + (scope.hasSelector() ? " with that selector" : "")
                    + ". Nothing was changed; windows shows the other schedules.");
        } else {
            List<String> terms = Stream.concat(
                            Stream.of("End " + (chosen.size() == 1 ? "a freeze" : chosen.size() + " freezes") + ", as "
                                    + session.user()),
                            chosen.stream().map(freeze -> "Overrides: " + describe(freeze, invocation.now())))
                    .toList();
            OptionalInt stop = consent.obtain(screen, session, terms, false);
            if (stop.isPresent()) {
                return stop.getAsInt();
            }
            for (ScheduleResource freeze : chosen) {
                delete(session.api(), freeze);
            }
            screen.line(
                    Tone.GOOD.of("Done. "), Text.of("Waiting releases will deploy, unless something else holds them."));
        }
        session.freezesOver(namespace).stream()
                .filter(freeze -> !freeze.metadata().isDeleting() && !Freeze.hasEnded(freeze, invocation.now()))
                .forEach(freeze ->
                        screen.line(Tone.WARNING.of("Still in force: "), Text.of(describe(freeze, invocation.now()))));
        return Exit.OK;
    }

    private List<ScheduleResource> chosen(Session session, String namespace) throws Failure {
        String wanted = name == null ? null : TypedNames.checked("freeze", name);
        String selector = scope.labels().describe();
        List<ScheduleResource> chosen =
                session
                        .list(Freeze.typeFor(namespace), Selection.in(namespace).labelled(Freezes.SELECTOR))
                        .items()
                        .stream()
                        .filter(freeze ->
                                wanted == null || freeze.metadata().name().equals(wanted))
                        .filter(freeze -> !scope.hasSelector()
                                || freeze.spec().rolloutSelector().describe().equals(selector))
                        .toList();
        if (wanted != null && chosen.isEmpty()) {
            throw new Failure("there is no incident freeze " + wanted
                    + (namespace.isEmpty()
                            ? " of the cluster; for one of a namespace, give -n and not -A"
                            : " in the namespace " + namespace + "; for one of the cluster, give -A")
                    + ". Any other schedule is changed in its own manifest");
        }
        return chosen;
    }

    /** The controller's status writes change the version, so only a changed spec counts as another freeze. */
    private static void delete(Api api, ScheduleResource agreed) throws Failure, ApiFailure {
        for (int attempt = 1; ; attempt++) {
            ScheduleResource found = api.get(agreed.type(), agreed.key()).orElse(null);
            if (found == null) {
                return;
            }
            if (!found.spec().equals(agreed.spec())) {
                throw new Failure(agreed.title() + " was changed meanwhile; look at it, and try again");
            }
            try {
                api.delete(agreed.type(), found.metadata());
                return;
            } catch (ApiFailure e) {
                if ((!e.isConflict() && !e.isNotFound()) || attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static String describe(ScheduleResource freeze, Instant now) {
        return Verdict.of(freeze.title(), Timetable.of(freeze.spec()), now).message() + ", for "
                + Freeze.coverage(freeze.metadata().namespace(), freeze.spec().rolloutSelector()) + ". "
                + Freezes.story(freeze);
    }
}
