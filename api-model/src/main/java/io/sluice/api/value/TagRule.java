package io.sluice.api.value;

import io.sluice.api.Internal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a Flux ImagePolicy orders tags: its {@code policy}, applied to what {@code filterTags} extracts. */
public final class TagRule {
    /** The members of an ImagePolicy's {@code spec.policy}. */
    public enum Kind {
        SEMVER,
        NUMERICAL,
        ALPHABETICAL
    }

    private static final String DECIMAL = "\\d++(?:_\\d++)*+";
    private static final String HEX = "\\p{XDigit}++(?:_\\p{XDigit}++)*+";

    /** Go's syntax for floats. Java's own would read the commit hash {@code 1234567f} as a number. */
    private static final Pattern GO_FLOAT = Pattern.compile(
            ("[+-]?(?:(?:%1$s(?:\\.(?:%1$s)?)?|\\.%1$s)(?:e[+-]?%1$s)?"
                            + "|0x(?:_?%2$s(?:\\.(?:%2$s)?)?|\\.%2$s)p[+-]?%1$s)")
                    .formatted(DECIMAL, HEX),
            Pattern.CASE_INSENSITIVE);

    private final Kind kind;
    private final boolean descending;
    private final TagFilter filter;

    private TagRule(Kind kind, boolean descending, TagFilter filter) {
        this.kind = kind;
        this.descending = descending;
        this.filter = filter;
    }

    /**
     * Builds a rule from an ImagePolicy's fields.
     *
     * @param descending whether the smallest value is best; Flux has no such order for semver, which ignores it
     * @param filterPattern an unanchored Go regular expression; null or empty matches every tag
     * @param extract a Go template such as {@code $ts} for the value to order by; null or empty is the whole tag
     */
    public static TagRule of(Kind kind, boolean descending, @Nullable String filterPattern, @Nullable String extract)
            throws InvalidValueException {
        return new TagRule(
                kind,
                descending,
                TagFilter.of(filterPattern == null ? "" : filterPattern, extract == null ? "" : extract));
    }

    /** Orders the tags, which are given oldest first. A repeated tag counts where it first appears. */
    public TagRanking rank(List<String> tagsInDiscoveryOrder) {
        return switch (kind) {
            case SEMVER -> rankBy(tagsInDiscoveryOrder, SemanticVersion::parse, SemanticVersion::compareTo);
            case NUMERICAL -> rankBy(tagsInDiscoveryOrder, TagRule::finiteNumber, directed(Double::compare));
            case ALPHABETICAL -> rankBy(tagsInDiscoveryOrder, TagRule::codePoints, directed(Arrays::compare));
        };
    }

    /** Whether the tag has a rank of its own, and not only one by when it was discovered. */
    @Internal
    public boolean compares(String tag) {
        return filter.extract(tag)
                .filter(key -> switch (kind) {
                    case SEMVER -> SemanticVersion.parse(key).isPresent();
                    case NUMERICAL -> finiteNumber(key).isPresent();
                    case ALPHABETICAL -> true;
                })
                .isPresent();
    }

    private <K> TagRanking rankBy(List<String> tags, Function<String, Optional<K>> key, Comparator<K> order) {
        return TagRanking.of(tags, tag -> filter.extract(tag).flatMap(key), order);
    }

    private <K> Comparator<K> directed(Comparator<K> ascending) {
        return descending ? ascending.reversed() : ascending;
    }

    private static Optional<Double> finiteNumber(String text) {
        if (!GO_FLOAT.matcher(text).matches()) {
            return Optional.empty();
        }
        // Adding zero turns -0.0 into 0.0, which Go holds equal.
        return Optional.of(Double.parseDouble(text.replace("_", "")) + 0.0).filter(Double::isFinite);
    }

    /** Code points sort as Go's UTF-8 bytes do. */
    private static Optional<int[]> codePoints(String text) {
        return Optional.of(text.codePoints().toArray());
    }
}
