package io.sluice.sandbox.compatibility;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of a baseline, such as {@code Rollout/v1alpha1 spec.suspend: is of type boolean}. A fact is either something
 * that a build offers, or, if its text starts with "requires", something that the build demands of its users.
 */
record Fact(String subject, String text) {
    private static final Pattern BOUND = Pattern.compile("(requires (min|max)\\w+ )(\\S+)");
    private static final String CHOICE = "requires one of ";

    static Fact parse(String line) {
        String[] parts = line.split(": ", 2);
        return new Fact(parts[0], parts[1]);
    }

    /** What a user of the released build would find missing or narrowed in the current one. */
    static List<String> breaks(Set<Fact> released, Set<Fact> current) {
        Map<String, List<Fact>> bySubject = released.stream().collect(Collectors.groupingBy(Fact::subject));
        Stream<String> missing = released.stream()
                .filter(fact -> !fact.isDemand() && !current.contains(fact) && !current.contains(fact.madePublic()))
                .map(fact -> "missing " + fact);
        Stream<String> narrowed = current.stream()
                .filter(fact -> fact.isDemand() && bySubject.containsKey(fact.subject))
                .filter(fact -> bySubject.get(fact.subject).stream().noneMatch(fact::followsFrom))
                .map(fact -> "narrowed " + fact);
        return Stream.concat(missing, narrowed).sorted().toList();
    }

    @Override
    public String toString() {
        return subject + ": " + text;
    }

    private boolean isDemand() {
        return text.startsWith("requires ");
    }

    private Fact madePublic() {
        return new Fact(subject, text.replaceFirst("^protected ", "public "));
    }

    /** Whether whoever met the earlier demand meets this one. */
    private boolean followsFrom(Fact earlier) {
        Matcher bound = BOUND.matcher(text);
        if (bound.matches() && earlier.text.startsWith(bound.group(1))) {
            int order = new BigDecimal(bound.group(3)).compareTo(new BigDecimal(earlier.text.substring(bound.end(1))));
            return bound.group(2).equals("max") ? order >= 0 : order <= 0;
        }
        if (text.startsWith(CHOICE) && earlier.text.startsWith(CHOICE)) {
            return choices().containsAll(earlier.choices());
        }
        return equals(earlier);
    }

    private List<String> choices() {
        return List.of(text.substring(CHOICE.length()).split(", ", -1));
    }
}
