package io.sluice.controller.port.model;

import io.sluice.api.Internal;
import java.util.List;
import java.util.function.Supplier;

/**
 * A value that was read from a cache, with the reasons why it may be out of date. A doubt holds automatic deploys.
 *
 * @param doubts each worded to follow "because"
 */
@Internal
public record Observed<T>(T value, List<String> doubts) {

    /** Asks for the doubts before and after the read, as a cache that recovers meanwhile may have been read while behind. */
    public static <T> Observed<T> of(Supplier<T> read, Supplier<List<String>> doubts) {
        List<String> before = doubts.get();
        T value = read.get();
        return new Observed<>(value, before.isEmpty() ? doubts.get() : before);
    }

    /** Gives the value in exchange for taking its doubts. */
    public T reportingTo(List<String> allDoubts) {
        allDoubts.addAll(doubts);
        return value;
    }
}
