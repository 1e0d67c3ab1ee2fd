package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * The processes, which reach the cluster through the proxy: a leader and a standby for the main shard, one controller
 * for the other shard, and a gatekeeper. The controllers share one ServiceAccount token in a file.
 */
final class Replicas implements AutoCloseable {
    /** In place of the shipped two minutes, so that a stalled watch is noticed within a short run. */
    static final Duration WATCH_DEADLINE = Duration.ofSeconds(10);

    /** One process. Its replacement has another name. */
    record Replica(String name, Service service) {
        Role role() {
            return Role.of(name);
        }
    }

    private final Cluster cluster;
    private final FaultProxy proxy;
    private final List<Replica> running = new CopyOnWriteArrayList<>();
    private final AtomicInteger started = new AtomicInteger();
    private String token = "";

    Replicas(Cluster cluster, FaultProxy proxy, Prometheus prometheus) {
        this.cluster = cluster;
        this.proxy = proxy;
        renewToken();
        cluster.writeFile(
                "gatekeeper.token",
                cluster.credentials(Sandbox.NAMESPACE, Sandbox.GATEKEEPER).token());
        for (Role shard : List.of(Role.MAIN, Role.MAIN, Role.BLUE)) {
            String selector = shard == Role.MAIN ? "!" + Role.SHARD_LABEL : Role.SHARD_LABEL + "=" + shard.word();
            launch(
                    shard,
                    Sandbox.controller(cluster)
                            .env("PROMETHEUS_URL", prometheus.url())
                            .arguments(
                                    "--watch-label-selector=" + selector,
                                    "--kubernetes.informer.client-read-timeout=" + WATCH_DEADLINE.toSeconds() + "s"));
        }
        launch(Role.GATEKEEPER, Sandbox.gatekeeper(cluster).service());
    }

    List<Path> logFiles() {
        return running.stream().map(replica -> replica.service().logFile()).toList();
    }

    /** Waits until all follow the cluster, and one leads the main shard. */
    Replica leader() {
        running.forEach(replica -> replica.service().awaitReady());
        return Wait.until("one replica leads")
                .until(() -> inRole(Role.MAIN).filter(Replicas::leads).toList(), leaders -> leaders.size() == 1)
                .getFirst();
    }

    /** Waits for the other replica to lead, and returns it. */
    Replica awaitSuccessor(Replica leader) {
        Replica standby = inRole(Role.MAIN)
                .filter(replica -> !replica.equals(leader))
                .findFirst()
                .orElseThrow();
        awaitLead(standby);
        return standby;
    }

    /** The process of a role that has no standby. */
    Replica only(Role role) {
        return inRole(role).findFirst().orElseThrow();
    }

    /** Kills the process of a role that has no standby, and waits until a new one has its Lease. */
    void killAndReplace(Role role) {
        Replica doomed = only(role);
        doomed.service().kill();
        replace(doomed);
        awaitLead(only(role));
    }

    /** Starts a new process in place of one that has ended. */
    void replace(Replica ended) {
        running.remove(ended);
        launch(ended.role(), ended.service());
        ended.service().awaitReady();
    }

    String token() {
        return token;
    }

    /** Puts a new token into the file, as the kubelet does. */
    void renewToken() {
        token = cluster.credentials(Sandbox.NAMESPACE, Sandbox.CONTROLLER).token();
        cluster.writeFile("controller.token", token);
    }

    @Override
    public void close() {
        running.forEach(replica -> replica.service().close());
    }

    private Stream<Replica> inRole(Role role) {
        return running.stream().filter(replica -> replica.role() == role);
    }

    private void launch(Role role, Service service) {
        String name = role.word() + "-" + started.incrementAndGet();
        Path kubeconfig = cluster.writeFile(name + ".kubeconfig", """
                current-context: proxy
                contexts: [{name: proxy, context: {cluster: proxy, user: service}}]
                clusters: [{name: proxy, cluster: {server: "%s"}}]
                users: [{name: service, user: {tokenFile: %s.token}}]
                """.formatted(
                        proxy.listenFor(name), role == Role.GATEKEEPER ? "gatekeeper" : "controller"));
        running.add(new Replica(
                name, service.env("KUBECONFIG", kubeconfig.toString()).launch()));
    }

    private static void awaitLead(Replica replica) {
        Wait.until(replica.name() + " takes over")
                .pollInterval(Duration.ofMillis(300))
                .until(() -> leads(replica));
    }

    private static boolean leads(Replica replica) {
        return replica.service()
                .get("metrics", "/metrics")
                .body()
                .lines()
                .anyMatch(line -> line.matches("sluice_leader\\b.* 1\\.0"));
    }
}
