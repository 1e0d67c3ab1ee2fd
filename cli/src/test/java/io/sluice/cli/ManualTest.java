package io.sluice.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual to the real help and the real output. */
class ManualTest {
    private static final Path DOCS = Path.of("../docs");
    private static final Pattern COMMON_OPTION =
            Pattern.compile(" +(-\\w, )?--(kubeconfig|context|namespace|help)\\b.*");

    private static String manual() throws IOException {
        return Files.readString(DOCS.resolve("reference/cli.md"));
    }

    @Test
    void theReferenceIsTheHelp() throws IOException {
        String overview = Offline.run("--help").out();
        String commands = Pattern.compile("(?m)^  ([a-z]+)")
                .matcher(overview)
                .results()
                .map(command -> Offline.run(command.group(1), "--help")
                        .out()
                        .lines()
                        .filter(COMMON_OPTION.asMatchPredicate().negate())
                        .collect(joining("\n", "", "\n")))
                .collect(joining("\n"));

        assertThat(manual().substring(manual().indexOf("```text\nUsage:")))
                .isEqualTo("```text\n" + overview + "```\n\n```text\n" + commands + "```\n");
    }

    @Test
    void theCalendarIsWhatWindowsPrints() throws IOException {
        assertThat(manual())
                .contains(Offline.run(
                                "windows",
                                "-f",
                                "../deploy/examples/office-hours.yaml",
                                "--days",
                                "3",
                                "--from",
                                "2027-01-07")
                        .out());
    }

    @Test
    void everyCommandLineInTheDocsIsUnderstood() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> pages = Files.walk(DOCS)) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("(?m)^(?:\\$ )?kubectl sluice ([^#\n]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(line -> lines.add(line.group(1).replace("$TAG", "1.0.0")));
            }
        }

        assertThat(lines).hasSizeGreaterThan(10).allSatisfy(line -> {
            String[] words = Pattern.compile("\"([^\"]*)\"|\\S+")
                    .matcher(line)
                    .results()
                    .map(word -> word.group(1) == null ? word.group() : word.group(1))
                    .toArray(String[]::new);
            assertThat(Offline.run(words).err())
                    .as(line)
                    .containsAnyOf("No Kubernetes credentials found", "there is no file");
        });
    }
}
