package io.sluice.cli.doctor;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import io.sluice.api.Absent;
import io.sluice.cli.cluster.Leases;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Words;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Output;
import io.sluice.cli.shell.Screen;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import io.sluice.kube.work.Lease;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Checks the installation, and changes nothing. */
@Command(
        name = "doctor",
        description = "Check the installation, and what a migration would change. Exit 1 on an error.")
public final class DoctorCommand implements Subcommand {
    private static final int SHOWN_PER_CHECK = 20;

    @Mixin
    private final Output output = new Output();

    /** @param namespace whose objects were checked; absent if all were */
    private record Report(@Nullable String namespace, List<Diagnosis> findings) {}

    @Override
    public int run(Invocation invocation) throws Failure, ApiFailure {
        Session session = invocation.connect();
        Selection scope = session.widest(invocation.options().namespace().isPresent());
        var report = new Report(Absent.ifBlank(scope.namespace()).orElse(null), examine(invocation, session, scope));
        if (output.isText()) {
            print(invocation.screen(), report);
        } else {
            invocation.screen().document(report, output.format());
        }
        return count(report, Diagnosis.Level.error) == 0 ? Exit.OK : Exit.NO;
    }

    private static List<Diagnosis> examine(Invocation invocation, Session session, Selection scope) throws ApiFailure {
        Api api = session.api();
        Inventory inventory = Inventory.read(api, scope);
        VisibleObjects<Workload> workloads = VisibleObjects.read(api, Workload.TYPE, Selection.ALL);
        // The time is taken first, so that a slow list does not make a Lease look expired.
        Instant now = invocation.now();
        var services = new ServiceDiagnostic(
                workloads, VisibleObjects.read(api, Lease.TYPE, Leases.ANYWHERE), session.commands(), now);
        var access = new AccessDiagnostic(api);
        return Stream.of(
                        CrdDiagnostic.run(api),
                        FluxDiagnostic.run(api, !inventory.rollouts().items().isEmpty()),
                        services.services(!inventory.gates().items().isEmpty()),
                        services.predecessors(),
                        access.services(workloads),
                        List.of(access.user(session.namespace())),
                        new ReferenceDiagnostic(inventory).findings(),
                        new MigrationDiagnostic(inventory, session.commands()).findings())
                .flatMap(List::stream)
                .toList();
    }

    private static void print(Screen screen, Report report) {
        List<List<Text>> rows = new ArrayList<>();
        report.findings().stream()
                .collect(groupingBy(Diagnosis::check, LinkedHashMap::new, Collectors.toList()))
                .forEach((check, findings) -> {
                    findings.stream()
                            .sorted(comparing(Diagnosis::level).reversed())
                            .limit(SHOWN_PER_CHECK)
                            .forEach(finding -> {
                                rows.add(List.of(
                                        tone(finding.level()).of(finding.level().name()),
                                        Tone.STRONG.of(check),
                                        Text.of(finding.message())));
                                Optional.ofNullable(finding.remedy()).ifPresent(remedy -> rows.add(aside(remedy)));
                            });
                    if (findings.size() > SHOWN_PER_CHECK) {
                        rows.add(aside("And " + (findings.size() - SHOWN_PER_CHECK) + " more; -o yaml lists them all"));
                    }
                });
        screen.table(List.of(), rows);
        screen.line();
        screen.line(Words.count(count(report, Diagnosis.Level.error), "error") + ", "
                + Words.count(count(report, Diagnosis.Level.warning), "warning") + ", "
                + count(report, Diagnosis.Level.skipped) + " skipped, for the objects of "
                + (report.namespace() == null ? "every namespace." : "the namespace " + report.namespace() + "."));
    }

    private static List<Text> aside(String text) {
        return List.of(Text.of(""), Text.of(""), Tone.FAINT.of(text));
    }

    private static Tone tone(Diagnosis.Level level) {
        return switch (level) {
            case ok -> Tone.GOOD;
            case skipped -> Tone.FAINT;
            case warning -> Tone.WARNING;
            case error -> Tone.BAD;
        };
    }

    private static long count(Report report, Diagnosis.Level level) {
        return report.findings().stream()
                .filter(finding -> finding.level() == level)
                .count();
    }
}
