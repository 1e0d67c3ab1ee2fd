package io.sluice.sandbox.gate;

import static io.sluice.sandbox.gate.GateClient.expect;
import static io.sluice.sandbox.gate.Manifests.GET_DEPLOYMENTS;
import static io.sluice.sandbox.gate.Manifests.deployment;
import static io.sluice.sandbox.gate.Manifests.deploymentCheck;
import static io.sluice.sandbox.gate.Manifests.gate;
import static io.sluice.sandbox.gate.Manifests.readyRelease;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Answer;
import io.sluice.sandbox.Caller;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What callers cost the API server and each other. The limits are lowered, so that little load reaches them. */
class GatekeeperLoadIT extends OwnGatekeeper {
    /** So low that any flood that ends within its timeout has gone over it, however slow the machine. */
    private static final int REQUESTS_PER_SECOND = 5;

    private static final int MAX_WAITS = 8;

    @Override
    void configure(Gatekeeper unstarted) {
        unstarted
                .env("GATEKEEPER_REQUESTS_PER_SECOND", String.valueOf(REQUESTS_PER_SECOND))
                .env("GATEKEEPER_MAX_WAITS", String.valueOf(MAX_WAITS));
    }

    @Test
    void neverPassesADependencyThatWasJustScaledDown() {
        Namespace ns = newNamespace();
        ns.apply(gate("app", deploymentCheck("db")));
        // Enough accounts that none makes more requests than its burst of 25.
        List<Caller> hooks = IntStream.range(0, 13)
                .mapToObj(i -> Caller.create(ns, "hook-" + i, GET_DEPLOYMENTS))
                .toList();

        for (int round = 0; round < 100; round++) {
            Caller hook = hooks.get(round % hooks.size());
            reportOneAvailable(ns, ns.apply(deployment("db", 1)));
            expect(200, client.check(hook, "app", "wait=30s"));
            // Its reads may begin before the change, so the later request must not share them.
            CompletableFuture<Answer> earlier = client.checkAsync(hook, "app");

            KubeObject scaled = ns.apply(deployment("db", 0));
            if (round % 2 == 0) {
                // The real controller, too, acknowledges the generation before the pod has gone.
                reportOneAvailable(ns, scaled);
            }

            expect(409, client.check(hook, "app"));
            assertThat(earlier.join().status()).isIn(200, 409);
        }
    }

    @Test
    void holdingAKnownCallerCostsNoRequest() {
        Caller hook = newTenant();
        expect(409, client.check(hook, "shut"));

        Instant start = Instant.now();
        Traffic.flood(20, i -> client.check(hook, "shut")).join().forEach(answer -> expect(409, answer));

        assertThat(Traffic.workSince(cluster, start)).isEmpty();
    }

    @Test
    void everyPassReadsTheGateAndItsDependencyAfresh() {
        Caller hook = newTenant();
        expect(200, client.check(hook, "open"));

        Instant start = Instant.now();
        IntStream.range(0, 5).forEach(i -> expect(200, client.check(hook, "open")));

        assertThat(Traffic.workSince(cluster, start))
                .noneMatch(request -> request.uri().contains("resourceVersion"))
                .extracting(request -> request.verb() + " " + request.resource())
                .filteredOn(Set.of("get gates", "get helmreleases")::contains)
                .hasSize(10);
    }

    @Test
    void aFloodingCallerIsSlowedAndNoOtherIs() {
        Caller greedy = newTenant();
        Caller modest = newTenant();
        // The limit is the account's, however many tokens it has.
        List<Caller> tokens = Stream.generate(() -> new Caller(
                        greedy.namespace(),
                        greedy.name(),
                        cluster.credentials(greedy.namespace(), greedy.name()).token()))
                .limit(8)
                .toList();

        Instant start = Instant.now();
        List<Answer> answers =
                servedThroughout(modest, Traffic.flood(600, i -> client.check(tokens.get(i % 8), "open")));
        long allowance = REQUESTS_PER_SECOND * (5 + secondsSince(start));

        assertThat(answers).extracting(Answer::status).containsOnly(200, 429);
        assertThat(answers.stream().filter(answer -> answer.status() == 200).count())
                .isLessThanOrEqualTo(allowance);
        assertThat(Traffic.since(cluster, start))
                .filteredOn(request -> request.resource().equals("helmreleases")
                        && request.namespace().equals(greedy.namespace()))
                .hasSizeLessThanOrEqualTo((int) allowance);
        client.await(greedy, "open", 200);
    }

    @Test
    void randomTokensCostFewReviewsAndKeepNoNewCallerOut() {
        Caller newcomer = newTenant();

        assertFewReviews(newcomer, () -> UUID.randomUUID().toString());
    }

    @Test
    void tokensWithAWrongSignatureCostFewReviewsAndKeepNoKnownCallerOut() {
        Caller known = newTenant();
        Caller later = newTenant();
        expect(200, client.check(known, "open"));
        String unsigned = known.token().substring(0, known.token().lastIndexOf('.') + 1);

        try {
            assertFewReviews(known, () -> unsigned + UUID.randomUUID());
        } finally {
            // New tokens from this address, the next test's too, are refused until its budget has refilled.
            client.await(later, "open", 200);
        }
    }

    @Test
    void oneNamespaceGetsHalfOfTheOpenWaits() {
        Caller first = newTenant();
        Caller second = newTenant();
        Caller third = newTenant();
        List<CompletableFuture<Answer>> waits = new ArrayList<>();

        for (Caller caller : List.of(first, second)) {
            IntStream.range(0, MAX_WAITS / 2).forEach(i -> waits.add(client.checkAsync(caller, "shut", "wait=60s")));
            client.awaitMetric("sluice_gate_open_waits", waits.size());
            expect(429, client.check(caller, "shut", "wait=60s"), "wait");
        }
        expect(429, client.check(third, "shut", "wait=60s"), "wait");
        expect(409, client.check(first, "shut"));
        expect(200, client.check(third, "open"));

        Stream.of(first, second).forEach(caller -> readyRelease(homeOf(caller), "queue"));
        waits.forEach(waiting -> expect(200, waiting.join()));
        client.awaitMetric("sluice_gate_open_waits", 0);
    }

    private void assertFewReviews(Caller honest, Supplier<String> tokens) {
        Instant start = Instant.now();
        List<Answer> answers = servedThroughout(
                honest, Traffic.flood(400, i -> client.check(new Caller("", "", tokens.get()), "open")));
        // A burst of 20, five a second, and the honest caller's own.
        long allowance = 20 + 6 * secondsSince(start);

        assertThat(answers).extracting(Answer::status).containsOnly(401, 429);
        assertThat(Traffic.since(cluster, start))
                .filteredOn(request -> request.resource().equals("tokenreviews"))
                .hasSizeBetween(1, (int) allowance);
    }

    private List<Answer> servedThroughout(Caller honest, CompletableFuture<List<Answer>> flood) {
        // The honest caller keeps under the limit.
        Wait.until("the flood ends").pollInterval(Duration.ofMillis(250)).until(() -> {
            boolean over = flood.isDone();
            expect(200, client.check(honest, "open"));
            return over;
        });
        return flood.join();
    }

    private static long secondsSince(Instant start) {
        return Duration.between(start, Instant.now()).toSeconds() + 1;
    }

    /** Stands in for the Deployment controller, which would take a minute over a hundred rounds. */
    private static void reportOneAvailable(Namespace ns, KubeObject deployment) {
        ns.patchStatus("Deployment", deployment.name(), """
                {observedGeneration: %d, replicas: 1, updatedReplicas: 1, readyReplicas: 1, availableReplicas: 1,
                 conditions: [{type: Available, status: "True", reason: MinimumReplicasAvailable}]}
                """.formatted(deployment.number("metadata.generation")));
    }
}
