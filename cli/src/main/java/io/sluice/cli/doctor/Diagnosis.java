package io.sluice.cli.doctor;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One result of one check.
 *
 * @param remedy absent where nothing is wrong
 */
record Diagnosis(
        String check, Level level, String message, @Nullable String remedy) {
    /** Spelled as it is printed. */
    enum Level {
        ok,
        /** The user may not read what the check needs. */
        skipped,
        warning,
        error
    }

    /** Makes the findings of one check. */
    record Of(String check) {
        Diagnosis ok(String message) {
            return new Diagnosis(check, Level.ok, message, null);
        }

        Diagnosis skipped(String why) {
            return new Diagnosis(check, Level.skipped, why, null);
        }

        Diagnosis warning(String message, String remedy) {
            return new Diagnosis(check, Level.warning, message, remedy);
        }

        Diagnosis error(String message, String remedy) {
            return new Diagnosis(check, Level.error, message, remedy);
        }

        /** The troubles and the gaps in what was read; only with neither is the check passed. */
        List<Diagnosis> conclude(Stream<Diagnosis> troubles, Stream<VisibleObjects<?>> sources, String otherwise) {
            List<Diagnosis> found = Stream.concat(
                            troubles,
                            sources.flatMap(VisibleObjects::gaps).distinct().map(this::skipped))
                    .toList();
            return found.isEmpty() ? List.of(ok(otherwise)) : found;
        }
    }
}
