package io.sluice.controller.rollout.decision;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.controller.Fixtures;
import io.sluice.controller.integration.flux.FluxTargets;
import io.sluice.controller.integration.flux.ImagePolicyReports;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.input.CheckState;
import io.sluice.controller.rollout.decision.input.CheckTrace;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.input.ScheduleState;
import io.sluice.controller.rollout.decision.input.SnapshotDoubts;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import io.sluice.controller.rollout.decision.plan.RolloutPlanner;
import io.sluice.kube.client.Json;
import io.sluice.kube.schedule.Timetable;
import io.sluice.kube.schedule.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One Rollout and its surroundings in memory. Each change is followed by passes until the decision is at rest. */
final class World {
    static final Instant START = Instant.parse("2026-03-03T10:00:00Z");
    static final String CHECKED = "healthCheckSelector: {matchLabels: {app: shop}}";

    Instant now = START;
    RolloutSpec spec;
    RolloutStatus status = RolloutStatus.EMPTY;
    final Map<String, String> annotations = new HashMap<>();
    PolicyLookup policy = new PolicyLookup.Missing(List.of());
    String policySpec = "{}";
    final Map<String, RolloutGate> gates = new TreeMap<>();
    final Map<String, ScheduleSpec> schedules = new TreeMap<>();
    final Map<String, HealthCheck> checks = new TreeMap<>();
    final Map<String, CheckTrace> traces = new HashMap<>();
    /** Whether the evaluator of built-in checks is running, and since when it has been. */
    boolean evaluating = true;

    Instant evaluatingSince = START;
    /** What the evaluator would find for each built-in check. */
    final Map<String, String> findings = new HashMap<>();

    int statusWrites;
    List<Rollout> sharingChecks = List.of();
    SnapshotDoubts doubts = SnapshotDoubts.NONE;
    boolean crossNamespaceRefs = true;

    Function<World, Prerequisites> prerequisites = world -> Prerequisites.NONE;
    Metadata metadata = Metadata.NONE;
    /** Sees each status before it is stored. */
    Consumer<RolloutPlan> witness = plan -> {};

    boolean hasTarget = true;
    /** Targets that no write changes. */
    List<Target> otherTargets = List.of();

    String targetTag;
    String targetDigest;
    TargetRecord targetRecord;
    boolean targetSuspended;
    /** Sees each write that changes the target's tag or digest, before it lands. */
    Consumer<TargetWrite> writeWitness = write -> {};

    String overriddenBy;
    String refusal;
    long targetGeneration = 1;
    int targetWrites;

    final List<String> events = new ArrayList<>();
    Instant wakeAt;

    /** Changes what the decision is shown. */
    Consumer<View> distortion = seen -> {};

    /** The parts of a snapshot that a test may falsify. */
    static final class View {
        List<RolloutGate> gates;
        List<ScheduleState> schedules;
        Prerequisites prerequisites;
        boolean targetSuspended;
        TargetRecord targetRecord;
        UnaryOperator<HealthCheck.Status> check = UnaryOperator.identity();
    }

    World(String specFields) {
        spec = spec(specFields);
    }

    World respec(String fields) {
        spec = spec(fields);
        return settle();
    }

    World publish(String... tags) {
        for (String tag : tags) {
            policyStatus("{latestRef: {tag: '" + tag + "'}}");
        }
        return this;
    }

    World policyStatus(String yaml) {
        offer(yaml);
        return settle();
    }

    void offer(String statusYaml) {
        policy = new PolicyLookup.Found(Fixtures.read(
                ImagePolicy.class,
                "{metadata: {name: app, generation: 2}, spec: " + policySpec + ", status: " + statusYaml + "}"));
    }

    World gate(String name, String specYaml) {
        gates.put(name, Fixtures.read(RolloutGate.class, "{metadata: {name: " + name + "}, spec: {" + specYaml + "}}"));
        return settle();
    }

    World schedule(String name, String specYaml) {
        schedules.put(name, Fixtures.read(ScheduleSpec.class, "{rolloutSelector: {}, " + specYaml + "}"));
        return settle();
    }

    World annotate(String name, String value) {
        annotations.put(RolloutAnnotations.PREFIX + name, value);
        return settle();
    }

    /** Reports as a monitor does, stamping the change and any error. */
    World report(String name, String health) {
        Instant lastError = checks.containsKey(name) ? checks.get(name).status().lastErrorTime() : null;
        return check(
                name,
                new HealthCheck.Status(health, "says " + health, health.equals("Unhealthy") ? now : lastError, now));
    }

    World check(String name, HealthCheck.Status checkStatus) {
        putCheck(new HealthCheck(Fixtures.meta(name, 1, Map.of()), null, checkStatus));
        return settle();
    }

    /** Stores a check as the watch would, with no pass. */
    void putCheck(HealthCheck check) {
        String name = check.metadata().name();
        HealthCheck before = checks.put(name, check);
        traces.put(
                name,
                before == null || !traces.containsKey(name)
                        ? CheckTrace.firstSight(check, now)
                        : traces.get(name).after(before, check, now));
    }

    /** Sets what the evaluator finds for a built-in check from now on. */
    World measure(String name, String health) {
        findings.put(name, health);
        return settle();
    }

    /** The controller dies, and another takes over after this long. */
    World outage(String duration) {
        now = now.plus(Duration.parse("PT" + duration));
        evaluatingSince = now;
        checks.forEach((name, check) -> traces.put(name, CheckTrace.firstSight(check, now)));
        return this;
    }

    /** The Rollout is deleted and applied again. */
    World recreate() {
        status = RolloutStatus.EMPTY;
        annotations.clear();
        return settle();
    }

    /** Writes what a built-in class would: a new verdict, or the answer to a request. */
    int evaluate() {
        int writes = 0;
        for (Map.Entry<String, String> finding :
                evaluating ? findings.entrySet() : Map.<String, String>of().entrySet()) {
            String health = finding.getValue();
            HealthCheck check = checks.getOrDefault(
                    finding.getKey(),
                    new HealthCheck(
                            Fixtures.meta(finding.getKey(), 1, Map.of()), new HealthCheck.Spec("promql", null), null));
            HealthCheck.Status old = check.status();
            boolean changed = !health.equals(old.status());
            if (changed || old.awaitsConfirmation()) {
                putCheck(check.withStatus(new HealthCheck.Status(
                                health,
                                "finds " + health,
                                changed && health.equals("Unhealthy") ? now : old.lastErrorTime(),
                                changed ? now : old.lastChangeTime())
                        .withTimes(now, evaluatingSince, old.confirmationRequestTime())
                        .withFindings(
                                health.equals("Pending") ? check.openError().orElse(null) : null, old.rollouts())));
                writes++;
            }
        }
        return writes;
    }

    /** Edits the stored entry as another program may, with no pass. */
    World failCurrent() {
        JsonObject json = Json.write(status);
        json.getAsJsonArray("history").get(0).getAsJsonObject().addProperty("bakeStatus", "Failed");
        status = Json.read(json, RolloutStatus.class);
        return this;
    }

    /** Replaces fields of the stored status as another program may, with no pass. */
    World stored(Map<String, ?> fields) {
        JsonObject json = Json.write(status);
        Json.write(fields).asMap().forEach(json::add);
        status = Json.read(json, RolloutStatus.class);
        return this;
    }

    /** Replaces the status with what kuberik's controller would keep of it, with no pass. */
    World onlyKuberiksFields() {
        JsonObject json = Json.write(status);
        json.keySet().retainAll(Set.of("conditions", "history", "availableReleases", "releaseCandidates", "gates"));
        Set<String> entryFields =
                Set.of("id", "version", "timestamp", "message", "bakeStatus", "bakeStartTime", "bakeEndTime");
        json.getAsJsonArray("history")
                .forEach(entry -> entry.getAsJsonObject().keySet().retainAll(entryFields));
        status = Json.read(json, RolloutStatus.class);
        return this;
    }

    World promotingFrom(World upstream) {
        prerequisites = world -> new Prerequisites(
                List.of(new Prerequisites.Stage(
                        new ObjectKey("shop", "staging"),
                        null,
                        upstream.rollout(),
                        List.copyOf(upstream.checks.values()))),
                List.of(),
                List.of(),
                null);
        return this;
    }

    World editTarget(String tag) {
        targetTag = tag;
        targetGeneration++;
        return settle();
    }

    /** Lets time pass, running only the passes that the decision asked to be woken for. */
    World after(String duration) {
        Instant end = now.plus(Duration.parse("PT" + duration));
        while (wakeAt != null && !wakeAt.isAfter(end)) {
            now = wakeAt;
            settle();
        }
        now = end;
        return this;
    }

    World settle() {
        for (int pass = 0; pass < 16; pass++) {
            if (pass(Integer.MAX_VALUE) + evaluate() == 0) {
                assertThat(wakeAt)
                        .as("the next wake-up")
                        .satisfiesAnyOf(
                                at -> assertThat(at).isNull(),
                                at -> assertThat(at).isAfter(now));
                return this;
            }
        }
        throw new AssertionError("the decision never comes to rest: " + status);
    }

    /** One pass, in the applier's order, that dies after the given number of writes. Returns how many it made. */
    int pass(int survivedWrites) {
        RolloutPlan plan = decide(Map.of());
        List<Runnable> writes = new ArrayList<>();
        plan.checkWrites()
                .forEach(reset -> writes.add(() -> putCheck(reset.check().withStatus(reset.status()))));
        if (!plan.status().equals(status)) {
            writes.add(() -> store(plan));
        }
        plan.targetWrites().stream()
                .filter(TargetWrite::setsTag)
                .forEach(write -> writes.add(() -> writeTarget(write)));
        plan.targetWrites().stream()
                .filter(write -> !write.setsTag())
                .filter(write -> refusal == null
                        && write.seen().id().equals(target().id())
                        && !write.newRecord().equals(targetRecord))
                .forEach(write -> writes.add(() -> targetRecord = write.newRecord()));
        if (!plan.annotationsToRemove().isEmpty()) {
            writes.add(() -> annotations.keySet().removeAll(plan.annotationsToRemove()));
        }
        wakeAt = plan.wakeAt();
        writes.stream().limit(survivedWrites).forEach(Runnable::run);
        return Math.min(writes.size(), survivedWrites);
    }

    Rollout rollout() {
        return new Rollout(Fixtures.meta("app", 1, annotations), spec, status);
    }

    HistoryEntry current() {
        return status.history().getFirst();
    }

    /** Oldest first. */
    List<String> deployed() {
        return status.history().reversed().stream().map(HistoryEntry::tag).toList();
    }

    List<String> candidates() {
        return status.releaseCandidates().stream().map(Release::tag).toList();
    }

    List<String> blockers() {
        return status.blockers().stream().map(Blocker::kind).toList();
    }

    Condition condition(String type) {
        return Conditions.find(status.conditions(), type).orElseThrow();
    }

    /** Such as {@code False/Baking}. */
    String verdict(String type) {
        return condition(type).status() + "/" + condition(type).reason();
    }

    private RolloutPlan decide(Map<String, String> refusals) {
        List<ScheduleState> verdicts = schedules.entrySet().stream()
                .map(entry -> new ScheduleState(
                        new ObjectRef("RolloutSchedule", "shop", entry.getKey()),
                        entry.getKey() + "-app",
                        Verdict.of("RolloutSchedule " + entry.getKey(), Timetable.of(entry.getValue()), now)))
                .toList();
        List<CheckState> selected = checks.values().stream()
                .map(check -> new CheckState(
                        check,
                        sharingChecks,
                        traces.getOrDefault(check.metadata().name(), CheckTrace.NONE)))
                .toList();
        var seen = new View();
        seen.gates = List.copyOf(gates.values());
        seen.schedules = verdicts;
        seen.prerequisites = prerequisites.apply(this);
        seen.targetSuspended = targetSuspended;
        seen.targetRecord = targetRecord;
        distortion.accept(seen);
        return RolloutPlanner.decide(
                new RolloutSnapshot(
                                rollout(),
                                ImagePolicyReports.of(rollout(), policy, metadata),
                                seen.gates,
                                seen.schedules,
                                selected,
                                Stream.concat(
                                                Stream.of(target(seen.targetSuspended, seen.targetRecord))
                                                        .filter(target -> hasTarget),
                                                otherTargets.stream().map(FluxTargets::stateOf))
                                        .toList(),
                                FluxTargets.HINTS,
                                seen.prerequisites,
                                refusals,
                                doubts,
                                crossNamespaceRefs)
                        .withChecks(check -> check.withStatus(seen.check.apply(check.status()))),
                now);
    }

    private TargetState target() {
        return target(targetSuspended, targetRecord);
    }

    private TargetState target(boolean suspended, TargetRecord stored) {
        return FluxTargets.stateOf(new Target(
                        "OCIRepository",
                        Fixtures.meta("app", targetGeneration, Map.of()),
                        List.of("spec", "ref", "tag"),
                        targetTag,
                        targetDigest == null ? overriddenBy : "spec.ref.digest",
                        null,
                        suspended,
                        new Target.DigestField(List.of("spec", "ref", "digest"), targetDigest, overriddenBy)))
                .withRecord(stored);
    }

    private void writeTarget(TargetWrite write) {
        targetWrites++;
        if (refusal == null) {
            writeWitness.accept(write);
            targetTag = write.tag();
            targetDigest = write.digest();
            targetRecord = write.newRecord() == null ? targetRecord : write.newRecord();
            targetGeneration++;
        } else {
            store(decide(Map.of(target().id().toString(), refusal)));
        }
    }

    private void store(RolloutPlan plan) {
        witness.accept(plan);
        statusWrites++;
        status = Json.read(Json.write(plan.status()), RolloutStatus.class);
        plan.notices().forEach(notice -> events.add(notice.reason()));
    }

    static RolloutSpec spec(String fields) {
        return Fixtures.read(RolloutSpec.class, "{releasesImagePolicy: {name: app}, " + fields + "}");
    }
}
