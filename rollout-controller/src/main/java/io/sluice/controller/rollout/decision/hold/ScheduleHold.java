package io.sluice.controller.rollout.decision.hold;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Release;
import io.sluice.controller.rollout.decision.release.DecisionState;
import java.util.stream.Stream;

/** Every schedule that selects the Rollout has to pass at this instant, whatever its gate shows. */
final class ScheduleHold implements HoldRule {
    @Override
    public Stream<Blocker> blockers(DecisionState state, Release candidate) {
        return state.snapshot().schedules().stream()
                .filter(schedule ->
                        state.isGated(candidate) && !schedule.verdict().passing())
                .map(schedule -> Blocker.because(
                                BlockerReason.ScheduleClosed,
                                schedule.schedule().name(),
                                schedule.verdict().message())
                        .about(schedule.schedule())
                        .liftingAt(schedule.verdict().until()));
    }
}
