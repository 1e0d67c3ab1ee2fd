package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.workload.BuiltIn;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each workload wants ten pods, and has them all at its current template unless a row says otherwise. The second
 * column is the number of pods with which it was seen rolled out.
 */
class AvailabilityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Deployment | | `` | readyReplicas: 8, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | | replicas: 12 | readyReplicas: 10, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | | replicas: 5 | readyReplicas: 10, conditions: [COMPLETE, AVAILABLE] | HEALTHY
            Deployment | | `` | readyReplicas: 7, conditions: [COMPLETE] | PENDING
            Deployment | | `` | readyReplicas: 0, conditions: [COMPLETE, AVAILABLE] | PENDING
            Deployment | | `` | readyReplicas: 9, conditions: [AVAILABLE] | PENDING
            Deployment | 10 | `` | readyReplicas: 9, conditions: [AVAILABLE] | HEALTHY
            Deployment | 10 | `` | readyReplicas: 10, updatedReplicas: 2, conditions: [COMPLETE, AVAILABLE] | PENDING
            Deployment | 10 | `` | readyReplicas: 10, observedGeneration: 1, conditions: [COMPLETE, AVAILABLE] | PENDING
            StatefulSet | 10 | `` | readyReplicas: 9 | HEALTHY
            StatefulSet | | `` | readyReplicas: 9 | PENDING
            StatefulSet | 10 | `` | readyReplicas: 8 | PENDING
            StatefulSet | 10 | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | readyReplicas: 8 | HEALTHY
            StatefulSet | 10 | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | readyReplicas: 7 | PENDING
            StatefulSet | 10 | updateStrategy: {rollingUpdate: {partition: 8}} | readyReplicas: 9, updatedReplicas: 2 | HEALTHY
            StatefulSet | 10 | updateStrategy: {rollingUpdate: {partition: 0}} | readyReplicas: 9, updatedReplicas: 2 | PENDING
            DaemonSet | 10 | `` | numberAvailable: 9 | HEALTHY
            DaemonSet | | `` | numberAvailable: 9 | PENDING
            DaemonSet | 10 | updateStrategy: {rollingUpdate: {maxUnavailable: 0}} | numberAvailable: 9 | HEALTHY
            DaemonSet | 10 | updateStrategy: {rollingUpdate: {maxUnavailable: 25%}} | numberAvailable: 7 | HEALTHY
            DaemonSet | 10 | updateStrategy: {rollingUpdate: {maxUnavailable: 2}} | numberAvailable: 7 | PENDING
            DaemonSet | 10 | `` | numberAvailable: 9, updatedNumberScheduled: 9 | PENDING
            StatefulSet | 3 | replicas: 3 | replicas: 3, updatedReplicas: 2, readyReplicas: 2 | HEALTHY
            StatefulSet | | replicas: 3 | replicas: 3, updatedReplicas: 2, readyReplicas: 2 | PENDING
            StatefulSet | 10 | updateStrategy: {type: OnDelete} | readyReplicas: 10, updatedReplicas: 0 | PENDING
            StatefulSet | 10 | updateStrategy: {type: OnDelete} | readyReplicas: 9 | HEALTHY
            StatefulSet | 2 | `` | replicas: 3, updatedReplicas: 3, readyReplicas: 2 | HEALTHY
            Deployment | 2 | replicas: 2, QUARTER | replicas: 2, updatedReplicas: 2, readyReplicas: 1 | HEALTHY
            Deployment | 3 | replicas: 3, QUARTER | replicas: 3, updatedReplicas: 3, readyReplicas: 1 | PENDING
            Deployment | 1 | replicas: 1, QUARTER | replicas: 1, updatedReplicas: 1, readyReplicas: 0 | PENDING
            Deployment | 2 | QUARTER | readyReplicas: 2 | HEALTHY
            Deployment | 8 | QUARTER | readyReplicas: 6 | HEALTHY
            Deployment | 8 | QUARTER | readyReplicas: 5 | PENDING
            Deployment | 8 | strategy: {rollingUpdate: {maxUnavailable: 3}} | readyReplicas: 5 | HEALTHY
            Deployment | 2 | QUARTER | readyReplicas: 2, conditions: [OVERDUE] | HEALTHY
            Deployment | | QUARTER | readyReplicas: 2, conditions: [OVERDUE] | UNHEALTHY
            """)
    void judgesAWorkloadByItsBudgetOnceItHasRolledOut(
            String kind, Integer rolledOutWith, String spec, String status, Verdict.State expected) {
        String yaml = """
                {metadata: {generation: 2}, spec: {replicas: 10, %s}, status: {observedGeneration: 2, replicas: 10, updatedReplicas: 10,
                 desiredNumberScheduled: 10, currentNumberScheduled: 10, updatedNumberScheduled: 10, %s}}
                """.formatted(spec, status)
                .replace("QUARTER", "strategy: {rollingUpdate: {maxUnavailable: 25%}}")
                .replace("OVERDUE", "{type: Progressing, reason: ProgressDeadlineExceeded}")
                .replace("COMPLETE", "{type: Progressing, reason: NewReplicaSetAvailable}")
                .replace("AVAILABLE", "{type: Available, status: 'True'}");

        Verdict verdict = Availability.judge(
                new Applied("apps", "v1", kind, new ObjectKey("shop", "app")),
                Fixtures.read(BuiltIn.class, yaml),
                rolledOutWith,
                Instant.EPOCH);

        assertThat(verdict.state()).as(verdict.message()).isEqualTo(expected);
    }
}
