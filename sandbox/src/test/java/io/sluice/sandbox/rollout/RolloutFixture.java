package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.AuditLog;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A namespace of its own for each test, with the steps that most take on a Rollout, policy and target named "app". */
@SystemTest
@Execution(ExecutionMode.CONCURRENT)
public abstract class RolloutFixture {
    protected static final String APP = "app";
    static final String PREFIX = "rollout.kuberik.com/";
    protected static final String CHECKED = "healthCheckSelector: {matchLabels: {app: shop}}";
    protected static final Map<String, String> SELECTED = Map.of("app", "shop");
    static final String FREEZE =
            "{apiVersion: kuberik.com/v1alpha1, kind: RolloutSchedule, metadata: {name: freeze}, spec: {rolloutSelector: {}, action: Deny, rules: [{}]}}";
    static final String DIGEST = "sha256:" + "a".repeat(64);

    protected Cluster cluster;
    protected Namespace ns;
    protected Flux flux;
    protected HealthWriter health;

    @BeforeEach
    void connect(Cluster sharedCluster, Namespace own) {
        cluster = sharedCluster;
        ns = own;
        flux = new Flux(own);
        health = new HealthWriter(own);
    }

    /** Creates a Rollout on the policy "app". Each field is one line of its spec. */
    protected void rollout(String name, String... fields) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: %s}
                spec: {releasesImagePolicy: {name: app}, %s}
                """.formatted(name, String.join(", ", fields)));
    }

    /** Creates the policy, which offers 1.0.0, an OCIRepository and the Rollout. */
    protected void app(String... fields) {
        offer("1.0.0");
        flux.ociRepository(APP, APP);
        rollout(APP, fields);
    }

    /** As {@link #app}, and waits until 1.0.0 has succeeded. */
    protected void deployedApp(String... fields) {
        app(fields);
        awaitSuccess("1.0.0");
    }

    /** As {@link #app}, with the check "probe", and takes 1.0.0 through its bake. */
    protected void checkedApp() {
        health.create("probe", SELECTED);
        app(CHECKED);
        reportHealthyOn("1.0.0");
        awaitSuccess("1.0.0");
    }

    /** Publishes a tag for a {@link #checkedApp} and has "probe" fail its bake. */
    KubeObject failRelease(String tag) {
        flux.publish(APP, tag);
        awaitReset(tag);
        reportError("probe");
        return awaitBake(tag, "Failed");
    }

    protected void offer(String tag) {
        flux.imagePolicy(APP);
        flux.publish(APP, tag);
    }

    /** Publishes a tag and waits until the Rollout has seen it. */
    protected KubeObject discover(String tag) {
        flux.publish(APP, tag);
        return await(r -> r.strings("status.availableReleases", "tag").contains(tag));
    }

    /** Creates or changes a gate. The Rollout may not have seen it yet. */
    void gate(String name, String rollout, String fields) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata: {name: %s}
                spec: {rolloutRef: {name: %s}, %s}
                """.formatted(name, rollout, fields));
    }

    void freeze() {
        ns.apply(FREEZE);
    }

    void closeGate() {
        gate("approval", APP, "passing: false");
        await(r -> r.strings("status.gates", "passing").contains("false"));
    }

    /** Sets annotations, named without their prefix, in one write. */
    void request(Map<String, String> annotations) {
        Map<String, String> prefixed = new HashMap<>();
        annotations.forEach((name, value) -> prefixed.put(PREFIX + name, value));
        ns.patch("Rollout", APP, "metadata: {annotations: %s}".formatted(Json.of(prefixed)));
    }

    KubeObject awaitRequestsRemoved() {
        return await(r -> r.map("metadata.annotations").isEmpty() && !r.has("status.spentAnnotations"));
    }

    protected void changeSpec(String field) {
        ns.patch("Rollout", APP, "spec: {%s}".formatted(field));
    }

    /** Changes {@code history[0]} as another program would. */
    void editCurrent(Map<String, Object> fields) {
        String patch = Json.of(fields.entrySet().stream()
                .map(field ->
                        Map.of("op", "add", "path", "/status/history/0/" + field.getKey(), "value", field.getValue()))
                .toList());
        cluster.kubectl("patch", "rollout", APP, "-n", ns.name(), "--subresource=status", "--type=json", "-p", patch)
                .orThrow();
    }

    protected void reportHealthyOn(String tag) {
        awaitReset(tag);
        health.healthy("probe");
    }

    /** Returns in a later second than the error's, so that the error is before the cutoff of whatever follows. */
    void reportError(String check) {
        awaitSecondAfter(health.unhealthy(check, "too many 500s")
                .instant("status.lastErrorTime")
                .orElseThrow());
    }

    /** Waits until the tag is written and "probe" has been asked to report on it. */
    protected void awaitReset(String tag) {
        awaitWritten(APP, tag);
        health.awaitReset("probe");
    }

    KubeObject awaitWritten(String rollout, String tag) {
        return ns.await(
                "Rollout",
                rollout,
                r -> current(r).string("version.tag").equals(tag) && !current(r).has("awaitingTargets"));
    }

    protected KubeObject await(Predicate<KubeObject> test) {
        return ns.await("Rollout", APP, test);
    }

    protected KubeObject awaitBake(String tag, String status) {
        return await(r -> current(r).string("version.tag").equals(tag)
                && current(r).string("bakeStatus").equals(status));
    }

    protected KubeObject awaitSuccess(String tag) {
        return await(r -> current(r).string("version.tag").equals(tag)
                && r.condition("Ready").isTrue());
    }

    protected KubeObject awaitNotReady(String reason) {
        return await(r ->
                r.condition("Ready").isFalse() && r.condition("Ready").reason().equals(reason));
    }

    protected void awaitTargetTag(String tag) {
        ns.await("OCIRepository", APP, target -> target.string("spec.ref.tag").equals(tag));
    }

    protected void awaitEvent(String rollout, String reason) {
        Wait.until("the event " + reason)
                .untilAsserted(() -> assertThat(eventReasons(rollout)).contains(reason));
    }

    /** The assertions hold for two seconds, and still do once the controller has shown that it decided again. */
    protected void keeps(Consumer<KubeObject> assertions) {
        keeps(Duration.ofSeconds(2), assertions);
    }

    protected void keeps(Duration time, Consumer<KubeObject> assertions) {
        ns.consistently("Rollout", APP, time, assertions);
        awaitDecision();
        ns.consistently("Rollout", APP, Duration.ZERO, assertions);
    }

    /** Edits a field that changes no decision, and waits until the controller has been over that generation. */
    protected KubeObject awaitDecision() {
        long count = ns.get("Rollout", APP).number("spec.availableReleasesMinCount");
        changeSpec("availableReleasesMinCount: " + (count + 1));
        return await(r -> r.number("status.observedGeneration") == r.number("metadata.generation"));
    }

    protected String targetTag() {
        return ns.get("OCIRepository", APP).string("spec.ref.tag");
    }

    protected List<String> eventReasons(String rollout) {
        return ns.events(rollout).stream().map(event -> event.string("reason")).toList();
    }

    /** The controller's requests in this namespace. */
    protected List<AuditLog.Request> requests() {
        return cluster.audit().ofController().stream()
                .filter(request -> request.namespace().equals(ns.name()))
                .toList();
    }

    long writesTo(String resource) {
        return requests().stream()
                .filter(request -> request.isWrite() && request.resource().equals(resource))
                .count();
    }

    static void awaitSecondAfter(Instant stamp) {
        Wait.until("the second after " + stamp).until(() -> Instant.now().isAfter(stamp.plusSeconds(1)));
    }

    protected static KubeObject current(KubeObject rollout) {
        return rollout.at("status.history[0]");
    }

    /** The deployed tags, newest first. */
    protected static List<String> history(KubeObject rollout) {
        return rollout.strings("status.history", "version.tag");
    }

    protected static String blockers(KubeObject rollout) {
        return String.join("\n", rollout.strings("status.blockers", "message"));
    }
}
