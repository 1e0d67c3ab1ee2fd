package io.sluice.sandbox.chaos;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Finds writes to a Rollout, or to its target, by a shard that it did not belong to. */
final class Shards {
    private Shards() {}

    static Stream<String> foreignWrites(Timeline timeline, Duration window) {
        // A write to a Rollout names the version that it is for, so it gets no time to hear of a move.
        Stream<Timeline.Version> toRollouts = timeline.versionsOf("rollouts").stream()
                .filter(write -> !write.replica().isEmpty() && Role.of(write.replica()) != Role.owning(write.object()));
        Stream<Timeline.Version> toTargets = timeline.versionsOf("ocirepositories").stream()
                .filter(write -> !write.replica().isEmpty() && !recentlyOwned(write, timeline, window));
        return Stream.concat(toRollouts, toTargets)
                .map(write -> "%s: a write to %s by %s, which is of another shard"
                        .formatted(
                                Keys.of(write.object()),
                                write.change().request().resource(),
                                write.cite()));
    }

    private static boolean recentlyOwned(Timeline.Version write, Timeline timeline, Duration window) {
        Instant horizon = timeline.horizon(write, "rollouts", window);
        List<Timeline.Version> rollouts =
                timeline.versionsOf("rollouts", Keys.of(write.object())).toList();
        for (Timeline.Version rollout : rollouts.reversed()) {
            if (rollout.revision() < write.revision() && Role.owning(rollout.object()) == Role.of(write.replica())) {
                return true;
            }
            if (rollout.change().finished().isBefore(horizon)) {
                return false;
            }
        }
        return false;
    }
}
