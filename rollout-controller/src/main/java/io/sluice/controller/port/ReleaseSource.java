package io.sluice.controller.port;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.port.model.SourceReport;
import java.util.function.Consumer;

/** Where a Rollout's releases come from. Each source is a bean, and the first that handles a spec is used. */
@Internal
public interface ReleaseSource {
    boolean handles(RolloutSpec spec);

    /** Answers from memory, and never blocks. A listing that failed is a doubt, and never an empty offer. */
    Observed<SourceReport> read(Rollout rollout);

    /** When the present offer arrived, on the scale of {@link System#nanoTime}. Holds from before then are waited for. */
    long seenAt(Rollout rollout);

    /** Passes on each Rollout for which {@link #read} may now answer differently. It is called once, before the caches start. */
    void onChange(Consumer<ObjectKey> listener);
}
