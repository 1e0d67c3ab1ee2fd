package io.sluice.cli.inspect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.Rollout;
import io.sluice.cli.explain.Caveat;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.explain.State;
import io.sluice.cli.shell.Text;
import io.sluice.cli.shell.Tone;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One Rollout in {@code status}. */
record RolloutRow(
        String namespace,
        String name,
        State state,
        @Nullable String version,
        Standing.@Nullable Bake bake,
        @Nullable String waiting,
        boolean held,
        String summary,
        List<Blocker> blockers,
        List<Caveat> caveats) {
    static final List<String> HEADER = List.of("ROLLOUT", "STATE", "VERSION", "BAKE", "WAITING", "WHY");

    private static final int BAR_WIDTH = 10;

    static RolloutRow of(Rollout rollout) {
        Standing standing = Standing.of(rollout);
        return new RolloutRow(
                rollout.metadata().namespace(),
                rollout.metadata().name(),
                standing.state(),
                standing.version(),
                standing.bake(),
                standing.waiting(),
                standing.held(),
                standing.summary(),
                rollout.status().blockers(),
                Caveat.on(rollout));
    }

    static Text label(State state) {
        Tone tone = switch (state) {
            case Failed, Stalled -> Tone.BAD;
            case Unknown, Held, RolledBack, Suspended, Pinned -> Tone.WARNING;
            case Deploying, Baking -> Tone.BUSY;
            case Empty -> Tone.FAINT;
            case Current -> Tone.GOOD;
        };
        return tone.of(state.name());
    }

    static String progress(Standing.Bake bake, Instant now) {
        OptionalInt percent = bake.percentAt(now);
        if (percent.isEmpty()) {
            return bake.pausedSince() == null ? bake.status() : "Paused";
        }
        int filled = percent.getAsInt() * BAR_WIDTH / 100;
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + percent.getAsInt() + "%";
    }

    List<Text> cells(Instant now) {
        return List.of(
                Text.of(name),
                label(state),
                Text.of(requireNonNullElse(version, "-")),
                Text.of(bake == null ? "-" : progress(bake, now)),
                Text.of(requireNonNullElse(waiting, "-")),
                Text.of(why()));
    }

    /** The cell is cut short, so what may be wrong with the running release goes before a calm summary. */
    private String why() {
        return Stream.of(
                        caveats.stream().filter(this::isUrgent).map(Caveat::message),
                        Stream.of(cause()),
                        caveats.stream().filter(caveat -> !isUrgent(caveat)).map(Caveat::message))
                .flatMap(sentences -> sentences)
                .collect(joining(". "));
    }

    private boolean isUrgent(Caveat caveat) {
        return state.compareTo(State.Held) > 0
                && !caveat.kind().equals(Caveat.BAKE_PAUSED)
                && version != null
                && version.equals(caveat.name());
    }

    private String cause() {
        if (state != State.Held) {
            return summary;
        }
        return (blockers.size() > 1 ? "1 of " + blockers.size() + ": " : "")
                + blockers.getFirst().message();
    }
}
