package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.flux.KustomizationState;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.Reporting;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KstatusTest {
    private static final Instant NOW = Instant.parse("2026-01-01T10:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            apps_Deployment | replicas: 1, progressDeadlineSeconds: 60 | ROLLED, conditions: [AVAILABLE, {type: Progressing, reason: NewReplicaSetAvailable}] | HEALTHY
            apps_Deployment | replicas: 1, progressDeadlineSeconds: 60 | ROLLED, conditions: [AVAILABLE, {type: Progressing, reason: ReplicaSetUpdated}] | PENDING
            apps_Deployment | replicas: 1 | ROLLED, conditions: [AVAILABLE] | HEALTHY
            apps_Deployment | replicas: 1 | ROLLED, replicas: 2, conditions: [AVAILABLE] | PENDING
            apps_Deployment | replicas: 1 | ROLLED, updatedReplicas: 0, conditions: [AVAILABLE] | PENDING
            apps_Deployment | replicas: 1 | ROLLED, observedGeneration: 1, conditions: [AVAILABLE] | PENDING
            apps_Deployment | replicas: 1 | conditions: [{type: Progressing, reason: ProgressDeadlineExceeded}] | UNHEALTHY
            apps_Deployment | replicas: 1 | observedGeneration: 1, conditions: [{type: Progressing, reason: ProgressDeadlineExceeded}] | PENDING
            apps_StatefulSet | replicas: 1 | ROLLED, currentRevision: b, updateRevision: b | HEALTHY
            apps_StatefulSet | replicas: 1 | ROLLED, currentRevision: a, updateRevision: b | PENDING
            apps_StatefulSet | replicas: 1, updateStrategy: {rollingUpdate: {partition: 1}} | ROLLED, updatedReplicas: 0 | HEALTHY
            apps_StatefulSet | replicas: 1, updateStrategy: {type: OnDelete} | replicas: 0 | PENDING
            apps_StatefulSet | replicas: 1, updateStrategy: {type: OnDelete} | ROLLED, updatedReplicas: 0 | PENDING
            apps_StatefulSet | replicas: 1, updateStrategy: {type: OnDelete} | ROLLED, currentRevision: a, updateRevision: b | HEALTHY
            apps_DaemonSet | `` | SCHEDULED, updatedNumberScheduled: 2 | HEALTHY
            apps_DaemonSet | `` | SCHEDULED, updatedNumberScheduled: 1 | PENDING
            apps_ReplicaSet | replicas: 1 | ROLLED | HEALTHY
            apps_ReplicaSet | replicas: 1 | ROLLED, conditions: [{type: ReplicaFailure, status: 'True'}] | PENDING
            batch_Job | `` | `` | PENDING
            batch_Job | `` | startTime: '2026-01-01T09:00:00Z' | PENDING
            batch_Job | `` | conditions: [{type: Complete, status: 'True'}] | HEALTHY
            batch_Job | suspend: true | `` | HEALTHY
            batch_Job | `` | conditions: [{type: Failed, status: 'True'}] | UNHEALTHY
            _Pod | `` | phase: Running, conditions: [{type: Ready, status: 'True'}] | HEALTHY
            _Pod | `` | phase: Running, containerStatuses: [{state: {waiting: {reason: CrashLoopBackOff}}}] | UNHEALTHY
            _Pod | `` | conditions: [{UNSCHEDULABLE, lastTransitionTime: '2026-01-01T09:59:50Z'}] | PENDING
            _Pod | `` | conditions: [{UNSCHEDULABLE, lastTransitionTime: '2026-01-01T09:59:45Z'}] | UNHEALTHY
            _PersistentVolumeClaim | `` | phase: Pending | PENDING
            _PersistentVolumeClaim | `` | phase: Bound | HEALTHY
            _Service | type: LoadBalancer | `` | PENDING
            _Service | type: ClusterIP | `` | HEALTHY
            apiextensions.k8s.io_CustomResourceDefinition | `` | conditions: [{type: NamesAccepted, status: 'False'}] | UNHEALTHY
            apiextensions.k8s.io_CustomResourceDefinition | `` | conditions: [{type: Established, status: 'True'}] | HEALTHY
            example.com_Widget | `` | `` | HEALTHY
            example.com_Widget | `` | observedGeneration: '1' | PENDING
            example.com_Widget | `` | conditions: [{type: Ready, status: 'False'}] | PENDING
            example.com_Widget | `` | conditions: [{type: Ready, status: 'True', observedGeneration: 1}] | PENDING
            example.com_Widget | `` | conditions: [{type: Reconciling, status: 'True'}] | PENDING
            example.com_Widget | `` | conditions: [{type: Stalled, status: 'True'}] | UNHEALTHY
            """)
    void judgesAnObject(String groupKind, String spec, String status, Verdict.State expected) {
        Applied applied = Applied.of(new KustomizationState.Item("shop_app_" + groupKind, "v1"))
                .orElseThrow();
        String yaml = "{metadata: {generation: 2}, spec: {%s}, status: {observedGeneration: 2, %s}}"
                .formatted(spec, status)
                .replace("ROLLED", "replicas: 1, updatedReplicas: 1, readyReplicas: 1, availableReplicas: 1")
                .replace("AVAILABLE", "{type: Available, status: 'True'}")
                .replace(
                        "SCHEDULED",
                        "desiredNumberScheduled: 2, currentNumberScheduled: 2, numberAvailable: 2, numberReady: 2")
                .replace("UNSCHEDULABLE", "type: PodScheduled, status: 'False', reason: Unschedulable");

        Verdict verdict = Kstatus.isBuiltIn(applied)
                ? Kstatus.judge(applied, Fixtures.read(BuiltIn.class, yaml), NOW)
                : Kstatus.judge(Fixtures.read(Reporting.class, yaml));

        assertThat(verdict.state()).as(verdict.message()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "shop_app_apps_Deployment, shop/app, true",
        "shop_app__Secret, shop/app, false",
        "shop_app_kuberik.com_Rollout, shop/app, false",
        "_system__app_rbac.authorization.k8s.io_ClusterRole, system:app, false"
    })
    void readsAnInventoryEntry(String id, String key, boolean read) {
        Applied applied = Applied.of(new KustomizationState.Item(id, "v1")).orElseThrow();

        assertThat(applied.key()).hasToString(key);
        assertThat(applied.isWorthReading()).isEqualTo(read);
    }
}
