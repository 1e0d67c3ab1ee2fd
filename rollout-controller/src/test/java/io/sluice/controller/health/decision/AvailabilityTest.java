package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.workload.BuiltIn;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each workload wants ten pods, and has them all at its current template unless a row says otherwise. */
class AvailabilityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Deployment | false | `` | readyReplicas: 8, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | false | replicas: 12 | readyReplicas: 10, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | false | replicas: 5 | readyReplicas: 10, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | false | `` | readyReplicas: 7, conditions: [COMPLETE] | PENDING
            Deployment | false | `` | readyReplicas: 0, conditions: [COMPLETE, AVAILABLE] | PENDING
            Deployment | false | `` | readyReplicas: 9, conditions: [AVAILABLE] | PENDING
            Deployment | true | `` | readyReplicas: 9, conditions: [AVAILABLE] | HEALTHY
            Deployment | true | `` | readyReplicas: 10, updatedReplicas: 2, conditions: [COMPLETE, AVAILABLE] | PENDING
            Deployment | true | `` | readyReplicas: 10, observedGeneration: 1, conditions: [COMPLETE, AVAILABLE] | PENDING
            StatefulSet | true | `` | readyReplicas: 9 | HEALTHY
            StatefulSet | false | `` | readyReplicas: 9 | PENDING
            StatefulSet | true | `` | readyReplicas: 8 | PENDING
            StatefulSet | true | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | readyReplicas: 8 | HEALTHY
            StatefulSet | true | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | readyReplicas: 7 | PENDING
            StatefulSet | true | updateStrategy: {rollingUpdate: {partition: 8}} | readyReplicas: 9, updatedReplicas: 2 | HEALTHY
            StatefulSet | true | updateStrategy: {rollingUpdate: {partition: 0}} | readyReplicas: 9, updatedReplicas: 2 | PENDING
            DaemonSet | true | `` | numberAvailable: 9 | HEALTHY
            DaemonSet | false | `` | numberAvailable: 9 | PENDING
            DaemonSet | true | updateStrategy: {rollingUpdate: {maxUnavailable: 0}} | numberAvailable: 9 | HEALTHY
            DaemonSet | true | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | numberAvailable: 7 | HEALTHY
            DaemonSet | true | updateStrategy: {rollingUpdate: {maxUnavailable: 2}} | numberAvailable: 7 | PENDING
            DaemonSet | true | `` | numberAvailable: 9, updatedNumberScheduled: 9 | PENDING
            """)
    void judgesAWorkloadByItsBudgetOnceItHasRolledOut(
            String kind, boolean seen, String spec, String status, Verdict.State expected) {
        String yaml = """
                {metadata: {generation: 2}, spec: {replicas: 10, %s}, status: {observedGeneration: 2, replicas: 10, updatedReplicas: 10,
                 desiredNumberScheduled: 10, currentNumberScheduled: 10, updatedNumberScheduled: 10, %s}}
                """.formatted(spec, status)
                .replace("COMPLETE", "{type: Progressing, reason: NewReplicaSetAvailable}")
                .replace("AVAILABLE", "{type: Available, status: 'True'}");

        Verdict verdict = Availability.judge(
                new Applied("apps", "v1", kind, new ObjectKey("shop", "app")),
                Fixtures.read(BuiltIn.class, yaml),
                seen,
                Instant.EPOCH);

        assertThat(verdict.state()).as(verdict.message()).isEqualTo(expected);
    }
}
