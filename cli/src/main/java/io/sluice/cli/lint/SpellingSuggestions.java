package io.sluice.cli.lint;

import static java.util.Objects.requireNonNullElse;

import io.sluice.cli.explain.Nearest;
import java.time.DayOfWeek;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a mistyped value may have been meant to be, the likeliest first. The caller keeps the first that is valid. */
final class SpellingSuggestions {
    private static final List<String> WORDS = Stream.concat(
                    Stream.of("Allow", "Deny"),
                    Stream.of(DayOfWeek.values()).map(day -> day.getDisplayName(TextStyle.FULL, Locale.ENGLISH)))
            .toList();
    private static final Pattern TIME = Pattern.compile("(\\d\\d?)(?:[:.h]?(\\d\\d))?(?::00)? ?(?:([ap])\\.?m\\.?)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/.](0?[1-9]|1[0-2])[-/.](\\d\\d?)(?:[t ].*)?");
    private static final Pattern DAYS = Pattern.compile("(\\d{1,4}) ?(d|days?|w|weeks?)");
    private static final Pattern SPELLED_UNIT =
            Pattern.compile("(?<=\\d) ?(?:(h)(?:ours?|rs?)?|(m)(?:inutes?|ins?)?|(s)(?:econds?|ecs?)?)(?![a-z]),? ?");

    private SpellingSuggestions() {}

    static Stream<String> at(String typed, List<String> choices) {
        String bare = typed.strip()
                .replace('\u00a0', ' ')
                .replaceAll("[\u201c\u201d\u2018\u2019\"'\u200b\ufeff]", "")
                .replaceAll("[\u2010-\u2015]", "-")
                .strip();
        String lower = bare.toLowerCase(Locale.ROOT);
        // A range or a list in one item has no one nearest value.
        boolean oneWord = !choices.isEmpty() || bare.matches("\\p{L}+\\.?");
        return Stream.of(
                        Stream.of(bare),
                        Nearest.to(bare, choices.isEmpty() ? WORDS : choices).filter(word -> oneWord).stream(),
                        time(lower),
                        date(lower),
                        duration(lower),
                        Stream.of(lower))
                .flatMap(guesses -> guesses)
                .filter(guess -> !guess.isEmpty() && !guess.equals(typed));
    }

    private static Stream<String> time(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return Stream.empty();
        }
        int hour = Integer.parseInt(time.group(1));
        hour = time.group(3) == null ? hour : hour % 12 + (time.group(3).equals("p") ? 12 : 0);
        return Stream.of(hour, hour % 24)
                .limit(hour == 24 ? 2 : 1)
                .map(each -> String.format(Locale.ROOT, "%02d:%s", each, requireNonNullElse(time.group(2), "00")));
    }

    /** Only with the year first: 01/02/2026 may be either of two days. */
    private static Stream<String> date(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Stream.empty();
        }
        var month = YearMonth.of(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)));
        return Stream.of(month.atDay(Math.clamp(Integer.parseInt(date.group(3)), 1, month.lengthOfMonth()))
                .toString());
    }

    private static Stream<String> duration(String text) {
        Matcher days = DAYS.matcher(text);
        return Stream.of(
                days.matches()
                        ? Integer.parseInt(days.group(1)) * (days.group(2).startsWith("w") ? 168 : 24) + "h"
                        : SPELLED_UNIT.matcher(text).replaceAll("$1$2$3"));
    }
}
