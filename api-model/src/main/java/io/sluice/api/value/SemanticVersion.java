package io.sluice.api.value;

import com.vdurmont.semver4j.Semver;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tag that Flux reads as a version, ordered by SemVer 2 precedence. A leading {@code v}, build metadata and the zeros
 * that pad a number, as in {@code 2026.03.02}, count for neither order nor equality.
 *
 * <p>semver4j takes the suffix apart. It accepts too much, stops at 32 bits and orders inconsistently, so the grammar,
 * the numbers and the order are ours.
 */
public final class SemanticVersion implements Comparable<SemanticVersion> {
    private static final String NUMBER = "(?>0*(\\d{1,20}))";
    private static final String IDENTIFIERS = "[0-9A-Za-z-]++(?:\\.[0-9A-Za-z-]++)*+";
    private static final Pattern GRAMMAR =
            Pattern.compile("v?%1$s\\.%1$s\\.%1$s(?<suffix>(?:-%2$s)?(?:\\+%2$s)?)".formatted(NUMBER, IDENTIFIERS));

    private final String tag;
    private final List<BigInteger> numbers;
    private final List<String> prerelease;

    private SemanticVersion(String tag, List<BigInteger> numbers, Semver parsed) {
        this.tag = tag;
        this.numbers = numbers;
        this.prerelease = List.of(parsed.getSuffixTokens());
    }

    /** Empty unless the tag is three-part SemVer with 64-bit numbers, which may be padded, after an optional {@code v}. */
    public static Optional<SemanticVersion> parse(String tag) {
        Matcher parts = GRAMMAR.matcher(tag);
        return parts.matches() ? Optional.of(read(tag, parts)).filter(SemanticVersion::isStrict) : Optional.empty();
    }

    private static SemanticVersion read(String tag, Matcher parts) {
        List<BigInteger> numbers = Stream.of(parts.group(1), parts.group(2), parts.group(3))
                .map(BigInteger::new)
                .toList();
        return new SemanticVersion(tag, numbers, new Semver("0.0.0" + parts.group("suffix"), Semver.SemverType.STRICT));
    }

    private boolean isStrict() {
        return numbers.stream().allMatch(number -> number.bitLength() <= Long.SIZE)
                && prerelease.stream().noneMatch(id -> isNumeric(id) && id.length() > 1 && id.startsWith("0"));
    }

    /** The first {@code count} of the major, minor and patch numbers. */
    List<BigInteger> leadingNumbers(int count) {
        return numbers.subList(0, count);
    }

    List<String> prerelease() {
        return prerelease;
    }

    @Override
    public int compareTo(SemanticVersion other) {
        for (int i = 0; i < numbers.size(); i++) {
            int order = numbers.get(i).compareTo(other.numbers.get(i));
            if (order != 0) {
                return order;
            }
        }
        if (prerelease.isEmpty() || other.prerelease.isEmpty()) {
            return Boolean.compare(prerelease.isEmpty(), other.prerelease.isEmpty());
        }
        return Arrays.compare(
                prerelease.toArray(String[]::new),
                other.prerelease.toArray(String[]::new),
                SemanticVersion::compareIdentifiers);
    }

    private static int compareIdentifiers(String a, String b) {
        if (isNumeric(a) != isNumeric(b)) {
            return isNumeric(a) ? -1 : 1;
        }
        // Without leading zeros, the longer number is the larger.
        return isNumeric(a) && a.length() != b.length() ? Integer.compare(a.length(), b.length()) : a.compareTo(b);
    }

    private static boolean isNumeric(String identifier) {
        return identifier.chars().allMatch(Character::isDigit);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SemanticVersion version && compareTo(version) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(numbers, prerelease);
    }

    /** The tag as it was written. */
    @Override
    public String toString() {
        return tag;
    }
}
