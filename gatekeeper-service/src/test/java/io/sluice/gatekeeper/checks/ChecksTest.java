package io.sluice.gatekeeper.checks;

import static io.sluice.gatekeeper.checks.Gates.judge;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static void expect(Outcome outcome, String verdict, String message) {
        assertThat(outcome.reason())
                .as(outcome.message())
                .isEqualTo(Map.of("go", Reason.Ready, "wait", Reason.DependenciesNotReady, "stop", Reason.Terminal)
                        .get(verdict));
        assertThat(outcome.message()).contains(message).doesNotContain("free text");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minAvailableReplicas: 2 | 2 | 2 | 2 | 2 | 2 | True  | go   | deployment Available=True
            minAvailableReplicas: 2 | 2 | 2 | 2 | 2 | 1 | True  | wait | availableReplicas 1 < 2
            minAvailableReplicas: 0 | 0 | 2 | 0 | 0 | 0 | True  | wait | availableReplicas 0 < 1
            minAvailableReplicas: 1 | 0 | 2 | 1 | 1 | 1 | True  | wait | availableReplicas 0 < 1
            minAvailableReplicas: 1 | 2 | 1 | 2 | 2 | 2 | True  | wait | observedGeneration 1 < generation 2
            minAvailableReplicas: 1 | 2 | 2 | 2 | 2 | 1 | False | wait | deployment Available=False (Why)
            fullyRolledOut: false   | 2 | 2 | 3 | 2 | 2 | True  | go   | Available=True
            fullyRolledOut: true    | 2 | 2 | 3 | 2 | 2 | True  | wait | old=1
            fullyRolledOut: true    | 2 | 2 | 2 | 2 | 2 | True  | go   | Available=True
            """)
    void deployments(
            String option,
            int wanted,
            int observed,
            int pods,
            int updated,
            int available,
            String condition,
            String verdict,
            String message) {
        expect(
                judge(
                        "deploymentAvailable: {name: x, " + option + "}",
                        "spec: {replicas: %d}, status: {observedGeneration: %d, replicas: %d, updatedReplicas: %d, availableReplicas: %d, conditions: [{type: Available, status: '%s', reason: Why, message: free text}]}"
                                .formatted(wanted, observed, pods, updated, available, condition)),
                verdict,
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minReadyReplicas: 3           | {}                              | 3 | a | go   | statefulset ready
            minReadyReplicas: 1           | {type: OnDelete}                | 2 | a | wait | updatedReplicas 2 < 3
            minReadyReplicas: 4           | {}                              | 3 | a | wait | readyReplicas 3 < 4
            minReadyReplicas: 1           | {}                              | 3 | b | wait | revision not fully updated (current=a update=b)
            minReadyReplicas: 1           | {rollingUpdate: {partition: 2}} | 1 | b | go   | statefulset ready
            minReadyReplicas: 1           | {rollingUpdate: {partition: 1}} | 1 | b | wait | revision not fully updated
            minReadyReplicas: 1           | {type: OnDelete}                | 0 | b | wait | pods are old
            minReadyReplicas: 1           | {type: OnDelete}                | 3 | b | go   | statefulset ready
            requireUpdatedRevision: false | {type: OnDelete}                | 0 | b | go   | statefulset ready
            """)
    void statefulSets(
            String option, String strategy, int updated, String updateRevision, String verdict, String message) {
        expect(
                judge(
                        "statefulSetReady: {name: x, " + option + "}",
                        "spec: {replicas: 3, updateStrategy: %s}, status: {observedGeneration: 2, replicas: 3, readyReplicas: 3, updatedReplicas: %d, currentRevision: a, updateRevision: %s}"
                                .formatted(strategy, updated, updateRevision)),
                verdict,
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            jobComplete: {name: x}          | succeeded: 1, conditions: [{type: Complete, status: 'True'}]                | go   | job Complete=True
            jobComplete: {name: x}          | succeeded: 1                                                                | wait | job not complete yet
            jobComplete: {name: x}          | conditions: [{type: Failed, status: 'True', reason: R, message: free text}] | stop | job Failed=True (R)
            fluxHelmReleaseReady: {name: x} | observedGeneration: 2, conditions: [{type: Ready, status: 'True'}]          | go   | helmrelease Ready=True
            fluxHelmReleaseReady: {name: x} | observedGeneration: -1, conditions: [{type: Ready, status: 'True'}]         | wait | observedGeneration -1
            fluxHelmReleaseReady: {name: x, requireCurrentGeneration: false} | observedGeneration: 1, conditions: [{type: Ready, status: 'True'}] | go | Ready=True
            fluxHelmReleaseReady: {name: x} | observedGeneration: 2, conditions: [{type: Stalled, status: 'True', reason: R}] | stop | Stalled=True (R)
            fluxHelmReleaseReady: {name: x} | observedGeneration: 1, conditions: [{type: Stalled, status: 'True', reason: R}] | wait | observedGeneration 1
            resourceReady: {apiVersion: a.io/v1, kind: Certificate, name: x} | conditions: [{type: Ready, status: 'True'}] | go | certificate Ready=True
            resourceReady: {apiVersion: a.io/v1, kind: Certificate, name: x} | conditions: [{type: Ready, status: 'True', observedGeneration: 1}] | wait | observedGeneration 1
            resourceReady: {apiVersion: a.io/v1, kind: Certificate, name: x} | observedGeneration: '2', conditions: [{type: Ready, status: 'False', reason: R, message: free text}] | wait | Ready=False (R)
            resourceReady: {apiVersion: a.io/v1, kind: Certificate, name: x, condition: Issued} | conditions: [{type: Ready, status: 'True'}] | wait | no Issued condition
            resourceReady: {apiVersion: a.io/v1, kind: Unheard, name: x}     | conditions: [] | wait | not served
            """)
    void conditions(String block, String status, String verdict, String message) {
        expect(judge(block, "status: {" + status + "}"), verdict, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: x                        | Healthy  | Synced    | Succeeded | 10:00:05 | go   | Healthy and Synced
            name: x                        | Healthy  | Synced    | Succeeded | 10:00:00 | wait | not reconciled since the sync finished
            name: x                        | Healthy  | Synced    | Failed    | 10:00:09 | wait | sync it once by hand
            name: x                        | Healthy  | Synced    | Running   | 10:00:09 | wait | operation is Running
            name: x                        | Degraded | Synced    | Succeeded | 10:00:09 | wait | health status is "Degraded", want Healthy
            name: x                        | Healthy  | OutOfSync | Succeeded | 10:00:09 | wait | sync status is "OutOfSync", want Synced
            name: x, requireSynced: false  | Healthy  | OutOfSync | Succeeded | 10:00:09 | go   | OutOfSync
            name: x, requireHealthy: false | Degraded | Synced    | Succeeded | 10:00:09 | go   | Degraded
            """)
    void argoApplications(
            String options,
            String health,
            String sync,
            String phase,
            String reconciled,
            String verdict,
            String message) {
        expect(
                judge(
                        "argoApplicationHealthy: {" + options + "}",
                        "status: {health: {status: %s}, sync: {status: %s}, operationState: {phase: %s, message: free text, finishedAt: '2026-03-03T10:00:05Z'}, reconciledAt: '2026-03-03T%sZ'}"
                                .formatted(health, sync, phase, reconciled)),
                verdict,
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            metadata: {name: x}, operation: {sync: {}}   | []                        | operation is pending
            metadata: {name: own}, operation: {sync: {}} | []                        | wait for itself
            metadata: {name: x, annotations: {argocd.argoproj.io/refresh: normal}} | [] | refresh has been requested
            metadata: {name: x}                          | [{type: ComparisonError}] | ComparisonError
            metadata: {name: x, deletionTimestamp: "2026-03-03T10:00:00Z"} | []      | is being deleted
            """)
    void aHealthyApplicationMayStillNotBeReady(String fields, String conditions, String message) {
        expect(
                judge(
                        "argoApplicationHealthy: {name: x}",
                        fields + ", status: {health: {status: Healthy}, sync: {status: Synced}, conditions: "
                                + conditions + "}"),
                "wait",
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            >=1.1.0 | 1.0.0       | bakeStatus: Succeeded                        | 2 | wait | at 1.0.0, want >=1.1.0
            >=1.1.0 | v1.1.0      | bakeStatus: Succeeded                        | 2 | go   | Succeeded
            >=1.1.0 | 1.1.0_up.2  | bakeStatus: Succeeded                        | 2 | go   | Succeeded
            >=1.1.0 | 2026.03.02  | bakeStatus: Succeeded                        | 2 | go   | Succeeded
            >=1.1.0 | hotfix      | bakeStatus: Succeeded                        | 2 | wait | at hotfix
            ``      | hotfix      | bakeStatus: Succeeded                        | 2 | go   | Succeeded
            ``      | 1.1.0       | bakeStatus: InProgress                       | 2 | wait | InProgress
            ``      | 1.1.0       | bakeStatus: Succeeded, awaitingTargets: true | 2 | wait | targets do not hold
            ``      | 1.1.0       | bakeStatus: Succeeded, unhealthySince: '2026-03-03T10:00:00Z' | 2 | wait | has been Unhealthy
            ``      | 1.1.0       | bakeStatus: Succeeded, noTarget: true        | 2 | wait | no target named the Rollout
            ``      | 1.1.0       | bakeStatus: Succeeded, resumed: true         | 2 | wait | has not passed a bake since
            ``      | 1.1.0       | bakeStatus: Succeeded                        | 1 | wait | observedGeneration 1
            """)
    void rollouts(String range, String tag, String bake, int observed, String verdict, String message) {
        expect(
                judge(
                        "rolloutSucceeded: {name: x, version: '" + range + "'}",
                        "spec: {releasesImagePolicy: {name: p}}, status: {observedGeneration: %d, history: [{version: {tag: %s}, timestamp: '2026-03-03T10:00:00Z', %s}]}"
                                .formatted(observed, tag, bake)),
                verdict,
                message);
    }

    @ParameterizedTest
    @CsvSource({
        "Deny, UTC, wait, closed until 2026-03-03T11:00:00Z",
        "Allow, UTC, go, open until",
        "Deny, Europe/Berln, wait, Europe/Berlin"
    })
    void schedules(String action, String zone, String verdict, String message) {
        expect(
                judge(
                        "scheduleOpen: {name: x}",
                        "spec: {rolloutSelector: {}, action: %s, timezone: %s, rules: [{timeRange: {start: '10:00', end: '11:00'}}]}"
                                .formatted(action, zone)),
                verdict,
                message);
    }

    @Test
    void eachBackendCountsOnceAcrossSlicesAndFamilies() {
        expect(
                judge(
                        "serviceReadyEndpoints: {name: x, minReadyAddresses: 3}",
                        "addressType: IPv4, endpoints: [{addresses: [a], targetRef: {name: p}}, {addresses: [b]}, {addresses: [c], conditions: {ready: false}}]",
                        "addressType: IPv4, endpoints: [{addresses: [a], targetRef: {name: p}}, {addresses: [b], conditions: {}}]",
                        "addressType: IPv6, endpoints: [{addresses: [aa], targetRef: {name: p}}, {addresses: [bb]}]"),
                "wait",
                "ready addresses 2 < 3");
    }

    @Test
    void podsThatAreLeavingDoNotCount() {
        String ready = "status: {conditions: [{type: Ready, status: 'True'}]}";
        expect(
                judge(
                        "podLabelReady: {selector: 'app in (a, b), !canary'}",
                        ready,
                        "status: {}",
                        "metadata: {deletionTimestamp: '2026-03-03T10:00:00Z'}, " + ready),
                "go",
                "ready pods 1 >= 1");
    }

    @Test
    void aJobThatItsTtlRemovedIsNotFound() {
        expect(judge("jobComplete: {name: migrate}"), "wait", "job shop/migrate not found");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            source: {targetRevision: v2}                          | source: {targetRevision: v2}                      | go   | Healthy
            source: {targetRevision: v2}                          | source: {targetRevision: v1}                      | wait | earlier source
            source: {targetRevision: v2}                          | ``                                                | wait | earlier source
            source: {chart: a, directory: {recurse: false}}       | source: {chart: a, repoURL: '', helm: {}}         | go   | Healthy
            source: {kustomize: {images: ['a:2']}}                | source: {kustomize: {images: ['a:1']}}            | wait | earlier source
            source: {helm: {valuesObject: {tls: false}}}          | source: {helm: {valuesObject: {}}}                | wait | earlier source
            source: {helm: {valuesObject: {a: null, b: 1}}}       | source: {helm: {valuesObject: {b: 1}}}            | go   | Healthy
            sources: [{path: a}, {path: b}], source: {path: c}    | sources: [{path: a}, {path: b}], source: {repoURL: ''} | go | Healthy
            sources: [{path: a}, {path: b}]                       | sources: [{path: b}, {path: a}]                   | wait | earlier source
            destination: {server: s, namespace: b}                | destination: {server: s, namespace: a}            | wait | earlier destination
            destination: {name: east}                             | destination: {name: west}                         | wait | earlier destination
            destination: {name: east}                             | destination: {name: east, server: s}              | go   | Healthy
            sourceHydrator: {drySource: {repoURL: r}, syncSource: {path: p, targetBranch: b}} | source: {repoURL: r, path: p, targetRevision: b} | go | Healthy
            sourceHydrator: {drySource: {repoURL: r}, syncSource: {path: p, targetBranch: c}} | source: {repoURL: r, path: p, targetRevision: b} | wait | earlier source
            """)
    void anApplicationsStatusHasToBeAboutItsSpec(String spec, String comparedTo, String verdict, String message) {
        expect(
                judge(
                        "argoApplicationHealthy: {name: x}",
                        "spec: {%s}, status: {health: {status: Healthy}, sync: {status: Synced, comparedTo: {%s}}}"
                                .formatted(spec, comparedTo)),
                verdict,
                message);
    }

    @ParameterizedTest
    @CsvSource({"Failed, true, go", "Succeeded, true, go", "Failed, false, wait", "Succeeded, false, wait"})
    void aDryRunHoldsNothing(String phase, boolean dryRun, String verdict) {
        expect(
                judge(
                        "argoApplicationHealthy: {name: x}",
                        "status: {health: {status: Healthy}, sync: {status: Synced}, reconciledAt: '2026-03-03T10:00:00Z', operationState: {phase: %s, finishedAt: '2026-03-03T10:00:05Z', operation: {sync: {dryRun: %s}}}}"
                                .formatted(phase, dryRun)),
                verdict,
                "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                            | rejectedTags: [{tag: 1.1.0, message: free text}]
            rollout.kuberik.com/reject: 1.1.0 | ''
            """)
    void aRejectedReleasePassesNothingFromTheMomentOfTheRequest(String annotation, String stored) {
        expect(
                judge(
                        "rolloutSucceeded: {name: x}",
                        "metadata: {name: x, annotations: {%s}}, spec: {releasesImagePolicy: {name: p}}, status: {history: [{version: {tag: 1.1.0}, timestamp: '2026-03-03T10:00:00Z', bakeStatus: Succeeded}], %s}"
                                .formatted(annotation, stored)),
                "wait",
                "at 1.1.0, which was rejected");
    }
}
