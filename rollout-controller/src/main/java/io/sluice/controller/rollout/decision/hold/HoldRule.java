package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.Internal;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.List;
import java.util.stream.Stream;

/** One reason for which a release may not deploy automatically. A manual deploy is subject to none but suspension. */
@Internal
public interface HoldRule {
    /** Every rule, in the order in which a person should read the blockers. */
    List<HoldRule> ALL = List.of(
            new OperatorHold(),
            new StaleDataHold(),
            new RestoreHold(),
            new ForgottenTagHold(),
            new TargetHold(),
            new BakeHold(),
            new HealthHold(),
            new ScheduleHold(),
            new GateHold(),
            new MinAgeHold(),
            new StageHold(),
            new DependencyHold());

    Stream<Blocker> blockers(DecisionState state, Release candidate);

    static Stream<Blocker> against(DecisionState state, Release candidate) {
        return ALL.stream().flatMap(rule -> rule.blockers(state, candidate));
    }
}
