package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SandboxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The people and programs that carry on during the faults: seeded moves on a few apps, and a health monitor. */
final class Workload implements AutoCloseable {
    private static final int SIMPLE_APPS = 4;
    private static final Duration BAKE = Duration.ofSeconds(4);
    private static final int RECENT_TAGS = 4;
    private static final Duration MONITOR_PERIOD = Duration.ofMillis(400);

    private enum Move {
        PUSH(4),
        PUSH_BAD(2),
        GATE(2),
        FREEZE(2),
        ANNOTATE(4),
        /** What that is depends on the app. */
        DISTURB(3);

        private final int weight;

        Move(int weight) {
            this.weight = weight;
        }
    }

    private static final List<Move> DECK = Stream.of(Move.values())
            .flatMap(move -> Collections.nCopies(move.weight, move).stream())
            .toList();

    private final Cluster cluster;
    private final Prometheus prometheus;
    private final Random random;
    private final List<App> apps = new ArrayList<>();
    private final List<App> measured;
    private final App dependent;
    private final Dependency dependency;
    private final Set<String> failing = new HashSet<>();
    /** Fair, so that a workload which has fallen behind cannot keep a fault waiting. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("workload").factory());
    private final List<ScheduledFuture<?>> routines = new ArrayList<>();
    private volatile boolean resting = true;

    Workload(Cluster cluster, Prometheus prometheus, Namespace namespace, Random random, Duration pace) {
        this.cluster = cluster;
        this.random = random;
        this.prometheus = prometheus;
        for (int i = 0; i < SIMPLE_APPS; i++) {
            apps.add(i % 2 == 0 ? App.checked(namespace, "app-" + i) : App.plain(namespace, "app-" + i));
        }
        App staging = App.measured(namespace, "staging", BAKE, Role.BLUE, Role.MAIN);
        measured = List.of(staging, App.measured(namespace, "measured", BAKE, Role.MAIN, Role.BLUE));
        dependency = new Dependency(namespace, "dependent");
        dependent = App.dependent(namespace, "dependent");
        apps.addAll(measured);
        apps.add(staging.nextStage("production"));
        apps.add(dependent);
        every(MONITOR_PERIOD, this::monitor);
        every(pace, this::move);
    }

    /** Only for use while it is {@link #suspended}. */
    List<App> apps() {
        return apps;
    }

    /** Makes moves for as long as the steps take. The monitor goes on afterwards, so that bakes can end. */
    <T> T during(Supplier<T> steps) {
        resting = false;
        T result = steps.get();
        suspended(() -> resting = true);
        for (ScheduledFuture<?> routine : routines) {
            if (routine.isDone()) {
                throw new SandboxException("The workload failed: " + routine.exceptionNow(), routine.exceptionNow());
            }
        }
        return result;
    }

    /** Makes no request at all for as long as the steps take. */
    void suspended(Runnable steps) {
        turn.lock();
        try {
            steps.run();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        thread.close();
    }

    private void every(Duration period, Runnable routine) {
        routines.add(
                thread.scheduleWithFixedDelay(() -> suspended(routine), 0, period.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** Always draws three numbers, so that a seed gives the same moves however the cluster answers. */
    private void move() {
        if (resting) {
            return;
        }
        App app = apps.get(random.nextInt(apps.size()));
        Move move = DECK.get(random.nextInt(DECK.size()));
        int choice = random.nextInt(1000);
        switch (move) {
            case PUSH -> app.push();
            case PUSH_BAD -> pushBad(app, choice);
            case GATE -> toggle(app, App.HoldKind.GATE, choice);
            case FREEZE -> toggle(app, App.HoldKind.FREEZE, choice);
            case ANNOTATE -> annotate(app, choice);
            case DISTURB -> disturb(app, choice);
        }
    }

    private void pushBad(App app, int choice) {
        if (measured.contains(app)) {
            app.pushBad(prometheus, Duration.ofSeconds(choice % 3));
        } else {
            failing.add(app.key());
            app.push();
        }
    }

    /** Takes its dependency down or brings it up, keeps its check from seeing, or moves it to a shard. */
    private void disturb(App app, int choice) {
        if (app.equals(dependent)) {
            dependency.setReady(choice % 2 == 0);
        } else if (measured.contains(app) && choice % 4 > 0) {
            prometheus.failFor(app, Duration.ofSeconds(choice % 4));
        } else {
            app.moveTo(choice % 3 == 0 ? Role.BLUE : Role.MAIN);
        }
    }

    /** Opens more readily than it closes, or little would ever deploy. */
    private static void toggle(App app, App.HoldKind kind, int choice) {
        if (app.isHeldBy(kind)) {
            app.open(kind);
        } else if (choice % 2 == 0) {
            app.close(kind);
            app.push();
        }
    }

    private void annotate(App app, int choice) {
        KubeObject rollout = app.rollout();
        // A bad release that is forced may bake in recovery mode, which never ends.
        Set<Release> bad = prometheus.badReleases();
        List<String> known = rollout.strings("status.availableReleases", "tag").stream()
                .filter(tag -> !bad.contains(new Release(app.key(), tag)))
                .toList();
        // The manual warns that an annotation is dropped if it is set again before the controller has seen its removal.
        if (known.isEmpty()
                || !rollout.map("metadata.annotations").isEmpty()
                || rollout.has("status.spentAnnotations")) {
            return;
        }
        if (rollout.string("status.history[0].bakeStatus").equals("Failed") && !measured.contains(app)) {
            app.ask(choice % 2 == 0 ? Request.RETRY : Request.UNBLOCK_FAILED, "true");
        } else if (rollout.has("status.blockers[0]") && choice % 4 != 0) {
            app.ask(Request.BYPASS_GATES, app.latest());
        } else {
            // An old tag may be pruned before the controller looks, and would then hold the Rollout for good.
            app.ask(Request.FORCE_DEPLOY, known.reversed().get(choice % Math.min(known.size(), RECENT_TAGS)));
        }
    }

    /** Answers each reset: with an error if the app was given a bad release, and an error passes at the next look. */
    private void monitor() {
        for (KubeObject check : cluster.everywhere().list("HealthCheck")) {
            if (check.has("spec.promql")) {
                continue;
            }
            var writer = new HealthWriter(cluster.namespace(check.namespace()));
            String status = check.string("status.status");
            if (status.equals("Pending") && failing.remove(Keys.of(check))) {
                writer.unhealthy(check.name(), "too many errors");
            } else if (!status.equals("Healthy")) {
                writer.healthy(check.name());
            }
        }
    }
}
