package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Flux;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A Rollout with a policy and a target of the same name, and what people and Flux do to them. One thread at a time. */
final class App {
    /** No two holds have one name, so a status that names one is about one closure. */
    private static final AtomicInteger HOLDS = new AtomicInteger();

    static final Duration QUERY_INTERVAL = Duration.ofSeconds(1);

    enum HoldKind {
        GATE("RolloutGate", Hold.GATES),
        FREEZE("RolloutSchedule", Hold.FREEZES);

        private final String kind;
        private final String resource;

        HoldKind(String kind, String resource) {
            this.kind = kind;
            this.resource = resource;
        }

        String resource() {
            return resource;
        }
    }

    private final Namespace namespace;
    private final Flux flux;
    private final String name;
    private final Map<HoldKind, String> holds = new EnumMap<>(HoldKind.class);
    private final String moreSpec;
    private final Role firstShard;
    /** All the stages of its pipeline, itself included. A push offers the tag to each. */
    private final List<App> stages;

    private int releases = 1;

    private App(Namespace namespace, String name, String moreSpec, Role shard, List<App> stages) {
        this.namespace = namespace;
        this.flux = new Flux(namespace);
        this.name = name;
        this.moreSpec = moreSpec;
        this.firstShard = shard;
        this.stages = stages;
    }

    static App plain(Namespace namespace, String name) {
        return create(namespace, name, "", Role.MAIN);
    }

    /** With a HealthCheck, also of the same name, that the workload's monitor writes. */
    static App checked(Namespace namespace, String name) {
        new HealthWriter(namespace).create(name, Map.of("app", name));
        return create(namespace, name, selector(name), Role.MAIN);
    }

    /** With a timed bake, a rollback, and a check that asks {@link Prometheus}. */
    static App measured(Namespace namespace, String name, Duration bakeTime, Role shard, Role shardOfCheck) {
        namespace.create("""
                apiVersion: kuberik.com/v1alpha1
                kind: HealthCheck
                metadata: {name: %s, labels: %s}
                spec: {class: promql, promql: {query: '%s', max: 0, interval: %ds}}
                """.formatted(
                        name,
                        labels(name, shardOfCheck),
                        Prometheus.query(namespace.name(), name),
                        QUERY_INTERVAL.toSeconds()));
        return create(
                namespace,
                name,
                "%s, bakeTime: %ds, onBakeFailure: Rollback".formatted(selector(name), bakeTime.toSeconds()),
                shard);
    }

    /** It needs a {@link Dependency} of the same name. */
    static App dependent(Namespace namespace, String name) {
        return create(namespace, name, ", dependsOn: [{name: %s}]".formatted(name), Role.MAIN);
    }

    /** An app that is promoted from this one. */
    App nextStage(String stage) {
        return new App(namespace, stage, ", promoteFrom: [{name: %s}]".formatted(name), Role.MAIN, stages).install();
    }

    String name() {
        return name;
    }

    String key() {
        return namespace.name() + "/" + name;
    }

    KubeObject rollout() {
        return namespace.get("Rollout", name);
    }

    void createTarget() {
        flux.ociRepository(name, name);
    }

    /** A new gate has its name in the body alone. */
    boolean isSubjectOf(Call call) {
        return call.namespace().equals(namespace.name())
                && (call.name().endsWith(name) || call.body().contains("\"name\":\"" + name + "\""));
    }

    /** Deletes the Rollout, and its status with it, and creates it again. */
    void applyRolloutAnew() {
        namespace.delete("Rollout", name);
        namespace.awaitGone("Rollout", name);
        createRollout();
    }

    void moveTo(Role shard) {
        namespace.patch(
                "Rollout",
                name,
                "metadata: {labels: {%s: %s}}".formatted(Role.SHARD_LABEL, shard == Role.MAIN ? "null" : shard.word()));
    }

    /** Pushes the next tag. */
    void push() {
        for (App stage : stages) {
            stage.releases++;
            flux.publish(stage.name, stage.latest());
        }
    }

    /** Pushes a tag that breaches its check once it has run for the onset. */
    void pushBad(Prometheus prometheus, Duration onset) {
        prometheus.spoil(new Release(key(), tag(releases + 1)), onset);
        push();
    }

    String latest() {
        return tag(releases);
    }

    /** Pushes the next tag, and waits until the target holds it. */
    void release() {
        push();
        awaitTarget();
    }

    void ask(Request request, String value) {
        namespace.annotate("Rollout", name, request.annotation(), value);
    }

    boolean isHeldBy(HoldKind kind) {
        return holds.containsKey(kind);
    }

    /** Closes a new gate or freeze in place of any that there is, and returns its name. */
    String close(HoldKind kind) {
        if (kind == HoldKind.FREEZE) {
            return createHold(
                    kind,
                    "rolloutSelector: {matchLabels: {app: %s}}, action: Deny, rules: [{name: always}]".formatted(name));
        }
        String gate = createHold(kind, "rolloutRef: {name: %s}, passing: true".formatted(name));
        namespace.patch(kind.kind, gate, "spec: {passing: false}");
        return gate;
    }

    /** Creates a gate that passes, but has an object where the controller expects a list. */
    String createUndecodableGate() {
        return createHold(HoldKind.GATE, "rolloutRef: {name: %s}, allowedVersions: {range: '1.x'}".formatted(name));
    }

    void open(HoldKind kind) {
        Optional.ofNullable(holds.remove(kind)).ifPresent(hold -> namespace.delete(kind.kind, hold));
    }

    void awaitTarget() {
        awaitTarget(latest());
    }

    void awaitTarget(String tag) {
        namespace.await(
                "OCIRepository", name, target -> target.string("spec.ref.tag").equals(tag));
    }

    /** Waits until the latest tag's bake has started. On a busy machine, it may be over by then. */
    void awaitBake() {
        awaitEntry(entry -> !entry.string("bakeStatus").equals("Deploying"));
    }

    void awaitPass() {
        awaitEntry(entry -> entry.string("bakeStatus").equals("Succeeded"));
    }

    /** Waits until the controller has decided on the latest tag, one way or the other. */
    void awaitDiscovery() {
        await(rollout -> rollout.strings("status.availableReleases", "tag").contains(latest()));
    }

    /** Waits until the status names the hold. It gives up if the latest tag is deployed, and leaves that to the verdict. */
    void awaitHeldBy(String hold) {
        await(rollout -> rollout.string("status.blockers").contains(hold)
                || rollout.string("status.history[0].version.tag").equals(latest()));
    }

    void await(Predicate<KubeObject> test) {
        namespace.await("Rollout", name, test);
    }

    private void awaitEntry(Predicate<KubeObject> test) {
        await(rollout -> rollout.list("status.history").stream()
                .anyMatch(entry -> entry.string("version.tag").equals(latest()) && test.test(entry)));
    }

    private String createHold(HoldKind kind, String spec) {
        open(kind);
        String hold = "%s-%06d".formatted(kind.name().toLowerCase(Locale.ROOT), HOLDS.incrementAndGet());
        namespace.create("{apiVersion: kuberik.com/v1alpha1, kind: %s, metadata: {name: %s}, spec: {%s}}"
                .formatted(kind.kind, hold, spec));
        holds.put(kind, hold);
        return hold;
    }

    private static App create(Namespace namespace, String name, String moreSpec, Role shard) {
        return new App(namespace, name, moreSpec, shard, new ArrayList<>()).install();
    }

    private App install() {
        stages.add(this);
        flux.imagePolicy(name);
        flux.publish(name, latest());
        createTarget();
        createRollout();
        return this;
    }

    private void createRollout() {
        namespace.create("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: %s, labels: %s}
                spec: {releasesImagePolicy: {name: %s}%s}
                """.formatted(name, labels(name, firstShard), name, moreSpec));
    }

    private static String tag(int release) {
        return "1." + release + ".0";
    }

    private static String selector(String name) {
        return ", healthCheckSelector: {matchLabels: {app: %s}}".formatted(name);
    }

    private static String labels(String name, Role shard) {
        return Json.of(shard == Role.MAIN ? Map.of("app", name) : Map.of("app", name, Role.SHARD_LABEL, shard.word()));
    }
}
