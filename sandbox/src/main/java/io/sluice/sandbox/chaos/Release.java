package io.sluice.sandbox.chaos;

import java.util.Arrays;
import java.util.stream.Stream;

/** One tag of one app. The workload's tags are numbers with dots between them. */
record Release(String app, String tag) {

    boolean outranks(String other) {
        return Arrays.compare(numbers(tag), numbers(other)) > 0;
    }

    private static int[] numbers(String tag) {
        return Stream.of(tag.split("\\."))
                .filter(part -> !part.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
