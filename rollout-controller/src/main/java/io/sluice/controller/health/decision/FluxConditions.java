package io.sluice.controller.health.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.ObjectMeta;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The conditions of a Flux object, each of which says what generation it is about. */
record FluxConditions(ObjectMeta object, List<Condition> all) {
    private static final int MAX_QUOTED = 500;

    Optional<Condition> current(String type) {
        return Conditions.find(all, type)
                .filter(found ->
                        found.observedGeneration() == null || found.observedGeneration() >= object.generation());
    }

    Optional<Condition> holding(String type) {
        return current(type).filter(Condition::isTrue);
    }

    boolean isReady() {
        return holding(Condition.READY).isPresent();
    }

    Optional<Condition> notReady() {
        return current(Condition.READY).filter(Condition::isFalse);
    }

    /** When the run that is under way began, if it is for the current generation. */
    Optional<Instant> runningSince() {
        return current(Condition.READY)
                .filter(ready -> !ready.isTrue() && !ready.isFalse())
                .map(Condition::lastTransitionTime);
    }

    /** Flux's reason for not being ready, to end a sentence with; empty if it gives none. */
    String excuse() {
        return notReady().map(FluxConditions::quote).orElse("");
    }

    static String quote(Condition condition) {
        return " (" + condition.reason() + ": " + Messages.bounded(condition.message(), MAX_QUOTED) + ")";
    }
}
