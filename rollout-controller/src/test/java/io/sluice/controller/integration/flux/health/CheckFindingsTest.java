package io.sluice.controller.integration.flux.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckFindingsTest {
    private static final Instant NOW = Instant.parse("2026-01-01T10:00:00Z");
    private static final ObjectKey APP = new ObjectKey("shop", "app");
    private static final HealthCheck.Status NONE = new HealthCheck.Status(null, null, null, null);

    @Test
    void aMilestoneLastsAsLongAsItsRevision() {
        assertThat(new CheckFindings(stored()).milestone("StatefulSet", APP, "1"))
                .contains(NOW);
        assertThat(new CheckFindings(stored()).milestone("StatefulSet", APP, "2"))
                .isEmpty();
    }

    @Test
    void aWorkloadIsRememberedAtTheSizeAtWhichItWasLastWhole() {
        var findings = new CheckFindings(NONE);
        findings.rolledOut("Deployment", APP, "1", 2, NOW);
        findings.rolledOut("Deployment", APP, "1", 10, NOW);

        assertThat(new CheckFindings(findings.addTo(NONE)).rolledOutWith("Deployment", APP, "1"))
                .contains(10);
        assertThat(findings.reached("Deployment", "1")).containsExactly(APP);
        assertThat(findings.rolledOutWith("Deployment", APP, "2")).isEmpty();
    }

    @Test
    void aWholeLookDropsWhatItNoLongerFinds() {
        assertThat(new CheckFindings(stored()).addTo(NONE)).isEqualTo(NONE.withFindings(null, List.of()));
    }

    @Test
    void aLookThatCouldNotReadEverythingKeepsWhatIsStored() {
        for (HealthCheck.Status stored : List.of(stored(), NONE)) {
            var findings = new CheckFindings(stored);
            findings.skip(true);

            assertThat(findings.addTo(NONE)).isEqualTo(stored);
        }
    }

    private static HealthCheck.Status stored() {
        var findings = new CheckFindings(NONE);
        findings.reach("StatefulSet", APP, "1", NOW);
        findings.noteClaims("OCIRepository", Fixtures.meta("app", 1, Map.of("rollout.kuberik.com/rollout", "app")));
        return findings.addTo(NONE);
    }
}
