package io.sluice.controller.experiment.decision;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Notice;
import io.sluice.api.experiment.ExperimentStatus;
import io.sluice.api.experiment.ExperimentStatus.Phase;
import io.sluice.api.experiment.ExperimentStatus.ScaleDowns;
import io.sluice.api.experiment.PodOwner;
import io.sluice.api.experiment.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The status that one decision is putting together, and the events that go with it. */
final class StatusDraft {
    static final String WRITE_REFUSED = "WriteRefused";
    private static final int MAX_HISTORY = 10;
    private static final int MAX_REJECTED = 50;
    private static final Duration REFUSAL_RETRY = Duration.ofSeconds(30);
    private static final Set<String> ROUTINE =
            Set.of(Phase.Running.name(), Phase.Promoting.name(), Phase.RollingBack.name());

    private final Scene scene;
    private final Instant now;
    private final List<Notice> notices = new ArrayList<>();

    @Nullable
    Run run;

    List<Run> history;
    List<String> rejected;

    boolean verdictShown;

    @Nullable
    ScaleDowns scaleDowns;

    StatusDraft(Scene scene, Instant now) {
        this.scene = scene;
        this.now = now;
        ExperimentStatus stored = scene.resource().status();
        run = stored.run();
        history = stored.history();
        rejected = stored.rejectedPodSpecs();
        verdictShown = stored.verdictShown();
        scaleDowns = stored.scaleDowns();
    }

    void announce(Notice notice) {
        notices.add(notice);
    }

    /** Files a decided run. The write of this status brings about the next pass. */
    Move close(Run ended) {
        run = null;
        history = EffectHistory.fade(Stream.concat(Stream.of(ended), history.stream())
                .limit(MAX_HISTORY)
                .toList());
        if (ended.outcome() == Run.Outcome.RolledBack) {
            rejected = Stream.concat(Stream.of(ended.podSpecHash()), rejected.stream())
                    .distinct()
                    .limit(MAX_REJECTED)
                    .toList();
        }
        announce(new Notice(
                ended.outcome() == Run.Outcome.RolledBack,
                String.valueOf(ended.outcome()),
                Absent.asEmpty(ended.message())));
        return atRest(null, null);
    }

    /** Carries a verdict to the treatment, then files the run. One that has moved on to another pod spec is left alone. */
    Move conclude(Run decided, PodOwner treatment, String verdict) {
        run = decided;
        boolean marked = TreatmentAnnotations.toShow(treatment, verdict, null) == null;
        if (!marked && treatment.podSpec().sha256().equals(decided.podSpecHash())) {
            return busy(Absent.asEmpty(decided.message()), TreatmentAnnotations.conclude(treatment, verdict), null);
        }
        verdictShown = marked;
        return close(decided);
    }

    Move atRest(Move.@Nullable Action action, @Nullable Instant wakeAt) {
        Condition ready = history.stream()
                .findFirst()
                .map(last -> Condition.of(
                        Condition.READY, true, String.valueOf(last.outcome()), Absent.asEmpty(last.message())))
                .orElse(Condition.of(
                        Condition.READY,
                        true,
                        Phase.Idle.name(),
                        "To start a run, change the treatment's pod spec and scale it up"));
        return move(ready, action, wakeAt);
    }

    Move busy(String message, Move.@Nullable Action action, @Nullable Instant wakeAt) {
        return move(Condition.of(Condition.READY, false, phase().name(), message), action, wakeAt);
    }

    Move held(String reason, String message, Move.@Nullable Action action) {
        return move(Condition.of(Condition.READY, false, reason, message), action, null);
    }

    private Move move(Condition ready, Move.@Nullable Action action, @Nullable Instant wakeAt) {
        if (action == null || action instanceof Move.TakeLook) {
            return store(ready, action, wakeAt);
        }
        if (scene.refusal() != null) {
            return store(
                    Condition.of(
                            Condition.READY,
                            false,
                            WRITE_REFUSED,
                            "A write to a Deployment was refused: " + scene.refusal()),
                    null,
                    now.plus(REFUSAL_RETRY));
        }
        // A refusal stands until a write succeeds, or status would flicker with every attempt.
        return store(stored().filter(old -> old.reason().equals(WRITE_REFUSED)).orElse(ready), action, wakeAt);
    }

    private Move store(Condition ready, Move.@Nullable Action action, @Nullable Instant wakeAt) {
        if (ready.isFalse()
                && !ROUTINE.contains(ready.reason())
                && stored().filter(old -> old.reason().equals(ready.reason())).isEmpty()) {
            announce(Notice.warning(ready.reason(), ready.message()));
        }
        long generation = scene.resource().metadata().generation();
        List<Condition> conditions =
                Conditions.merge(scene.resource().status().conditions(), List.of(ready), generation, now);
        return new Move(
                new ExperimentStatus(generation, phase(), conditions, run, history, rejected, verdictShown, scaleDowns),
                List.copyOf(notices),
                action,
                wakeAt);
    }

    private Optional<Condition> stored() {
        return Conditions.find(scene.resource().status().conditions(), Condition.READY);
    }

    private Phase phase() {
        if (run == null) {
            return Phase.Idle;
        }
        return run.outcome() == null
                ? Phase.Running
                : run.outcome() == Run.Outcome.Promoted ? Phase.Promoting : Phase.RollingBack;
    }
}
