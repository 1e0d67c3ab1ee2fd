package io.sluice.api.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SemanticVersionTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            1.0.0-alpha,        1.0.0-alpha.1
            1.0.0-alpha.1,      1.0.0-alpha.beta
            1.0.0-beta.2,       1.0.0-beta.11
            1.0.0-rc-1,         1.0.0-rc-2+build-1
            1.0.0--,            1.0.0---
            1.0.0-rc.1,         1.0.0
            1.9.0,              v1.10.0
            2026.02.20,         2026.03.02
            2026.9.1,           2026.010.0
            v2025.02.03-rc.1,   2025.2.3
            # semver4j throws on these.
            1.0.999999999,      1.0.20260101120000
            1.0.2147483648-rc,  1.0.2147483648
            1.0.0,              18446744073709551615.0.0
            # semver4j reverses these, or puts each below the other.
            1.0.0-9,            1.0.0-10000000000
            1.0.0-2,            1.0.0-1a
            1.0.0-Beta,         1.0.0-alpha
            1.0.0-RC1,          1.0.0-rc1
            """)
    void ordersByPrecedence(String lower, String higher) {
        assertThat(version(lower)).isLessThan(version(higher)).isNotEqualTo(version(higher));
        assertThat(version(higher)).isGreaterThan(version(lower));
    }

    @ParameterizedTest
    @CsvSource({
        "v1.2.3, 1.2.3",
        "2026.01.00, 2026.1.0",
        "0000000000000000000000001.000.0, 1.0.0",
        "1.2.3+a-b.01, 1.2.3",
        "1.2.3-rc+a, 1.2.3-rc+b"
    })
    void equalVersionsTieWhateverTheirPrefixBuildOrSize(String a, String b) {
        assertThat(version(a)).isEqualByComparingTo(version(b)).isEqualTo(version(b));
        assertThat(version(a)).hasSameHashCodeAs(version(b)).hasToString(a);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "latest",
                "1.2",
                "1.2.3.4",
                "1.2.3-a_b!",
                "1.2.3_build",
                "2022.04",
                "2022.04.01-01",
                "V1.2.3",
                "vv1.2.3",
                " 1.2.3",
                "1.2.3\n",
                "1.2.3-",
                "1.2.3+",
                "1.2.3-01",
                "1.2.3-a..b",
                "18446744073709551616.0.0"
            })
    void refusesWhatFluxSkips(String tag) {
        assertThat(SemanticVersion.parse(tag)).isEmpty();
    }

    @Property(seed = "1", tries = 3000)
    void anyTextGivesAVersionThatKeepsItOrNothing(@ForAll("texts") String text) {
        SemanticVersion.parse(text).ifPresent(version -> assertThat(version).hasToString(text));
    }

    @Property(seed = "2", tries = 3000)
    void theOrderIsAntisymmetricAndTransitive(
            @ForAll("versions") SemanticVersion a,
            @ForAll("versions") SemanticVersion b,
            @ForAll("versions") SemanticVersion c) {
        assertThat(Integer.signum(a.compareTo(b))).isEqualTo(-Integer.signum(b.compareTo(a)));
        if (a.compareTo(b) <= 0 && b.compareTo(c) <= 0) {
            assertThat(a).isLessThanOrEqualTo(c);
        }
    }

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> rest = Texts.anyOrMadeOf("0", "1", "99999999999", ".", "-", "+", "rc", "_");
        return Combinators.combine(Arbitraries.of("", "1.2.", "v1.2.3", "1.2.3-"), rest)
                .as(String::concat);
    }

    @Provide
    Arbitrary<SemanticVersion> versions() {
        Arbitrary<List<String>> prerelease = Arbitraries.of("0", "2", "10", "10000000000", "1a", "RC", "rc", "-")
                .list()
                .ofMaxSize(2);
        return Combinators.combine(Arbitraries.of("1.0.0", "v1.0.0", "200.0.0", "1.0.20260101120000"), prerelease)
                .as((core, ids) -> version(ids.isEmpty() ? core : core + "-" + String.join(".", ids)));
    }

    private static SemanticVersion version(String tag) {
        return SemanticVersion.parse(tag).orElseThrow();
    }
}
