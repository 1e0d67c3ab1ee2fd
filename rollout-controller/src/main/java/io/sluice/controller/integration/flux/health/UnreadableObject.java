package io.sluice.controller.integration.flux.health;

import io.sluice.controller.health.decision.Verdict;

/** An object could not be read, which says nothing about its health. */
final class UnreadableObject extends Exception {
    private final String explanation;

    UnreadableObject(String explanation) {
        super(explanation, null, false, false);
        this.explanation = explanation;
    }

    Verdict verdict() {
        return Verdict.pending(explanation);
    }
}
