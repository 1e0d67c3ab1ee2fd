package io.sluice.sandbox.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: is a command          | a: is a command; b: is a command                 |
            a: is a command          | b: is a command                                  | missing a: is a command
            a: protected method m()V | a: public method m()V                            |
            a: public method m()V    | a: protected method m()V                         | missing a: public method m()V
            a: requires maxItems 10  | a: requires maxItems 100                         |
            a: requires maxItems 10  | a: requires maxItems 9                           | narrowed a: requires maxItems 9
            a: requires minimum 1    | a: requires minimum 0.5                          |
            a: requires minimum 1    | a: requires minimum 2                            | narrowed a: requires minimum 2
            a: requires minimum 1    | a: requires maximum 2                            | narrowed a: requires maximum 2
            a: requires one of X, Y  | a: requires one of X, Y, Z                       |
            a: requires one of X, Y  | a: requires one of X                             | narrowed a: requires one of X
            a: has no default        | a: has no default; a: requires the field b       | narrowed a: requires the field b
            a: has no default        | a: has no default; a.b: requires the field c     |
            a: has no default; a: requires the field b | a: has no default              |
            """)
    void findsWhatIsMissingOrNarrowed(String released, String current, String expected) {
        assertThat(Fact.breaks(facts(released), facts(current)))
                .isEqualTo(expected == null ? List.of() : List.of(expected));
    }

    private static Set<Fact> facts(String lines) {
        return Arrays.stream(lines.split("; ", -1)).map(Fact::parse).collect(Collectors.toSet());
    }
}
