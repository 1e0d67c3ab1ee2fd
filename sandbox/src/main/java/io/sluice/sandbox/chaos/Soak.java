package io.sluice.sandbox.chaos;

import io.sluice.sandbox.AuditLog;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SandboxException;
import io.sluice.sandbox.Wait;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.awaitility.core.ConditionTimeoutException;

/** Runs rounds of faults under a workload, on a cluster of its own, and has the outcome judged. */
final class Soak {

    /**
     * @param length when to start no further fault; the first round is always whole
     * @param pace the time between two moves of the workload
     * @param window see {@link Verdict#on}
     */
    record Settings(long seed, Duration length, Duration pace, Duration window) {}

    /** @param mishap why the run ended early, such as a step that the controller never took */
    record Outcome(
            List<String> faults, Verdict verdict, List<ProcessFaults.Failover> failovers, Optional<String> mishap) {
        boolean passed() {
            return verdict.violations().isEmpty() && mishap.isEmpty();
        }
    }

    /** The script returns what it did, in a few words. */
    private record Fault(String name, Supplier<String> script) {}

    /** Faults that strike side by side, as they mostly wait and concern different apps. */
    private record Strike(List<Fault> faults) {
        Strike(String name, Supplier<String> script) {
            this(List.of(new Fault(name, script)));
        }

        List<String> names() {
            return faults.stream().map(Fault::name).toList();
        }

        /** Ends only when every script has. */
        List<String> run() {
            try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
                List<CompletableFuture<String>> running = faults.stream()
                        .map(fault -> CompletableFuture.supplyAsync(fault.script(), threads))
                        .toList();
                return running.stream().map(CompletableFuture::join).toList();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }

    private final Settings settings;
    private final Scene scene;
    private final Consumer<String> progress;
    private final ProcessFaults processFaults;
    private final List<String> struck = new ArrayList<>();
    private final List<Checkpoint> checkpoints = new ArrayList<>();

    private Soak(Settings settings, Scene scene, Consumer<String> progress) {
        this.settings = settings;
        this.scene = scene;
        this.progress = progress;
        processFaults = new ProcessFaults(scene);
    }

    static Outcome run(Settings settings, Consumer<String> progress) {
        var random = new Random(settings.seed());
        try (Cluster cluster = Sandbox.start(AuditLog.Detail.CHANGES)) {
            // First, so that a cluster with no audit log is turned down before any work.
            AuditLog audit = cluster.audit();
            ClusterFaults.loosenGateSchema(cluster);
            Namespace shop = cluster.createNamespace("shop");
            Namespace lab = cluster.createNamespace("lab");
            try (var proxy = new FaultProxy(cluster.credentials());
                    var prometheus = new Prometheus(cluster);
                    var replicas = new Replicas(cluster, proxy, prometheus);
                    var workload =
                            new Workload(cluster, prometheus, shop, new Random(random.nextLong()), settings.pace())) {
                replicas.logFiles().forEach(log -> progress.accept("Log: " + log));
                var scene = new Scene(
                        cluster,
                        proxy,
                        prometheus,
                        replicas,
                        workload,
                        baits(lab),
                        App.plain(lab, "probe"),
                        App.plain(shop, "bystander"),
                        DeliveryApps.in(cluster.createNamespace("delivery")),
                        settings.window(),
                        random,
                        new ArrayList<>());
                return new Soak(settings, scene, progress).run(audit);
            }
        }
    }

    private static Map<WriteKind, App> baits(Namespace lab) {
        Map<WriteKind, App> baits = new EnumMap<>(WriteKind.class);
        for (WriteKind kind : WriteKind.values()) {
            String name = kind.words().replace(' ', '-');
            baits.put(kind, kind == WriteKind.CHECK_RESET ? App.checked(lab, name) : App.plain(lab, name));
        }
        return baits;
    }

    private Outcome run(AuditLog audit) {
        Optional<String> mishap = Optional.empty();
        try {
            strike();
        } catch (SandboxException | ConditionTimeoutException | UncheckedIOException e) {
            mishap = Optional.of(String.valueOf(e.getMessage()));
        }
        Outcome outcome = new Outcome(
                List.copyOf(struck), Verdict.on(evidence(audit), settings.window()), processFaults.failovers(), mishap);
        if (!outcome.passed()) {
            Path copy = Project.file("sandbox/target/logs/chaos-%d-audit.log".formatted(settings.seed()));
            audit.copyTo(copy);
            progress.accept("Audit log: " + copy);
        }
        return outcome;
    }

    /** With the replicas ended, the proxy's notes and the audit log are about the same requests. */
    private Evidence evidence(AuditLog audit) {
        scene.replicas().close();
        // Taken first, as the server audits a write before the proxy has all of its answer.
        List<Evidence.Exchange> exchanges = scene.proxy().exchanges();
        return new Evidence(
                audit.changes(),
                exchanges,
                scene.gaps(),
                checkpoints,
                scene.prometheus().samples(),
                scene.prometheus().badReleases());
    }

    private void strike() {
        List<Strike> round = strikes();
        scene.replicas().leader();
        settle("the start", true);
        Instant began = Instant.now();
        for (int i = 0; i < round.size() || !isOver(began); i++) {
            if (i % round.size() == 0) {
                Collections.shuffle(round, scene.random());
            }
            Strike strike = round.get(i % round.size());
            long second = Duration.between(began, Instant.now()).toSeconds();
            List<String> names = strike.names();
            struck.addAll(names);
            List<String> accounts = scene.workload().during(strike::run);
            for (int j = 0; j < names.size(); j++) {
                progress.accept("%5d s  %-20s %s".formatted(second, names.get(j), accounts.get(j)));
            }
            settle(String.join(", ", names), false);
        }
        settle("the last fault", true);
    }

    private boolean isOver(Instant began) {
        return Instant.now().isAfter(began.plus(settings.length()));
    }

    private List<Strike> strikes() {
        var delivery = new DeliveryFaults(scene);
        var gatekeeper = new GatekeeperFaults(scene);
        var network = new NetworkFaults(scene);
        var cluster = new ClusterFaults(scene);
        return new ArrayList<>(List.of(
                new Strike("kill -9", processFaults::kill),
                new Strike("kill -9", processFaults::kill),
                new Strike("SIGTERM", processFaults::terminate),
                new Strike("paused leader", processFaults::pause),
                new Strike("stalled watch", network::stallWatch),
                new Strike("410", network::expireWatches),
                new Strike("429", network::throttle),
                new Strike("500", network::fail),
                new Strike("rotated token", network::rotateToken),
                new Strike("API server restart", cluster::restartApiServer),
                new Strike("CRD removed", cluster::removeScheduleCrd),
                new Strike("Flux CRD removed", cluster::removeTargetCrd),
                new Strike("undecodable object", cluster::storeUndecodableGate),
                new Strike("namespace deleted", cluster::deleteNamespace),
                new Strike(List.of(
                        new Fault("shard killed", delivery::killShard),
                        new Fault("gatekeeper killed", gatekeeper::kill),
                        new Fault("refused write", delivery::refuseTargetWrite))),
                new Strike(List.of(
                        new Fault("gatekeeper cut off", gatekeeper::cutOff),
                        new Fault("Prometheus outage", delivery::failPrometheus),
                        new Fault("stage backed out", delivery::backOutOfStage),
                        new Fault("status dropped", delivery::dropStatus)))));
    }

    /** Changes nothing while it waits: a new tag would wake a Rollout that the controller had forgotten. */
    private void settle(String after, boolean awaitsBakes) {
        Namespace everywhere = scene.cluster().everywhere();
        Instant end = Instant.now().plus(Wait.TIMEOUT);
        Checkpoint last = Wait.until("the patience for " + after + " ends")
                .atMost(Wait.TIMEOUT.multipliedBy(2))
                .pollInterval(Duration.ofMillis(500))
                .until(
                        () -> Checkpoint.take(after, awaitsBakes, everywhere),
                        taken -> taken.debts().isEmpty() || Instant.now().isAfter(end));
        checkpoints.add(last);
        if (!last.debts().isEmpty()) {
            throw new SandboxException("The controller did not come to rest after " + after);
        }
        scene.replicas().leader();
    }
}
