package io.sluice.sandbox.demo;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.Plugin;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SandboxException;
import io.sluice.sandbox.Service;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.awaitility.core.ConditionTimeoutException;

/** The program behind {@code ./demo}. The sandbox cleans up when the JVM exits, however it gets there. */
public final class Demo {
    private static final List<Act> ACTS = List.of(
            new Act("A release deploys and bakes", ReleaseActs::deployAndBake),
            new Act("A freeze holds the next release", ReleaseActs::freeze),
            new Act("The freeze lifts", ReleaseActs::thaw),
            new Act("A bad release fails its bake and is rolled back", ReleaseActs::failBake),
            new Act("Pods crash-loop in mid-bake, and the release is rolled back with no metrics", CrashLoopAct::run),
            new Act("A good release soaks in staging, then reaches production", ReleaseActs::promote),
            new Act("A hook waits for the database", GateActs::awaitDatabase),
            new Act("A slower build is rolled back, and an equal one promoted", ExperimentActs::compareBuilds));

    private final Narrator narrator = new Narrator(System.out);

    private Demo() {}

    public static void main(String[] arguments) throws InterruptedException {
        boolean keep = List.of(arguments).equals(List.of("--keep"));
        if (!keep && arguments.length > 0) {
            System.err.println("Usage: ./demo [--keep]");
            System.exit(2);
        }
        try {
            new Demo().run(keep);
        } catch (SandboxException | ConditionTimeoutException | UncheckedIOException | AssertionError e) {
            if (!Sandbox.isExiting()) {
                System.err.println("\nThe demo failed. " + e.getMessage());
            }
            System.exit(1);
        }
    }

    private void run(boolean keep) throws InterruptedException {
        narrator.say("Starting a Kubernetes cluster on loopback...");
        try (Cluster cluster = Sandbox.start()) {
            Service controller = Sandbox.controller(cluster)
                    .env("POLLER_INTERVAL_MILLISECONDS", "1000")
                    .launch();
            Gatekeeper gatekeeper = Sandbox.gatekeeper(cluster).start();
            introduce(cluster, controller.awaitReady(), gatekeeper.service());
            var stage = new Stage(cluster, gatekeeper, new Shop(cluster, narrator), narrator);
            for (int i = 0; i < ACTS.size(); i++) {
                narrator.heading((i + 1) + ". " + ACTS.get(i).title());
                ACTS.get(i).script().accept(stage);
            }
            narrator.heading("$ kubectl get rollouts -n " + Shop.NAME);
            narrator.say(cluster.kubectl("get", "rollouts", "-n", Shop.NAME).orThrow());
            narrator.say(
                    "Every step happened, in %d s.".formatted(narrator.elapsed().toSeconds()));
            if (keep) {
                stayUp(cluster, gatekeeper);
            }
        }
    }

    private void introduce(Cluster cluster, Service controller, Service gatekeeper) {
        narrator.say("Real:      " + cluster.description() + "; `kubectl apply -k deploy`;");
        narrator.say("           the jars of the controller and the gatekeeper, under their shipped RBAC.");
        narrator.say(
                "Stand-ins: Flux, the health monitor, the hook Job, New Relic and the kubelet. No container runs.");
        narrator.say("Sped up:   an A/B test looks at its metrics every second, not every 30.");
        Path here = Path.of("").toAbsolutePath();
        narrator.say("Logs:      " + here.relativize(controller.logFile()));
        narrator.say("           " + here.relativize(gatekeeper.logFile()));
    }

    private void stayUp(Cluster cluster, Gatekeeper gatekeeper) throws InterruptedException {
        narrator.heading("The cluster and both services stay up until Ctrl-C. In another terminal:");
        narrator.say("export KUBECONFIG=" + cluster.kubeconfig(cluster.credentials()));
        narrator.say("curl -H \"Authorization: Bearer $(kubectl create token hook -n shop)\" '%s'"
                .formatted(gatekeeper.uri("/check?gate=shop")));
        narrator.say("export PATH=" + Plugin.LAUNCHER.getParent() + ":$PATH");
        narrator.say("kubectl-sluice status -A");
        narrator.heading(
                "The dashboard is at " + new Plugin(cluster).dashboard().address());
        new CountDownLatch(1).await();
    }
}
