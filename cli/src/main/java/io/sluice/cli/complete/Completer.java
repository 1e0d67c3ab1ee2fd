package io.sluice.cli.complete;

import io.sluice.api.MetadataOnly;
import io.sluice.api.Resource;
import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.cli.cluster.ClusterOptions;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.command.Invocation;
import io.sluice.cli.shell.Exit;
import io.sluice.cli.shell.Failure;
import io.sluice.cli.shell.Format;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Answers {@code __complete WORDS... PARTIAL} with a candidate on each line, and then a directive for the shell. */
public record Completer(Invocation invocation, CommandSpec root) {
    public static final String REQUEST = "__complete";
    private static final String FILES = ":0";
    private static final String NO_FILES = ":4";

    /** A shell puts a candidate on the command line as it is. */
    private static final Pattern HARMLESS = Pattern.compile("[\\w.+-]+");

    public int answer(List<String> arguments) {
        List<String> words = new ArrayList<>(arguments.isEmpty() ? List.of("") : arguments);
        String last = words.removeLast();
        int equals = last.startsWith("-") ? last.indexOf('=') : -1;
        String partial = last.substring(equals + 1);
        TypedLine line = TypedLine.of(
                root,
                equals < 0
                        ? words
                        : Stream.concat(words.stream(), Stream.of(last.substring(0, equals)))
                                .toList());
        candidates(line, words, partial)
                .filter(HARMLESS.asMatchPredicate())
                .filter(candidate -> candidate.startsWith(partial))
                .distinct()
                .forEach(invocation.screen()::line);
        invocation.screen().line(List.of("--filename", "--kubeconfig").contains(line.wanted()) ? FILES : NO_FILES);
        return Exit.OK;
    }

    private Stream<String> candidates(TypedLine line, List<String> words, String partial) {
        if (line.awaiting() == null && partial.startsWith("-")) {
            return line.command().options().stream().map(OptionSpec::longestName);
        }
        if (line.awaiting() == null && !line.command().subcommands().isEmpty()) {
            return line.command().subcommands().keySet().stream();
        }
        try {
            return values(line, words);
        } catch (Failure | ApiFailure | ParameterException nothingToOffer) {
            return Stream.empty();
        }
    }

    private Stream<String> values(TypedLine line, List<String> words) throws Failure, ApiFailure {
        return switch (line.wanted()) {
            case "--output" -> Stream.of(Format.values()).map(Format::toString);
            case "SHELL" -> CompletionCommand.SHELLS.stream();
            case "--namespace" -> names(connect(words).glance(MetadataOnly.NAMESPACE, Selection.ALL));
            case "NAME" -> {
                Session session = connect(words);
                yield names(session.glance(Rollout.TYPE.readAs(MetadataOnly.class), Selection.in(session.namespace())));
            }
            case "FREEZE" -> {
                Session session = connect(words);
                yield names(session.freezesOver(session.namespace()));
            }
            case "TAG", "--version" ->
                line.command().name().equals("unreject")
                        ? status(line, words).rejectedTags().reversed().stream().map(Rejection::tag)
                        : status(line, words).availableReleases().reversed().stream()
                                .map(Release::tag);
            case "--gate" ->
                status(line, words).gates().stream()
                        .filter(gate -> gate.allowedVersions() != null)
                        .map(GateSummary::name);
            default -> Stream.empty();
        };
    }

    private RolloutStatus status(TypedLine line, List<String> words) throws Failure, ApiFailure {
        return line.positionals().isEmpty()
                ? RolloutStatus.EMPTY
                : connect(words).rollout(line.positionals().getFirst()).status();
    }

    private Session connect(List<String> words) throws Failure {
        ClusterOptions options = invocation.options();
        // The last option may still lack its value.
        String[] finished = words.stream()
                .limit(TypedLine.of(root, words).awaiting() == null ? words.size() : words.size() - 1L)
                .toArray(String[]::new);
        new CommandLine(options)
                .setExpandAtFiles(false)
                .setUnmatchedArgumentsAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(finished);
        return options.connect(invocation.host());
    }

    private static Stream<String> names(List<? extends Resource> objects) {
        return objects.stream().map(object -> object.metadata().name());
    }
}
