package io.sluice.cli.dashboard;

import io.sluice.cli.cluster.Changes;
import io.sluice.cli.cluster.Scope;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves the dashboard until it is stopped. */
@Command(name = "dashboard", description = "Serve a read-only, live view of the cluster, or with -n a namespace.")
public final class DashboardCommand implements Subcommand {
    private static final int USUAL_PORT = 7480;
    private static final int LAST_PORT = 65_535;

    /** A Lease runs out, and a window opens, with no event. */
    private static final Duration TICK = Duration.ofSeconds(1);

    /** A burst of changes is sent as one. */
    private static final Duration PACE = Duration.ofMillis(200);

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port on 127.0.0.1; by default 7480, or else a free one.")
    private @Nullable Integer port;

    @Mixin
    private final Scope scope = new Scope();

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure, InterruptedException {
        if (port != null && (port < 0 || port > LAST_PORT)) {
            throw new Failure("--port must be from 1 to " + LAST_PORT + ", or 0 for a free one");
        }
        String selector = scope.labels().describe();
        Session session = invocation.connect();
        Selection selection = session.widest(invocation.options().namespace().isPresent() && !scope.isEverywhere())
                .labelled(selector);
        var changes = new Changes();
        var feed = new PageBroadcaster();
        try (DashboardServer site = listen(feed);
                var board = new DashboardWatches(session, selection, changes)) {
            feed.publish(board.snapshot(invocation.now()));
            invocation.screen().line(Text.of("The dashboard is at "), Tone.STRONG.of(site.address()));
            invocation
                    .screen()
                    .note("It shows "
                            + (selection.namespace().isEmpty()
                                    ? "every namespace"
                                    : "the namespace " + selection.namespace())
                            + ", until Ctrl-C.");
            while (true) {
                changes.await(TICK);
                feed.publish(board.snapshot(invocation.now()));
                Thread.sleep(PACE);
            }
        }
    }

    private DashboardServer listen(PageBroadcaster feed) throws Failure {
        String why = "";
        for (int candidate : port == null ? List.of(USUAL_PORT, 0) : List.of(port)) {
            try {
                return new DashboardServer(candidate, feed);
            } catch (IOException e) {
                why = "cannot listen on port " + candidate + " (" + e.getMessage() + ")";
            }
        }
        throw new Failure(why + "; choose another with --port");
    }
}
