package io.sluice.sandbox.chaos;

import static java.util.stream.Collectors.toSet;

import io.sluice.sandbox.AuditLog;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The judgement of a run: a pure function of its evidence. */
record Verdict(List<Violation> violations, Tally tally) {
    private static final Set<String> JUDGED = Set.of("rollouts", "ocirepositories", "leases");

    record Violation(Invariant invariant, String evidence) {}

    /** How much there was to judge. */
    record Tally(long writes, long deploys, long holds, long annotations, Delivery delivery) {}

    /**
     * How much of that bears on bakes, stages, dependencies and shards.
     *
     * @param passes of bakes that have a {@code bakeTime}
     */
    record Delivery(
            long samples, long passes, long rollbacks, long promotions, long dependentDeploys, long blueDeploys) {}

    /** @param window how long a change may take to reach a replica through a healthy watch, and be acted on */
    static Verdict on(Evidence evidence, Duration window) {
        var timeline = new Timeline(evidence);
        var standing = new Standing(timeline);
        return new Verdict(
                Stream.of(Invariant.values())
                        .flatMap(invariant -> breaches(invariant, timeline, standing, window)
                                .map(breach -> new Violation(invariant, breach)))
                        .toList(),
                tally(timeline, delivery(timeline, standing, window)));
    }

    List<String> against(Invariant invariant) {
        return violations.stream()
                .filter(violation -> violation.invariant() == invariant)
                .map(Violation::evidence)
                .toList();
    }

    private static Stream<String> breaches(Invariant invariant, Timeline timeline, Standing standing, Duration window) {
        return switch (invariant) {
            case GATES_HOLD -> new Admission(timeline, window).throughClosedGates();
            case EARLIER_HOLDS_HOLD -> new Admission(timeline, window).underEarlierHolds();
            case STALE_CACHES_HOLD -> new Admission(timeline, window).onStaleCaches();
            case NONE_LOST ->
                timeline.evidence().checkpoints().stream()
                        .flatMap(checkpoint ->
                                checkpoint.debts().stream().map(debt -> "after " + checkpoint.after() + ", " + debt));
            case NONE_DOUBLED -> new Deploys(timeline).doubled().stream();
            case ANNOTATIONS_ACT_ONCE -> Requests.notActingOnce(timeline).stream();
            case DEPOSED_STARTS_NONE -> new Deploys(timeline).startedWithoutTheLease();
            case NONE_UNDONE -> new Deploys(timeline).undone();
            case BAKES_ARE_OBSERVED -> new Bakes(timeline, standing, window).unobserved();
            case BAD_RELEASES_GO -> new Bakes(timeline, standing, window).badReleasesKept();
            case EXCLUDED_STAY_OUT -> new Deploys(timeline).ofExcludedTags(standing);
            case STAGES_HOLD -> new Prerequisites(timeline, standing, window).unearnedPromotions();
            case DEPENDENCIES_HOLD -> new Prerequisites(timeline, standing, window).onUnreadyDependencies();
            case SHARDS_KEEP_APART -> Shards.foreignWrites(timeline, window);
            case RECORD_IS_WHOLE -> unrecorded(timeline.evidence());
        };
    }

    private static Stream<String> unrecorded(Evidence evidence) {
        Set<String> recorded =
                evidence.changes().stream().map(AuditLog.Change::id).collect(toSet());
        return evidence.exchanges().stream()
                .filter(exchange ->
                        exchange.verb() == Evidence.Exchange.Verb.WRITE && JUDGED.contains(exchange.resource()))
                .filter(write -> write.accepted() != null && !recorded.contains(write.id()))
                .map(write ->
                        "%s, a write to %s at %s, is missing".formatted(write.id(), write.resource(), write.sent()));
    }

    private static Delivery delivery(Timeline timeline, Standing standing, Duration window) {
        var prerequisites = new Prerequisites(timeline, standing, window);
        return new Delivery(
                timeline.evidence().samples().size(),
                new Bakes(timeline, standing, window).timedPasses().count(),
                timeline.steps().filter(Timeline.Step::isRollback).count(),
                prerequisites.promotions().count(),
                prerequisites.dependentDeploys().count(),
                timeline.deploys()
                        .filter(deploy -> Role.of(deploy.entry().after().replica()) == Role.BLUE)
                        .count());
    }

    private static Tally tally(Timeline timeline, Delivery delivery) {
        return new Tally(
                timeline.evidence().changes().size(),
                timeline.steps().filter(Timeline.Step::isDeploy).count(),
                timeline.holds().size(),
                timeline.steps()
                        .flatMap(step -> Stream.of(Request.values()).filter(request -> Requests.acts(request, step)))
                        .count(),
                delivery);
    }
}
