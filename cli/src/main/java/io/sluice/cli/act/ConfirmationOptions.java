package io.sluice.cli.act;

import io.sluice.cli.cluster.Session;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Tone;
import java.util.List;
import java.util.OptionalInt;
import picocli.CommandLine.Option;

/** The options {@code --yes} and {@code --dry-run}, and the question that they answer. */
final class ConfirmationOptions {
    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask on a terminal.")
    private boolean yes;

    @Option(names = "--dry-run", description = "Say what would happen, and change nothing.")
    private boolean dryRun;

    /** Prints the intent and its effects. Returns the exit code if the command is to stop there. */
    OptionalInt obtain(Screen screen, Session session, List<String> terms, boolean holdsBack) throws Failure {
        screen.line(Tone.STRONG.of(
                terms.getFirst() + (session.context().isEmpty() ? "" : ", in the context " + session.context())));
        terms.stream().skip(1).forEach(effect -> screen.line("  " + effect));
        if (dryRun) {
            screen.line("A dry run: nothing was changed.");
            return OptionalInt.of(Exit.OK);
        }
        if (yes || holdsBack || screen.confirm("Go ahead?")) {
            return OptionalInt.empty();
        }
        screen.line("Nothing was changed.");
        return OptionalInt.of(Exit.NO);
    }
}
