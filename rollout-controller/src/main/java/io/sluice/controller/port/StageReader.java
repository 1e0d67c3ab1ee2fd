package io.sluice.controller.port;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.rollout.decision.Prerequisites;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the earlier stages that a Rollout promotes from. Each reader is a bean, and the first that handles a stage is used. */
@Internal
public interface StageReader {
    boolean handles(RolloutSpec.StageRef stage);

    /** Answers from memory, and never blocks. It is empty only for a stage that makes the Rollout's spec invalid. */
    Observed<Optional<Prerequisites.Stage>> read(Rollout from, RolloutSpec.StageRef stage);

    /** The chain of stages that leads back to the Rollout, as far as this reader can see; empty if none does. */
    List<ObjectKey> cycleThrough(Rollout rollout);

    /** Passes on each Rollout whose stages may have changed. It is called once, before the caches start. */
    void onChange(Consumer<ObjectKey> listener);
}
