package io.sluice.gatekeeper.status;

import io.sluice.api.ObjectKey;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The Gates whose stored status may be out of date, and since when. */
final class OverdueStatuses {
    /** As long as the word of a gatekeeper that has died. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private record Debt(long since, boolean knownWrong) {}

    private final LongSupplier nanoTime;
    private final Map<ObjectKey, Debt> debts = new ConcurrentHashMap<>();

    OverdueStatuses(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    void due(ObjectKey gate) {
        debts.putIfAbsent(gate, new Debt(nanoTime.getAsLong(), false));
    }

    /** The Gate is not ready, and that could not be written. */
    void wrong(ObjectKey gate) {
        debts.compute(gate, (same, debt) -> new Debt(debt == null ? nanoTime.getAsLong() : debt.since(), true));
    }

    void settled(ObjectKey gate) {
        debts.remove(gate);
    }

    Duration age(ObjectKey gate) {
        Debt debt = debts.get(gate);
        return debt == null ? Duration.ZERO : Duration.ofNanos(nanoTime.getAsLong() - debt.since());
    }

    Stream<ObjectKey> overdue() {
        return debts.entrySet().stream()
                .filter(debt ->
                        debt.getValue().knownWrong() || age(debt.getKey()).compareTo(PATIENCE) > 0)
                .map(Map.Entry::getKey);
    }
}
