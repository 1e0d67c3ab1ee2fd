package io.sluice.cli.inspect;

import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Rollout;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Output;
import io.sluice.cli.shell.Screen;
import io.sluice.kube.client.ApiFailure;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The deploys of one Rollout, newest first, and the last manual action of each kind. */
@Command(name = "history", description = "Show who deployed what, when and why, and how it ended.")
public final class HistoryCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "A Rollout.")
    private String name = "";

    @Mixin
    private final Output output = new Output();

    private record History(
            String namespace, String name, List<Deploy> deploys, List<Receipt> actions, List<Rejection> rejectedTags) {}

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure {
        Rollout rollout = invocation.connect().rollout(name);
        var history = new History(
                rollout.metadata().namespace(),
                rollout.metadata().name(),
                Deploy.historyOf(rollout),
                Receipt.on(rollout.metadata()),
                Caveat.rejections(rollout));
        Screen screen = invocation.screen();
        if (!output.isText()) {
            screen.document(history, output.format());
            return Exit.OK;
        }
        if (history.deploys().isEmpty()) {
            screen.note("Rollout " + rollout.key() + " has deployed nothing yet.");
        } else {
            screen.table(
                    List.of("ID", "VERSION", "TIME", "BY", "OUTCOME", "WHY"),
                    history.deploys().stream().map(Deploy::cells).toList());
        }
        if (!history.rejectedTags().isEmpty()) {
            screen.line();
            history.rejectedTags().forEach(rejection -> screen.line(Caveat.sentence(rejection)));
        }
        if (!history.actions().isEmpty()) {
            screen.line();
            history.actions().forEach(receipt -> screen.line(receipt.sentence()));
        }
        return Exit.OK;
    }
}
