package io.sluice.cli.manifest;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What unquoted text means to kubectl. Unlike in YAML 1.1 proper, {@code 22:00} and a date stay text. */
final class Scalars {
    private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
    private static final Pattern TRUE = Pattern.compile("[yY]|yes|Yes|YES|true|True|TRUE|on|On|ON");
    private static final Pattern FALSE = Pattern.compile("[nN]|no|No|NO|false|False|FALSE|off|Off|OFF");
    private static final Pattern NOT_FINITE = Pattern.compile("\\.(nan|NaN|NAN)|[-+]?\\.(inf|Inf|INF)");
    private static final Pattern OTHER_BASE =
            Pattern.compile("([-+]?)0(?:[xX](\\p{XDigit}{1,16})|[oO]?([0-7]{1,21})|[bB]([01]{1,63}))");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\.\\d+|\\d+(\\.\\d*)?)([eE][-+]?\\d{1,3})?");
    /** The bases of the groups of {@link #OTHER_BASE}, from its second. */
    private static final List<Integer> BASES = List.of(16, 8, 2);

    private static final int LONGEST_NUMBER = 300;

    private Scalars() {}

    static JsonElement resolve(String text, int line) throws MalformedYaml {
        if (NULL.matcher(text).matches()) {
            return JsonNull.INSTANCE;
        }
        if (TRUE.matcher(text).matches() || FALSE.matcher(text).matches()) {
            return new JsonPrimitive(TRUE.matcher(text).matches());
        }
        if (NOT_FINITE.matcher(text).matches()) {
            throw new MalformedYaml(line, text + " is a number that JSON cannot hold; quote it, or give a finite one");
        }
        return number(text).map(JsonPrimitive::new).orElseGet(() -> new JsonPrimitive(text));
    }

    private static Optional<BigDecimal> number(String text) {
        if (text.startsWith("_") || text.length() > LONGEST_NUMBER) {
            return Optional.empty();
        }
        String digits = text.replace("_", "");
        Matcher other = OTHER_BASE.matcher(digits);
        if (other.matches()) {
            return IntStream.range(0, BASES.size())
                    .filter(index -> other.group(index + 2) != null)
                    .mapToObj(index ->
                            new BigDecimal(new BigInteger(other.group(1) + other.group(index + 2), BASES.get(index))))
                    .findFirst();
        }
        // A commit hash such as 123e999 overflows a double, and so stays text.
        return Optional.of(digits)
                .filter(DECIMAL.asMatchPredicate())
                .map(BigDecimal::new)
                .filter(value -> Double.isFinite(value.doubleValue()));
    }
}
