package io.sluice.cli.dashboard;

import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.TargetStatus;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.inspect.Answer;
import io.sluice.cli.inspect.Deploy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows of one Rollout.
 *
 * @param why what the command of that name says
 */
record RolloutCard(
        Answer why,
        Standing.@Nullable Bake bake,
        @Nullable String title,
        List<Upstream> promoteFrom,
        List<Deploy> history,
        List<TargetStatus> targets,
        List<Receipt> actions) {
    record Upstream(String key, @Nullable String soakTime) {}

    static RolloutCard of(Rollout rollout, List<ScheduleResource> freezes, Commands commands) {
        return new RolloutCard(
                Answer.of(rollout, freezes, Optional.empty(), commands),
                Standing.of(rollout).bake(),
                rollout.status().title(),
                rollout.spec().promoteFrom().stream()
                        .map(stage -> new Upstream(rollout.keyOf(stage).toString(), stage.soakTime()))
                        .toList(),
                Deploy.historyOf(rollout),
                rollout.status().targets(),
                Receipt.on(rollout.metadata()));
    }
}
