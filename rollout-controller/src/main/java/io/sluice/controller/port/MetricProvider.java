package io.sluice.controller.port;

import io.sluice.api.Internal;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.health.decision.Reading;
import io.sluice.controller.port.model.Observed;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers queries from one kind of metrics backend. Each provider is a bean. */
@Internal
public interface MetricProvider {
    String PROMETHEUS = "prometheus";

    String name();

    /**
     * The value of each series at one instant. It may block. A doubt says that the backend saw only part of its data, so
     * the answer can show a breach and cannot rule one out.
     *
     * @param server the name that the operator gave to one of this provider's servers; null for the default one
     * @throws BackendFailure if there is no usable answer; its message goes into the check's status
     */
    Observed<List<Reading>> query(@Nullable String server, String query, Instant at)
            throws BackendFailure, InterruptedException;
}
