package io.sluice.sandbox.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Records this build as a release. Its name keeps it out of the suite; {@code compatibility/README.md} has the command. */
@SystemTest
class BaselineRecorder {
    private static final List<String> KINDS = List.of(
            "Rollout",
            "RolloutGate",
            "HealthCheck",
            "RolloutSchedule",
            "ClusterRolloutSchedule",
            "Gate",
            "GatedDeployment",
            "ImagePolicy",
            "OCIRepository",
            "Kustomization",
            "HelmRelease");

    @Test
    void recordThisBuild(Cluster cluster, Service controller, Gatekeeper gatekeeper) throws Exception {
        var baseline = new Baseline(System.getProperty("compatibility.release", ""));
        assertThat(baseline.release())
                .as("Name the release, as in -Dcompatibility.release=0.2.0")
                .matches("[0-9a-z][0-9a-z.-]*");
        assertThat(baseline.folder()).as("A release is recorded only once").doesNotExist();

        Namespace namespace =
                cluster.createNamespace("release-" + baseline.release().replace('.', '-'));
        var scenario = new Scenario(cluster, namespace);
        scenario.deployReleases();
        scenario.runExperiment();
        scenario.askGate(gatekeeper);

        baseline.write(Baseline.SIGNATURES, Signatures.ofThisBuild().facts());
        baseline.write(Baseline.CRD_FIELDS, CrdFields.facts());
        baseline.write(Baseline.SETTINGS, Names.settings());
        baseline.write(Baseline.ANNOTATIONS, Names.annotations());
        baseline.write(Baseline.COMMANDS, Commands.facts());
        baseline.write(Baseline.METRICS, Metrics.facts(controller, gatekeeper));
        for (String kind : KINDS) {
            for (KubeObject object : namespace.list(kind)) {
                baseline.write(object);
            }
        }
    }
}
