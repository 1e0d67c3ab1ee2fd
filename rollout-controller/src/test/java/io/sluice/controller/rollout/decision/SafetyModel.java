package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.Notice;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.controller.Fixtures;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.deploy.Rollback;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One stage under random disturbances, beside a model of what is really true of it. The model judges target writes and
 * passes, and takes nothing from status but why a deploy was made.
 */
final class SafetyModel {
    static final List<String> TAGS =
            IntStream.range(0, 6).mapToObj(minor -> "1." + minor + ".0").toList();

    private static final int BAKE_SECONDS = 20;
    /** A bad release looks well for this long. */
    private static final int SYMPTOM_SECONDS = 12;

    final World world;

    private final Random random;
    private final Set<String> bad;
    private final SafetyModel upstream;
    private final String base;
    private final Set<String> failed = new HashSet<>();
    private final Set<String> rejected = new HashSet<>();
    private final Set<String> askedFor = new HashSet<>();
    private final Set<String> bypassed = new HashSet<>();
    private final Set<String> passed = new HashSet<>();
    private final Set<String> everGood = new HashSet<>();
    private boolean blind;
    private boolean unrecovered;
    private int secondsLive;
    private int secondsSeenHealthy;

    SafetyModel(Random random, Set<String> bad, SafetyModel upstream) {
        this.random = random;
        this.bad = bad;
        this.upstream = upstream;
        base = "onBakeFailure: %s, versionHistoryLimit: %d, minReleaseAge: %ds, bakeTime: %ds, deployTimeout: 90s, %s"
                .formatted(
                        oneOf("Hold", "Rollback", "Rollback"),
                        1 + random.nextInt(4),
                        random.nextInt(2) * 15,
                        BAKE_SECONDS,
                        World.CHECKED);
        world = new World(base);
        if (upstream != null) {
            world.promotingFrom(upstream.world);
        }
        world.witness = this::judgeStatus;
        world.writeWitness = this::judgeWrite;
        world.findings.put("c", "Healthy");
    }

    void disturb() {
        String tag = TAGS.get(random.nextInt(TAGS.size()));
        switch (random.nextInt(15)) {
            case 0 ->
                world.gates.put(
                        "g",
                        Fixtures.read(
                                RolloutGate.class,
                                "{metadata: {name: g}, spec: {"
                                        + oneOf("", "", "passing: false", "allowedVersions: [" + tag + "]") + "}}"));
            case 1 ->
                world.schedules.put(
                        "s",
                        Fixtures.read(
                                ScheduleSpec.class,
                                "{rolloutSelector: {}, rules: [{}], action: " + oneOf("Allow", "Allow", "Deny") + "}"));
            case 2, 3 -> blind = oneIn(3);
            case 4 -> world.refusal = oneIn(3) ? "denied" : null;
            case 5 -> world.hasTarget = !oneIn(4);
            case 6 -> world.targetSuspended = oneIn(4);
            case 7 -> request(oneOf("force-deploy", "bypass-gates"), tag);
            case 8, 9 -> world.annotations.put(RolloutAnnotations.PREFIX + oneOf("retry", "unblock-failed"), "true");
            case 10 -> {
                world.spec = World.spec(base + oneOf("", "", "", "", ", suspend: true", ", wantedVersion: " + tag));
                world.spec.pin().ifPresent(askedFor::add);
            }
            case 11 -> evaluate(!oneIn(3));
            case 12 -> loseStatus();
            case 13 -> reject(tag);
            default -> world.outage(random.nextInt(2) + "S");
        }
        observe();
        if (oneIn(4)) {
            world.pass(random.nextInt(3));
        } else {
            rest();
        }
    }

    /** One second passes, with the controller running or not. */
    void tick(boolean running) {
        secondsLive++;
        if (running && world.evaluating && world.findings.get("c").equals("Healthy")) {
            secondsSeenHealthy++;
        }
        if (!running) {
            world.outage("1S");
            return;
        }
        world.now = world.now.plusSeconds(1);
        if (observe() || (world.wakeAt != null && !world.wakeAt.isAfter(world.now))) {
            rest();
        }
    }

    void rest() {
        do {
            world.settle();
        } while (observe());
        if (!world.candidates().isEmpty()) {
            assertThat(world.status.blockers())
                    .as("a release that waits has a blocker")
                    .isNotEmpty();
        }
        assertThat(world.status.blockers())
                .as("every blocker has a reason")
                .allMatch(blocker -> blocker.reason() != null);
        world.status
                .current()
                .filter(entry -> world.hasTarget && !entry.tag().equals(world.targetTag))
                .ifPresent(entry -> assertThat(world.condition("Ready").isTrue())
                        .as("Ready needs the target to hold the tag")
                        .isFalse());
    }

    /** Lets the evaluator see the release's true health, and tells whether it wrote. */
    private boolean observe() {
        boolean sick = world.targetTag != null && bad.contains(world.targetTag) && secondsLive >= SYMPTOM_SECONDS;
        world.findings.put("c", blind ? "Pending" : sick ? "Unhealthy" : "Healthy");
        if (world.evaluating && !blind) {
            unrecovered = sick;
        }
        return world.evaluate() > 0;
    }

    private void evaluate(boolean running) {
        if (running && !world.evaluating) {
            world.evaluatingSince = world.now;
        }
        world.evaluating = running;
    }

    private void request(String annotation, String tag) {
        world.annotations.put(RolloutAnnotations.PREFIX + annotation, tag);
        (annotation.equals("force-deploy") ? askedFor : bypassed).add(tag);
    }

    private void reject(String tag) {
        if (oneIn(3)) {
            rejected.add(tag);
            world.annotate("reject", tag);
        }
    }

    /** Only what a record holds can be expected back. */
    private void loseStatus() {
        rest();
        if (world.hasTarget && world.refusal == null && world.targetRecord != null) {
            world.status = RolloutStatus.EMPTY;
        }
    }

    private void judgeStatus(RolloutPlan plan) {
        for (Notice notice : plan.notices()) {
            String tag = notice.message().split(" ")[0];
            if (notice.reason().equals("BakeTimeFailed")) {
                failed.add(tag);
                passed.remove(tag);
            }
            if (notice.reason().equals("BakeTimePassed") && tag.equals(world.targetTag)) {
                assertThat(secondsSeenHealthy)
                        .as("a pass needs observed health")
                        .isGreaterThanOrEqualTo(BAKE_SECONDS);
                assertThat(bad).as("a bad release never passes").doesNotContain(tag);
                passed.add(tag);
                everGood.add(tag);
            }
        }
    }

    private void judgeWrite(TargetWrite write) {
        String tag = write.tag();
        assertThat(world.spec.suspend())
                .as("a suspended Rollout writes nothing")
                .isFalse();
        switch (world.current().cause()) {
            case Automatic -> judgeAutomatic(tag);
            case Rollback ->
                assertThat(everGood)
                        .as("a rollback goes to a release that passed")
                        .contains(tag);
            case Pin, Force ->
                assertThat(askedFor).as("a manual deploy was asked for").contains(tag);
        }
        if (world.targetTag != null && TAGS.indexOf(tag) < TAGS.indexOf(world.targetTag)) {
            TAGS.subList(TAGS.indexOf(tag) + 1, TAGS.size()).forEach(passed::remove);
        }
        secondsLive = 0;
        secondsSeenHealthy = 0;
    }

    private void judgeAutomatic(String tag) {
        if (world.current().lastRetryTimestamp() == null) {
            assertThat(failed).as("an excluded tag stays out").doesNotContain(tag);
        }
        assertThat(rejected).as("an excluded tag stays out").doesNotContain(tag);
        assertThat(world.targetSuspended).as("a suspended target holds").isFalse();
        assertThat(unrecovered).as("an incident holds until recovery").isFalse();
        if (world.targetTag != null && askedFor.isEmpty()) {
            assertThat(TAGS.indexOf(tag))
                    .as("nothing goes down by itself")
                    .isGreaterThan(TAGS.indexOf(world.targetTag));
        }
        if (bypassed.remove(tag) || tag.equals(world.annotations.get(RolloutAnnotations.BYPASS_GATES))) {
            return;
        }
        assertThat(world.gates.values())
                .as("a gate holds the write")
                .allMatch(gate -> gate.isPassing()
                        && (gate.spec().allowedVersions() == null
                                || gate.spec().allowedVersions().contains(tag)));
        assertThat(world.schedules.values())
                .as("a freeze holds the write")
                .allMatch(schedule -> schedule.action().equals("Allow"));
        if (upstream != null) {
            assertThat(upstream.vouchesFor(tag))
                    .as("a promotion needs a good release")
                    .isTrue();
        }
    }

    private boolean vouchesFor(String tag) {
        return passed.contains(tag) && !rejected.contains(tag);
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
