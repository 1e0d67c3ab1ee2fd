package io.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stauts                              | did you mean status?
            status --wach                       | did you mean --watch?
            why                                 | Missing required parameter: 'NAME'
            why a b                             | "b" is one argument too many
            why shop/app                        | give a namespace with -n
            status -o wide                      | --output
            deploy app 1.0.0                    | --message
            wait app --timeout 10               | --timeout:
            wait app --version repo/app:1       | give the tag alone
            freeze --until 2026-12-24 --reason x| may mean the start of that day or its end
            windows --days 0                    | --days must be from 1
            lint -f absent.yaml                 | there is no file absent.yaml
            lint -f -                           | standard input has no manifest
            dashboard --port 70000              | --port must be
            status                              | Set KUBECONFIG
            """)
    void aMistakeIsOneLineWithARemedy(String line, String remedy) {
        Offline.Result result = Offline.run(line.split(" "));

        assertThat(result.code()).isEqualTo(3);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1).startsWith("error: ").contains(remedy);
    }

    @Test
    void helpMayBeAWord() {
        assertThat(Offline.run("help", "why").out()).startsWith("Usage: kubectl sluice why");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            un              | unreject unpin unfreeze :4
            -n shop wh      | why :4
            status --w      | --watch :4
            status -o y     | yaml :4
            status --output=j | json :4
            lint -f de      | :0
            why a           | :4
            """)
    void completesWithNoCluster(String line, String candidates) {
        assertThat(Offline.run(("__complete " + line).split(" ")).out().lines()).containsExactly(candidates.split(" "));
    }
}
