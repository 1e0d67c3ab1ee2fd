package io.sluice.sandbox.chaos;

import io.sluice.sandbox.AuditLog;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes up the evidence of a run. It begins with replica "a" leading, and 1.0.0 of "app" deployed and written. */
final class Story {
    static final Duration WINDOW = Duration.ofSeconds(2);
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final List<AuditLog.Change> changes = new ArrayList<>();
    private final List<Evidence.Exchange> exchanges = new ArrayList<>();
    private final List<Evidence.Gap> gaps = new ArrayList<>();
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final List<Evidence.Sample> samples = new ArrayList<>();
    private final Set<Release> bad = new HashSet<>();
    private final Map<String, Rollout> rollouts = new HashMap<>();
    private Instant now = START;
    private Duration delay = Duration.ZERO;
    private String app = "app";
    private String shown = "";

    private record Entry(int id, String tag, String fields, String bake) {
        String yaml() {
            return "{id: %d, version: {tag: %s}, %s, bakeStatus: %s}".formatted(id, tag, fields, bake);
        }
    }

    private static final class Rollout {
        private final Map<String, String> annotations = new HashMap<>();
        private final Map<String, String> labels = new HashMap<>();
        private final List<Entry> history = new ArrayList<>();
        private final List<String> known = new ArrayList<>();
        private String spec = "";
        private int uid;
    }

    Story() {
        leads("a")
                .push("1.0.0")
                .begins("1.0.0")
                .writes("a", "1.0.0")
                .bake("Succeeded")
                .after(10);
    }

    Story after(int seconds) {
        now = now.plusSeconds(seconds);
        return this;
    }

    /** What follows is about that app. */
    Story on(String name) {
        app = name;
        return this;
    }

    /** Takes effect with the Rollout's next write. */
    Story spec(String fields) {
        rollout().spec = fields;
        return this;
    }

    Story movesToBlue() {
        rollout().labels.put(Role.SHARD_LABEL, "blue");
        return rollout("", "rollouts");
    }

    Story appliedAnew() {
        rollout().history.clear();
        rollout().uid++;
        return rollout("", "rollouts");
    }

    Story spoiled(String tag) {
        bad.add(new Release("shop/" + app, tag));
        return this;
    }

    /** Prometheus gives that many such answers, a second apart. */
    Story answers(int count, Evidence.Sample.Answer answer, String tag) {
        for (int i = 0; i < count; i++) {
            after(1);
            samples.add(new Evidence.Sample(new Release("shop/" + app, tag), now, answer));
        }
        return this;
    }

    Story dependency(boolean ready) {
        return store("", "patch", Dependency.SLICES, app, "endpoints: [{conditions: {ready: %s}}]".formatted(ready));
    }

    Story gatekeeperSays(String ready) {
        return store(
                "gatekeeper-1",
                "patch",
                Dependency.GATES + "/status",
                app,
                "status: {conditions: [{type: Ready, status: '%s'}]}".formatted(ready));
    }

    /** The next write was sent that long ago, and held by the proxy. */
    Story heldFor(int seconds) {
        delay = Duration.ofSeconds(seconds);
        return this;
    }

    Story leads(String replica) {
        return store(replica, "update", "leases", "lease", "spec: {holderIdentity: someone}");
    }

    Story resigns(String replica) {
        return store(replica, "update", "leases", "lease", "spec: {}");
    }

    Story push(String tag) {
        rollout().known.add(tag);
        return store("", "patch", "imagepolicies/status", app, "status: {latestRef: {tag: %s}}".formatted(tag));
    }

    Story gate(String spec) {
        return store("", "patch", Hold.GATES, "gate-1", "spec: {rolloutRef: {name: app}, %s}".formatted(spec));
    }

    Story freeze(String name) {
        return store(
                "",
                "create",
                Hold.FREEZES,
                "freeze-2",
                "spec: {rolloutSelector: {matchLabels: {app: %s}}}".formatted(name));
    }

    Story thaw() {
        return store("", "delete", Hold.FREEZES, "freeze-2", "status: Success");
    }

    Story reportsClosed(String replica, String gate) {
        shown = ", gates: [{name: %s, passing: false}]".formatted(gate);
        rollout(replica, "rollouts/status");
        shown = "";
        return this;
    }

    Story deploys(String replica, String tag) {
        return records(replica, nextId(), tag, "cause: Automatic");
    }

    Story bypasses(String tag) {
        return records("a", nextId(), tag, "cause: Automatic, message: bypassing gates");
    }

    Story forces(String tag) {
        return records("a", nextId(), tag, "cause: Force");
    }

    /** Records an automatic deploy whose bake has yet to end. */
    Story begins(String tag) {
        rollout().history.addFirst(new Entry(nextId(), tag, "cause: Automatic, awaitingTargets: true", "Deploying"));
        return rollout("a", "rollouts/status");
    }

    Story withdraws() {
        rollout().history.removeFirst();
        return rollout("a", "rollouts/status");
    }

    /** One write takes the newest entry out, and gives its number to another tag. */
    Story swapsFor(String tag) {
        rollout().history.removeFirst();
        return begins(tag);
    }

    /** One write ends the bake, and records the next deploy. */
    Story endsAndRecords(String status, String tag, String cause) {
        setBake(status);
        rollout().history.addFirst(new Entry(nextId(), tag, "cause: " + cause, "Deploying"));
        return rollout("a", "rollouts/status");
    }

    Story records(String replica, int entryId, String tag, String fields) {
        rollout().history.addFirst(new Entry(entryId, tag, fields, "Succeeded"));
        return rollout(replica, "rollouts/status");
    }

    Story bake(String status) {
        setBake(status);
        return rollout("a", "rollouts/status");
    }

    Story writes(String replica, String tag) {
        return store(replica, "patch", "ocirepositories", app, "spec: {ref: {tag: '%s'}}".formatted(tag));
    }

    Story ask(Request request, String value) {
        rollout().annotations.put(request.annotation(), value);
        return rollout("", "rollouts");
    }

    Story removes(Request request) {
        rollout().annotations.remove(request.annotation());
        return rollout("a", "rollouts");
    }

    Story relists(String replica, String resource) {
        return exchange(replica, Evidence.Exchange.Verb.RELIST, resource, true);
    }

    Story watches(String replica, String resource, boolean accepted) {
        return exchange(replica, Evidence.Exchange.Verb.WATCH, resource, accepted);
    }

    Story unauditedWrite(boolean accepted) {
        return exchange("a", Evidence.Exchange.Verb.WRITE, "rollouts", accepted);
    }

    Story stall(String replica, String resource, int seconds) {
        gaps.add(new Evidence.Gap(replica, Set.of(resource), now, now.plusSeconds(seconds)));
        return this;
    }

    /** Takes a checkpoint of the Rollout as last written, with a policy and a target that agree with it. */
    Story rests() {
        KubeObject rollout = changes.reversed().stream()
                .filter(change -> change.request().resource().equals("rollouts"))
                .findFirst()
                .orElseThrow()
                .object();
        String tag = rollout.string("status.history[0].version.tag");
        List<KubeObject> agreeing = List.of(KubeObject.parse(
                "{metadata: {namespace: shop, name: %1$s}, spec: {ref: {tag: %2$s}}, status: {latestRef: {tag: %2$s}}}"
                        .formatted(app, tag)));
        checkpoints.add(
                new Checkpoint("a fault", true, List.of(rollout), agreeing, agreeing, List.of(), List.of(), List.of()));
        return this;
    }

    Verdict verdict() {
        return Verdict.on(new Evidence(changes, exchanges, gaps, checkpoints, samples, bad), WINDOW);
    }

    private Rollout rollout() {
        return rollouts.computeIfAbsent(app, name -> new Rollout());
    }

    private int nextId() {
        return rollout().history.isEmpty() ? 1 : rollout().history.getFirst().id() + 1;
    }

    private void setBake(String status) {
        Entry entry = rollout().history.getFirst();
        rollout()
                .history
                .set(
                        0,
                        new Entry(
                                entry.id(),
                                entry.tag(),
                                entry.fields().replace(", awaitingTargets: true", ""),
                                status));
    }

    private Story rollout(String replica, String resource) {
        Rollout rollout = rollout();
        return store(
                replica,
                "patch",
                resource,
                app,
                "spec: {%s}, status: {history: %s, availableReleases: %s%s}"
                        .formatted(
                                rollout.spec,
                                rollout.history.stream().map(Entry::yaml).toList(),
                                rollout.known.stream()
                                        .map(tag -> "{tag: " + tag + "}")
                                        .toList(),
                                shown));
    }

    private Story store(String replica, String verb, String path, String name, String fields) {
        String[] parts = (path + "/").split("/", -1);
        String auditId = "write-" + changes.size();
        now = now.plusMillis(10);
        if (!replica.isEmpty()) {
            exchanges.add(new Evidence.Exchange(
                    auditId, replica, Evidence.Exchange.Verb.WRITE, parts[0], now.minus(delay), now));
        }
        delay = Duration.ZERO;
        KubeObject object = KubeObject.parse(
                "{metadata: {namespace: shop, name: %s, resourceVersion: '%d', uid: '%d', labels: %s, annotations: %s}, %s}"
                        .formatted(
                                name,
                                changes.size() + 1,
                                rollout().uid,
                                Json.of(rollout().labels),
                                Json.of(rollout().annotations),
                                fields));
        changes.add(new AuditLog.Change(
                auditId,
                new AuditLog.Request(verb, parts[0], parts[1], "shop", name, 200, now, ""),
                now.plusMillis(1),
                object));
        return this;
    }

    private Story exchange(String replica, Evidence.Exchange.Verb verb, String resource, boolean accepted) {
        now = now.plusMillis(10);
        exchanges.add(
                new Evidence.Exchange("call-" + exchanges.size(), replica, verb, resource, now, accepted ? now : null));
        return this;
    }
}
