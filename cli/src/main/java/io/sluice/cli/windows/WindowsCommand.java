package io.sluice.cli.windows;

import io.sluice.api.Messages;
import io.sluice.cli.cluster.Scope;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Words;
import io.sluice.cli.manifest.Manifests;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Output;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.ApiFailure;
import java.time.Clock;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The coming days of the schedules in a cluster or a file. */
@Command(name = "windows", description = "Show the coming deploy windows and freezes as a calendar.")
public final class WindowsCommand implements Subcommand {
    private static final int MAX_DAYS = 366;

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A Rollout, or else a schedule; schedule/NAME chooses.")
    private @Nullable String name;

    @Option(
            names = {"-f", "--filename"},
            paramLabel = "FILE",
            description = "Read a file, a folder or - in place of the cluster.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--days", paramLabel = "N", description = "How many days; 7 by default.")
    private int days = 7;

    @Option(names = "--from", paramLabel = "DATE", description = "The first day, as 2026-12-24; today by default.")
    private @Nullable String from;

    @Mixin
    private final Scope scope = new Scope();

    @Mixin
    private final Output output = new Output();

    private record Result(List<Calendar> calendars, List<String> warnings) {}

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure {
        Calendar.Range range = range(invocation.host().clock());
        ScheduleSelection chosen = choose(invocation);
        List<Calendar> calendars = Stream.concat(
                        chosen.schedules().stream().map(schedule -> Calendar.of(schedule, range)),
                        Stream.ofNullable(chosen.rollout())
                                .map(rollout -> Calendar.together(
                                        "Rollout " + rollout + ", under "
                                                + Words.count(chosen.schedules().size(), "schedule"),
                                        chosen.schedules(),
                                        range)))
                .toList();
        Screen screen = invocation.screen();
        chosen.warnings().forEach(screen::warn);
        if (!output.isText()) {
            screen.document(new Result(calendars, chosen.warnings()), output.format());
        } else if (calendars.isEmpty()) {
            screen.note("No schedule found.");
        } else {
            for (Calendar calendar : calendars) {
                new CalendarPrinter(screen, range).print(calendar);
                screen.line();
            }
            screen.line(Tone.FAINT.of(CalendarPrinter.LEGEND));
        }
        return Exit.OK;
    }

    private ScheduleSelection choose(Invocation invocation) throws Failure, ApiFailure {
        if (Stream.of(name != null, !sources.isEmpty(), scope.isEverywhere() || scope.hasSelector())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new Failure("give only one of NAME, -f, and -A or -l");
        }
        if (!sources.isEmpty()) {
            return ScheduleSelection.inFiles(
                    Manifests.read(sources, invocation.host().in()), invocation.now());
        }
        Session session = invocation.connect();
        return name == null
                ? ScheduleSelection.inCluster(session, scope.in(session))
                : ScheduleSelection.named(session, name);
    }

    private Calendar.Range range(Clock clock) throws Failure {
        if (days < 1 || days > MAX_DAYS) {
            throw new Failure("--days must be from 1 to " + MAX_DAYS);
        }
        if (from == null) {
            return new Calendar.Range(clock.instant(), days, clock.getZone());
        }
        try {
            if (from.strip().matches("\\d{4}-.*")) {
                return new Calendar.Range(
                        LocalDate.parse(from.strip())
                                .atStartOfDay(clock.getZone())
                                .toInstant(),
                        days,
                        clock.getZone());
            }
        } catch (DateTimeParseException e) {
            throw notADate(from);
        }
        throw notADate(from);
    }

    private static Failure notADate(String typed) {
        return new Failure("--from: \"" + Messages.bounded(typed, 60) + "\" is not a date; write YYYY-MM-DD");
    }
}
