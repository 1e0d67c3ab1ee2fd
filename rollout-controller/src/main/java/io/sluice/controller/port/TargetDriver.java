package io.sluice.controller.port;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.kube.client.ApiFailure;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds and writes one kind of target. Each driver is a bean, and a Rollout has the targets of all of them. */
@Internal
public interface TargetDriver {
    /** The kind that {@link TargetId} has for this driver's targets. No two drivers share one. */
    String kind();

    /** How an object of this kind names its Rollout, worded to follow "annotate". */
    String consentHint();

    /** Answers from memory, and never blocks. It has to show this process's own writes at once. */
    Observed<List<TargetState>> targets(Rollout rollout);

    /**
     * Makes the change, provided that the target still is as it was seen, so that a write from a former leader cannot
     * undo a later one.
     *
     * @return why the change was refused, if it was; that goes into the Rollout's status
     * @throws ApiFailure if it is enough to decide again and retry, as after a conflict or a timeout
     */
    Optional<String> write(TargetWrite write) throws ApiFailure;

    /** Passes on each Rollout whose targets may have changed. It is called once, before the caches start. */
    void onChange(Consumer<ObjectKey> listener);
}
