package io.sluice.api.value;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One comparison in a {@link VersionRange}. The odd corners are those of Masterminds/semver, kept so that a range
 * means the same here as in an ImagePolicy.
 *
 * @param bound the version as written, with zeros for the numbers that were wildcards or left out
 * @param given how many numbers were written before the first wildcard
 */
record VersionTerm(Operator operator, SemanticVersion bound, int given) {
    private static final int ALL = 3;
    private static final Pattern PARTIAL_VERSION =
            Pattern.compile("v?%1$s(?:\\.%1$s)?(?:\\.%1$s)?(?<suffix>(?:[-+].*+)?)".formatted("(\\d++|[xX*])"));

    enum Operator {
        EQUAL,
        NOT_EQUAL,
        ABOVE,
        AT_LEAST,
        BELOW,
        AT_MOST,
        TILDE,
        CARET;

        static Operator of(String symbol) {
            return switch (symbol) {
                case "=" -> EQUAL;
                case "!=" -> NOT_EQUAL;
                case ">" -> ABOVE;
                case ">=", "=>" -> AT_LEAST;
                case "<" -> BELOW;
                case "<=", "=<" -> AT_MOST;
                case "~", "~>" -> TILDE;
                case "^" -> CARET;
                default -> throw new IllegalArgumentException("Not an operator: " + symbol);
            };
        }
    }

    static Optional<VersionTerm> parse(String operator, String version) {
        Matcher parts = PARTIAL_VERSION.matcher(version);
        if (!parts.matches()) {
            return Optional.empty();
        }
        List<String> numbers = IntStream.rangeClosed(1, ALL)
                .mapToObj(parts::group)
                .takeWhile(part -> part != null && Character.isDigit(part.charAt(0)))
                .toList();
        List<String> padded = Stream.concat(numbers.stream(), Stream.generate(() -> "0"))
                .limit(ALL)
                .toList();
        return SemanticVersion.parse(String.join(".", padded) + parts.group("suffix"))
                .map(bound -> new VersionTerm(Operator.of(operator), bound, numbers.size()));
    }

    boolean namesPrerelease() {
        return !bound.prerelease().isEmpty();
    }

    boolean admits(SemanticVersion version) {
        int order = version.compareTo(bound);
        return switch (operator) {
            case EQUAL -> given == ALL ? order == 0 : order >= 0 && shares(version, given);
            case NOT_EQUAL -> !isExcluded(version);
            case ABOVE -> order > 0 && (given == 0 || given == ALL || !shares(version, given));
            case AT_LEAST -> order >= 0;
            case BELOW -> order < 0;
            case AT_MOST -> order <= 0 || (given < ALL && shares(version, given == 1 ? 1 : 2));
            case TILDE -> order >= 0 && shares(version, fixedByTilde());
            case CARET -> order >= 0 && shares(version, fixedByCaret());
        };
    }

    private boolean isExcluded(SemanticVersion version) {
        return switch (given) {
            case 1 -> shares(version, 1);
            case 2 -> shares(version, 2) && version.prerelease().equals(bound.prerelease());
            default -> version.equals(bound);
        };
    }

    /** Major and minor, as far as they are given; but {@code ~0.0.0} fixes nothing. */
    private int fixedByTilde() {
        return given == ALL && leadingZeros() == ALL ? 0 : Math.min(given, 2);
    }

    /** Up to the first number that is not zero, as far as they are given; but {@code ^*} is {@code ^0.0.0}. */
    private int fixedByCaret() {
        return given == 0 ? ALL : Math.min(given, leadingZeros() + 1);
    }

    private int leadingZeros() {
        return (int) bound.leadingNumbers(ALL).stream()
                .takeWhile(BigInteger.ZERO::equals)
                .count();
    }

    private boolean shares(SemanticVersion version, int numbers) {
        return version.leadingNumbers(numbers).equals(bound.leadingNumbers(numbers));
    }
}
