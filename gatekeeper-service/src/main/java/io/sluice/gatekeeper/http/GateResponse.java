package io.sluice.gatekeeper.http;

import io.sluice.api.ObjectKey;
import io.sluice.api.gate.CheckResult;
import io.sluice.gatekeeper.checks.Evaluation;
import io.sluice.gatekeeper.checks.Reason;
import java.util.List;

/** A verdict on a Gate. */
record GateResponse(ObjectKey gate, String mode, Evaluation evaluation) {
    record Body(
            String gate,
            String namespace,
            boolean ready,
            String mode,
            String reason,
            boolean terminal,
            List<CheckResult> results) {}

    /** Whether waiting longer is pointless. */
    boolean isFinal() {
        return evaluation.isReady() || evaluation.has(Reason.Terminal);
    }

    /** Whether this is a plain "not yet", which does no harm if it is a moment out of date. */
    boolean mayComeFromWatches() {
        return !isFinal() && !evaluation.has(Reason.ReadForbidden);
    }

    Body body() {
        return new Body(
                gate.name(),
                gate.namespace(),
                evaluation.isReady(),
                mode,
                evaluation.reason().name(),
                evaluation.has(Reason.Terminal),
                evaluation.results());
    }
}
