package io.sluice.cli.inspect;

import io.sluice.cli.explain.Remedy;
import io.sluice.cli.explain.State;
import io.sluice.cli.explain.Times;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Prints an {@link Answer}. A command has its line to itself, so that it can be copied whole. */
record WhyPrinter(Screen screen, Instant now) {

    static String title(String kind, @Nullable String name) {
        return name == null ? kind : kind + " " + name;
    }

    void print(Answer answer) {
        screen.line(
                Tone.STRONG.of(answer.kind() + " " + answer.namespace() + "/" + answer.name() + ": "),
                (answer.held() ? Tone.WARNING : Tone.PLAIN).of(answer.state()),
                Text.of(answer.version() == null ? "" : ", at " + answer.version()),
                Text.of(
                        answer.waiting() != null
                                ? ". " + answer.waiting() + " is held."
                                : answer.held() ? "." : ". No release is held."));
        // The summary of a held Rollout only repeats its first blocker.
        if (!answer.state().equals(State.Held.name())) {
            screen.line(answer.summary());
        }
        answer.blockers().forEach(this::print);
        if (!answer.remedies().isEmpty()) {
            screen.line();
            answer.remedies().forEach(remedy -> print(remedy, ""));
        }
        answer.caveats().forEach(this::print);
    }

    private void print(Answer.Hold hold) {
        screen.line();
        screen.line(Tone.WARNING.of(title(hold.kind(), hold.name())));
        screen.line("  " + hold.message());
        if (hold.note() != null) {
            screen.line("  " + hold.note());
        }
        if (hold.since() != null) {
            screen.line("  Since " + Times.dated(hold.since(), now) + ", "
                    + (hold.until() == null ? "with no set end" : "until " + Times.dated(hold.until(), now)));
        }
        hold.remedies().forEach(remedy -> print(remedy, "  "));
    }

    private void print(Remedy remedy, String indent) {
        screen.line(Tone.FAINT.of(indent + "To " + remedy.effect() + ":"));
        screen.line(Text.of(indent + "  "), Tone.STRONG.of(remedy.command()));
    }
}
