package io.sluice.api.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionRangeTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            # range;                 inside;                      outside
            >=1.1.0;                 1.1.0 v1.1.0 1.10.0;         1.0.0 1.1.0-rc.1 2.0.0-rc.1
            => v1.1;                 1.1.0 2.0.0;                 1.0.9
            1.2.3+a;                 1.2.3 1.2.3+b;               1.2.4 1.2.3-rc
            =1.2;                    1.2.0 1.2.9;                 1.1.9 1.3.0
            1.X;                     1.0.0 1.9.9;                 0.9.9 2.0.0
            *;                       0.0.0 9.9.9;                 1.0.0-rc
            !=1.2.3;                 1.2.2 1.2.4;                 1.2.3 1.2.4-rc
            !=1.2.x;                 1.1.9 1.3.0;                 1.2.0 1.2.9
            !=1;                     0.9.9 2.0.0;                 1.0.0 1.9.0
            >1.2.3;                  1.2.4;                       1.2.3
            >1.2;                    1.3.0;                       1.2.9
            >1;                      2.0.0;                       1.9.9
            <1.2;                    1.1.0;                       1.2.0 1.2.1
            <=1.2;                   1.2.9;                       1.3.0
            =<1.x;                   1.9.9;                       2.0.0
            ~1.2.3;                  1.2.3 1.2.9;                 1.2.2 1.3.0
            ~>1;                     1.0.0 1.9.0;                 2.0.0
            ^1.2.3;                  1.2.3 1.9.0;                 1.2.2 2.0.0
            ^0.2.3;                  0.2.9;                       0.3.0 1.2.3
            ^0.0.3;                  0.0.3;                       0.0.4 0.1.3
            ^0.0;                    0.0.9;                       0.1.0
            ^0;                      0.9.0;                       1.0.0
            1.2 - 1.4.5;             1.2.0 1.4.5;                 1.1.9 1.4.6
            1 - 2, !=1.5.0;          1.0.0 2.9.9;                 1.5.0 3.0.0
            >=1.2 <2 || 3.x;         1.2.0 3.1.0;                 2.0.0 4.0.0
            >=1.0.0-0;               1.0.0-rc 2.0.0-rc 1.0.0;     0.9.0
            >=1.0.0-0, <2;           1.5.0-rc 2.0.0-rc;           2.0.0
            1.x-0 || 2.x;            1.1.0-rc 2.1.0;              2.1.0-rc
            >=2026.01.01;            2026.03.02;                  2025.12.09
            2026.03.x;               2026.03.02;                  2026.02.20
            >=2026.01.0;             2026.1.0;                    2025.12.0
            >1.0.20260101120000;     1.0.20260101120001;          1.0.20260101120000
            # Masterminds/semver refuses this one.
            3||1.2 - 1.4;            1.4.9 3.0.0;                 1.1.0 2.0.0
            # Corners where Masterminds/semver surprises.
            ~0.0.0;                  0.0.0 5.0.0;                 5.0.0-rc
            ^*;                      0.0.0;                       0.0.1 1.0.0
            <=*;                     0.0.9;                       0.1.0
            !=1.2-rc;                1.2.5 1.2.5-beta;            1.2.5-rc
            """)
    void holdsTheVersionsThatFluxWouldPick(String text, String inside, String outside) throws InvalidValueException {
        VersionRange range = VersionRange.parse(text);

        assertThat(inside.split(" ")).allMatch(tag -> range.contains(version(tag)));
        assertThat(outside.split(" ")).noneMatch(tag -> range.contains(version(tag)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '';                      lacks a version
            1.x ||;                  lacks a version
            >=1.0.0,;                lacks a version
            latest;                  at "latest"
            >=;                      at ">="
            ==1.0.0;                 at "==1.0.0"
            >=1.0.0<2;               at "<2"
            >=1 && <2;               at "&& <2"
            1.x | 2.x;               at "| 2.x"
            1.2.3.4;                 at "1.2.3.4"
            1.0.0-01;                at "1.0.0-01"
            18446744073709551616;    at "18446744073709551616"
            ≥1.0.0;                  at "\\u22651.0.0"
            """)
    void refusesOtherTextAndSaysWhere(String text, String problem) {
        assertThatExceptionOfType(InvalidValueException.class)
                .isThrownBy(() -> VersionRange.parse(text))
                .withMessageContaining(problem)
                .satisfies(Texts::assertIsOneClearLine);
    }

    @Test
    void refusesARangeOfUnreasonableLength() {
        assertThatExceptionOfType(InvalidValueException.class)
                .isThrownBy(() -> VersionRange.parse("1 ".repeat(300)))
                .withMessageContaining("longer than 512");
    }

    @Test
    void printsAsWrittenWithoutTheSpaceAroundIt() throws InvalidValueException {
        assertThat(VersionRange.parse(" \t>= 1.2,  <2\n")).hasToString(">= 1.2,  <2");
    }

    @Property(seed = "41")
    void aReleaseIsBelowAtOrAboveAnyBound(@ForAll("bounds") String bound, @ForAll("releases") SemanticVersion release)
            throws InvalidValueException {
        boolean below = holds("<" + bound, release);
        boolean at = holds(bound, release);
        boolean above = holds(">" + bound, release);

        assertThat(new boolean[] {below, at, above}).containsOnlyOnce(true);
        assertThat(holds("<=" + bound, release)).isEqualTo(!above);
        assertThat(holds(">=" + bound, release)).isEqualTo(!below);
        assertThat(holds("!=" + bound, release)).isEqualTo(!at);
    }

    @Property(seed = "42")
    void commasIntersectAndBarsUnite(
            @ForAll("terms") String a, @ForAll("terms") String b, @ForAll("releases") SemanticVersion release)
            throws InvalidValueException {
        boolean inA = holds(a, release);
        boolean inB = holds(b, release);

        assertThat(holds(a + "," + b, release)).isEqualTo(inA && inB);
        assertThat(holds(a + " " + b, release)).isEqualTo(inA && inB);
        assertThat(holds(a + "||" + b, release)).isEqualTo(inA || inB);
    }

    @Property(seed = "43")
    void aPrereleaseStaysOutUnlessOneIsNamed(@ForAll("terms") String term, @ForAll("releases") SemanticVersion release)
            throws InvalidValueException {
        assertThat(holds(term, version(release + "-rc.1"))).isFalse();
    }

    @Property(seed = "44")
    void anyTextIsARangeOrOneClearError(@ForAll("texts") String text) {
        try {
            assertThat(VersionRange.parse(text)).hasToString(text.strip());
        } catch (InvalidValueException error) {
            Texts.assertIsOneClearLine(error);
        }
    }

    @Provide
    Arbitrary<SemanticVersion> releases() {
        return numbers(3).map(VersionRangeTest::version);
    }

    @Provide
    Arbitrary<String> bounds() {
        return Arbitraries.integers().between(1, 3).flatMap(VersionRangeTest::numbers);
    }

    @Provide
    Arbitrary<String> terms() {
        return Combinators.combine(Arbitraries.of("", "=", "!=", ">", ">= ", "<", "<=", "~", "^"), bounds())
                .as(String::concat);
    }

    @Provide
    Arbitrary<String> texts() {
        return Texts.anyOrMadeOf(
                "1", "0", ".", "x", "*", "v", "-", " - ", "+", "rc", ">", "=", "~", "^", ",", " ", "||");
    }

    private static Arbitrary<String> numbers(int count) {
        return Arbitraries.of("0", "1", "2", "10").list().ofSize(count).map(numbers -> String.join(".", numbers));
    }

    private static boolean holds(String range, SemanticVersion version) throws InvalidValueException {
        return VersionRange.parse(range).contains(version);
    }

    private static SemanticVersion version(String tag) {
        return SemanticVersion.parse(tag).orElseThrow();
    }
}
