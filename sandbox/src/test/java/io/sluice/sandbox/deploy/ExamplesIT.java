package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.HealthWriter;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.SystemTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each file in {@code deploy/examples} does what its header says. */
@SystemTest
class ExamplesIT {
    private static final Path FOLDER = Project.file("deploy/examples");
    private static final List<String> ROLLOUT_EXAMPLES = List.of(
            "oci-repository",
            "kustomization-variable",
            "shared-kustomization",
            "central-policy",
            "bake-time",
            "health-checks", // in FluxChecksIT
            "stages-with-rollback",
            "approval-gate");

    private final Cluster cluster;
    private final Namespace ns;
    private final Flux flux;

    ExamplesIT(Cluster cluster, Namespace ns, Flux flux) {
        this.cluster = cluster;
        this.ns = ns;
        this.flux = flux;
    }

    @Test
    void everyExampleIsTestedHere() throws IOException {
        Stream<String> tested = Stream.concat(
                ROLLOUT_EXAMPLES.stream(),
                Arrays.stream(ScheduleExample.values()).map(ScheduleExample::fileName));

        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.filter(file -> !Set.of(GateExample.FOLDER, ExperimentExamplesIT.FOLDER)
                                    .contains(file))
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(
                            tested.map(name -> name + ".yaml").toList());
        }
    }

    @Test
    void releasesReachAnOciRepository() throws IOException {
        ns.apply(read("oci-repository"));

        for (String tag : List.of("1.0.0", "1.1.0")) {
            flux.publish("storefront", tag);
            awaitTag("storefront", tag);
        }
    }

    @Test
    void releasesReachAKustomizationsVariable() throws IOException {
        ns.apply(read("kustomization-variable"));

        flux.publish("search", "1.0.0");

        awaitVariables("search", Map.of("quote", "\"", "SEARCH_TAG", "1.0.0"));
    }

    @Test
    void twoRolloutsShareAKustomization() throws IOException {
        ns.apply(read("shared-kustomization"));

        flux.publish("cart", "1.0.0");
        awaitVariables("ordering", Map.of("REGION", "north", "CART_TAG", "1.0.0"));
        flux.publish("checkout", "3.2.0");
        awaitVariables("ordering", Map.of("REGION", "north", "CART_TAG", "1.0.0", "CHECKOUT_TAG", "3.2.0"));
    }

    @Test
    void aPrereleaseComesFromAPolicyInAnotherNamespace() throws IOException {
        // Other tests may want a flux-system of their own.
        Namespace central = cluster.createNamespace(ns.name() + "-flux");
        try {
            ns.apply(read("central-policy").replace("flux-system", central.name()));

            new Flux(central).publish("catalog", "1.1.0-rc.1");

            awaitTag("catalog", "1.1.0-rc.1");
        } finally {
            ns.delete("Namespace", central.name());
        }
    }

    @Test
    void aReleaseThatTurnsUnhealthyFailsItsBakeAndHoldsTheNext(HealthWriter health) throws IOException {
        ns.apply(read("bake-time"));
        flux.publish("payments", "1.0.0");
        awaitTag("payments", "1.0.0");
        health.awaitReset("payments-smoke-test");

        runCommandInHeader("bake-time");
        awaitBake("InProgress");
        health.unhealthy("payments-smoke-test", "Checkout returns 500");
        awaitBake("Failed");
        flux.publish("payments", "1.0.1");

        KubeObject held = awaitBlocker("payments", "Bake");
        assertThat(held.strings("status.history", "version.tag")).containsExactly("1.0.0");
    }

    @Test
    void aReleaseThatFailsInStagingIsRolledBackAndNeverReachesProduction(HealthWriter health) throws IOException {
        ns.apply(read("stages-with-rollback")
                .replace("bakeTime: 10m", "bakeTime: 1s")
                .replace("4h", "1s"));
        flux.publish("orders", "1.0.0");
        for (String stage : List.of("orders-staging", "orders-production")) {
            awaitTag(stage, "1.0.0");
            health.awaitReset(stage);
            health.healthy(stage);
            ns.await("Rollout", stage, found -> found.condition("Ready").isTrue());
        }

        flux.publish("orders", "1.1.0");
        awaitTag("orders-staging", "1.1.0");
        health.awaitReset("orders-staging");
        health.unhealthy("orders-staging", "Checkout returns 500");

        awaitTag("orders-staging", "1.0.0");
        ns.eventually("Rollout", "orders-production", held -> {
            assertThat(held.string("status.blockers[0].message")).contains("orders-staging", "1.1.0", "Failed");
            assertThat(held.strings("status.history", "version.tag")).containsExactly("1.0.0");
        });
    }

    @Test
    void aReleaseWaitsForApproval() throws IOException {
        ns.apply(read("approval-gate"));
        flux.publish("ledger", "1.0.0");
        assertThat(awaitBlocker("ledger", "Gate").list("status.history")).isEmpty();

        runCommandInHeader("approval-gate");

        awaitTag("ledger", "1.0.0");
    }

    @ParameterizedTest
    @EnumSource
    void aScheduleGivesItsRolloutsTheVerdictThatItsHeaderPromises(ScheduleExample example) throws IOException {
        ns.patch("Namespace", ns.name(), "metadata: {labels: {stage: live}}");
        applyRollout("selected", example.labels());
        applyRollout("other", Map.of());
        KubeObject schedule = ns.apply(read(example.fileName()));
        String kind = schedule.string("kind");
        try {
            ns.eventually(
                    "RolloutGate",
                    schedule.name() + "-selected",
                    gate -> assertThat(gate.string("spec.passing"))
                            .isEqualTo(String.valueOf(example.isOpen(Instant.now()))));
            ns.eventually(kind, schedule.name(), found -> {
                assertThat(found.number("status.matchingRollouts")).isEqualTo(1);
                assertThat(found.instant("status.nextTransition")).isEqualTo(example.nextChange(Instant.now()));
            });
            assertThat(ns.list("RolloutGate")).hasSize(1);
        } finally {
            ns.delete(kind, schedule.name());
        }
    }

    /** The registry moves to a closed loopback port, so that no look-up of release metadata can leave the machine. */
    private static String read(String example) throws IOException {
        return Files.readString(FOLDER.resolve(example + ".yaml")).replace("registry.example.com", "127.0.0.2:1");
    }

    private void runCommandInHeader(String example) throws IOException {
        String prefix = "#   kubectl ";
        String command = read(example)
                .lines()
                .filter(line -> line.startsWith(prefix))
                .findFirst()
                .orElseThrow();
        String arguments = command.substring(prefix.length()).replace("'", "") + " -n " + ns.name();
        cluster.kubectl(arguments.split(" ")).orThrow();
    }

    private void applyRollout(String name, Map<String, String> labels) {
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: %s, labels: %s}
                spec: {releasesImagePolicy: {name: app}}
                """.formatted(name, Json.of(labels)));
    }

    private void awaitTag(String repository, String tag) {
        ns.await(
                "OCIRepository",
                repository,
                found -> found.string("spec.ref.tag").equals(tag));
    }

    private void awaitVariables(String kustomization, Map<String, String> variables) {
        ns.await(
                "Kustomization",
                kustomization,
                found -> found.map("spec.postBuild.substitute").equals(variables));
    }

    private void awaitBake(String status) {
        ns.await(
                "Rollout",
                "payments",
                found -> found.string("status.history[0].bakeStatus").equals(status));
    }

    private KubeObject awaitBlocker(String rollout, String kind) {
        return ns.await(
                "Rollout",
                rollout,
                found -> found.strings("status.blockers", "kind").contains(kind));
    }
}
