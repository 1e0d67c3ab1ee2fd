package io.sluice.controller.health.decision;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.ObjectMeta;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The conditions of a Flux object, each of which says what generation it is about. */
@Internal
public record FluxConditions(ObjectMeta object, List<Condition> all) {
    private static final int MAX_QUOTED = 500;

    public Optional<Condition> current(String type) {
        return Conditions.find(all, type)
                .filter(found ->
                        found.observedGeneration() == null || found.observedGeneration() >= object.generation());
    }

    public Optional<Condition> holding(String type) {
        return current(type).filter(Condition::isTrue);
    }

    public boolean isReady() {
        return holding(Condition.READY).isPresent();
    }

    public Optional<Condition> notReady() {
        return current(Condition.READY).filter(Condition::isFalse);
    }

    /** When the run that is under way began, if it is for the current generation. */
    public Optional<Instant> runningSince() {
        return current(Condition.READY)
                .filter(ready -> !ready.isTrue() && !ready.isFalse())
                .map(Condition::lastTransitionTime);
    }

    /** Flux's reason for not being ready, to end a sentence with; empty if it gives none. */
    public String excuse() {
        return notReady().map(FluxConditions::quote).orElse("");
    }

    public static String quote(Condition condition) {
        return " (" + condition.reason() + ": " + Messages.bounded(condition.message(), MAX_QUOTED) + ")";
    }
}
