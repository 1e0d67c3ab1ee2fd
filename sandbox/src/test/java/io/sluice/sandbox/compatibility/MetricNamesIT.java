package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@SystemTest
class MetricNamesIT {
    @Test
    void everyReleasedSeriesIsExposed(Cluster cluster, Namespace namespace, Service controller, Gatekeeper gatekeeper)
            throws IOException {
        var scenario = new Scenario(cluster, namespace);
        scenario.runExperiment();
        scenario.askGate(gatekeeper);

        for (Baseline baseline : Baseline.all()) {
            Wait.until("the metrics of release " + baseline)
                    .untilAsserted(() -> baseline.assertKept(Baseline.METRICS, Metrics.facts(controller, gatekeeper)));
        }
    }
}
