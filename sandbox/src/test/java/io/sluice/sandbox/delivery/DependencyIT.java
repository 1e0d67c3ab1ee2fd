package io.sluice.sandbox.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Sandbox;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DependencyIT extends DependencyFixture {
    @Test
    void waitsWithoutWritingUntilTheGateIsReady(Gatekeeper running) {
        app(DEPENDS);
        awaitHeld("Gate database does not exist");
        createGate();
        KubeObject held = awaitHeld("postgres not found");

        // The gatekeeper renews its Lease several times meanwhile.
        Instant settled = Instant.now();
        ns.consistently(
                "Rollout",
                APP,
                Duration.ofSeconds(4),
                r -> assertThat(r.string("metadata.resourceVersion"))
                        .isEqualTo(held.string("metadata.resourceVersion")));
        cluster.namespace(Sandbox.NAMESPACE)
                .await(
                        "Lease",
                        Sandbox.GATEKEEPER,
                        lease -> lease.instant("spec.renewTime").orElseThrow().isAfter(settled));
        assertThat(requests())
                .isNotEmpty()
                .filteredOn(request ->
                        request.time().isAfter(settled) && !request.resource().equals("events"))
                .isEmpty();
        assertThat(history(awaitDecision())).isEmpty();

        installDatabase();
        awaitTargetTag("1.0.0");
    }
}
