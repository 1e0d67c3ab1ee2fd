package io.sluice.sandbox.gate;

import static io.sluice.sandbox.gate.GateClient.expect;
import static io.sluice.sandbox.gate.Manifests.APPLICATION_CRD;
import static io.sluice.sandbox.gate.Manifests.FREE_TEXT;
import static io.sluice.sandbox.gate.Manifests.GET_APPLICATIONS;
import static io.sluice.sandbox.gate.Manifests.GET_RELEASES;
import static io.sluice.sandbox.gate.Manifests.application;
import static io.sluice.sandbox.gate.Manifests.deployment;
import static io.sluice.sandbox.gate.Manifests.gate;
import static io.sluice.sandbox.gate.Manifests.job;
import static io.sluice.sandbox.gate.Manifests.onDeleteStatefulSet;
import static io.sluice.sandbox.gate.Manifests.readyRelease;
import static io.sluice.sandbox.gate.Manifests.release;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Answer;
import io.sluice.sandbox.Caller;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SystemTest;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Each type of check against real objects. The tables of cases are beside the checks themselves. */
@SystemTest
@Execution(ExecutionMode.CONCURRENT)
class ChecksIT {
    private final Namespace ns;
    private final GateClient client;
    private Caller hook;

    ChecksIT(Namespace ns, Gatekeeper gatekeeper) {
        this.ns = ns;
        this.client = new GateClient(gatekeeper);
    }

    @Test
    void aDeploymentNeedsEnoughAvailableReplicas() {
        ask(Caller.WORKLOADS, "deploymentAvailable: {name: db, minAvailableReplicas: 2}");
        holds(ns.name() + "/db not found");
        ns.apply(deployment("db", 1));
        holds("availableReplicas 1 < 2");

        for (int round = 0; round < 3; round++) {
            ns.apply(deployment("db", 2));
            passes("deployment Available=True");
            ns.apply(deployment("db", 1));
            expect(409, client.check(hook, "app"));
        }
    }

    @Test
    void aStatefulSetWithOldPodsPassesOnlyIfTheCheckAllowsThem() {
        ask(Caller.WORKLOADS, "statefulSetReady: {name: db}");
        ns.apply(onDeleteStatefulSet("db", "1"));
        passes("statefulset ready");

        ns.apply(onDeleteStatefulSet("db", "2"));
        holds("revision not fully updated (current=db-", "OnDelete");

        ns.apply(gate("app", "id: it, statefulSetReady: {name: db, requireUpdatedRevision: false}"));
        passes("statefulset ready");
    }

    @Test
    void aRevertedStatefulSetHoldsWhileAPodRunsTheWithdrawnRevision() {
        ask(Caller.WORKLOADS, "statefulSetReady: {name: db}");
        ns.apply(onDeleteStatefulSet("db", "1"));
        passes();
        ns.apply(onDeleteStatefulSet("db", "2"));
        ns.patch("StatefulSet", "db", "spec: {replicas: 2}");
        ns.await("StatefulSet", "db", db -> db.number("status.readyReplicas") == 2);

        long generation = ns.apply(onDeleteStatefulSet("db", "1")).number("metadata.generation");
        KubeObject reverted = ns.await("StatefulSet", "db", db -> db.number("status.observedGeneration") == generation);

        assertThat(reverted.string("status.currentRevision")).isEqualTo(reverted.string("status.updateRevision"));
        assertThat(reverted.number("status.updatedReplicas")).isEqualTo(1);
        assertThat(client.explain(hook, "app").json().string("ready")).isEqualTo("false");
    }

    @Test
    void aCompletedJobThatIsRemovedIsNotFound() {
        ask(Caller.WORKLOADS, "jobComplete: {name: migrate}");
        ns.apply(job("migrate", "1"));
        holds("job not complete yet");
        ns.apply(job("done", "succeeded"));
        ns.apply(gate("app", "id: it, jobComplete: {name: done}"));
        passes("job Complete=True");

        // The sandbox runs no TTL controller, which would only delete the Job too.
        ns.delete("Job", "done");

        expect(409, client.check(hook, "app"), ns.name() + "/done not found");
    }

    @Test
    void aFailedJobIsTerminal() {
        ask(Caller.WORKLOADS, "jobComplete: {name: migrate}");
        ns.apply(job("migrate", "failed"));

        assertThat(holds("job Failed=True (BackoffLimitExceeded)").json().string("terminal"))
                .isEqualTo("true");
    }

    @Test
    void aServiceNeedsReadyEndpoints() {
        ask(Caller.WORKLOADS, "serviceReadyEndpoints: {name: db, minReadyAddresses: 2}");
        holds(ns.name() + "/db not found");
        ns.apply(
                "{apiVersion: v1, kind: Service, metadata: {name: db}, spec: {selector: {app: db}, ports: [{port: 80}]}}");
        ns.apply(deployment("db", 1));
        holds("ready addresses 1 < 2");

        ns.apply(deployment("db", 2));
        passes("ready addresses 2 >= 2");
    }

    @Test
    void podsAreCountedBySelector() {
        ask(Caller.WORKLOADS, "podLabelReady: {selector: \"app in (worker, cron),!canary\", minReadyPods: 2}");
        ns.apply(deployment("web", 1));
        ns.apply(deployment("worker", 1));
        ns.await("Deployment", "web", web -> web.number("status.readyReplicas") == 1);
        holds("ready pods 1 < 2");

        ns.apply(deployment("cron", 1));
        passes("ready pods 2 >= 2");
    }

    @Test
    void aHealthyApplicationHoldsAfterAFailedOrUnassessedSync(Cluster cluster) {
        ns.apply(APPLICATION_CRD);
        cluster.awaitCrds();
        ask(GET_APPLICATIONS, "argoApplicationHealthy: {name: db}");
        ns.apply(application("db", "Succeeded", "10:00:06"));
        passes();

        ns.apply(application("db", "Succeeded", "10:00:00"));
        expect(409, client.check(hook, "app"));
        ns.apply(application("db", "Failed", "10:00:06"));
        holds("Failed");
        ns.apply(application("db", "Succeeded", "10:00:06"));
        ns.patch("Application", "db", "status: {health: {status: Degraded}}");
        holds("health status is \"Degraded\", want Healthy");
    }

    @Test
    void aHelmReleaseMustBeReadyAtItsGeneration() {
        ask(GET_RELEASES, "fluxHelmReleaseReady: {name: db}");
        readyRelease(ns, "db");
        passes("helmrelease Ready=True");

        ns.patch("HelmRelease", "db", "spec: {values: {size: 2}}");
        expect(409, client.check(hook, "app"));
        release(ns, "db", "Stalled", true, "RetriesExceeded");
        assertThat(holds("RetriesExceeded").json().string("terminal")).isEqualTo("true");
    }

    @Test
    void aHelmReleaseMustHaveReleasedWhatItsSourceAsksFor() {
        ask(GET_RELEASES, "fluxHelmReleaseReady: {name: db}");
        ns.apply("""
                apiVersion: source.toolkit.fluxcd.io/v1
                kind: OCIRepository
                metadata: {name: chart}
                spec: {url: "oci://127.0.0.2:1/chart", interval: 5m, ref: {tag: 1.0.0}}
                """);
        fetchChart("1.0.0@sha256:aa");
        readyRelease(ns, "db");
        ns.patchStatus("HelmRelease", "db", "lastAttemptedRevisionDigest: 'sha256:aa'");
        passes("helmrelease Ready=True");

        ns.patch("OCIRepository", "chart", "spec: {ref: {tag: 2.0.0}}");
        expect(409, client.check(hook, "app"));
        holds("ocirepository " + ns.name() + "/chart, which has not fetched");
        fetchChart("2.0.0@sha256:bb");
        holds("has not released");
        ns.patchStatus("HelmRelease", "db", "lastAttemptedRevisionDigest: 'sha256:bb'");
        passes();

        ns.patch("HelmRelease", "db", "spec: {suspend: true}");
        holds("is suspended");
    }

    @Test
    void aClosedScheduleNamesItsNextOpening() {
        String schedule = """
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutSchedule
                metadata: {name: launch}
                spec:
                  rolloutSelector: {matchLabels: {app: none}}
                  action: %s
                  timezone: UTC
                  rules: [{name: day, dateRange: {start: "%2$s", end: "%2$s"}}]
                """;
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);
        ask("get kuberik.com/rolloutschedules", "scheduleOpen: {name: launch}");
        ns.apply(schedule.formatted("Allow", day));
        holds(day + "T00:00:00Z");

        ns.apply(schedule.formatted("Deny", day));
        passes();
    }

    @Test
    void aRolloutThatSucceededAtAnOlderVersionHolds(Flux flux) {
        ask("get kuberik.com/rollouts", "rolloutSucceeded: {name: migration, version: \">=1.1.0\"}");
        flux.imagePolicy("migration");
        flux.ociRepository("migration", "migration");
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: migration}
                spec: {releasesImagePolicy: {name: migration}}
                """);
        flux.publish("migration", "1.0.0");
        ns.await(
                "Rollout",
                "migration",
                r -> r.string("status.history[0].bakeStatus").equals("Succeeded"));
        holds("1.0.0", ">=1.1.0");

        flux.publish("migration", "1.1.0");
        passes("1.1.0");
    }

    @Test
    void anyResourceIsJudgedByItsCondition() {
        ask(
                GET_RELEASES,
                "resourceReady: {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, name: db, condition: Released}");
        release(ns, "db", "Released", false, "UpgradeFailed");
        holds("UpgradeFailed");

        release(ns, "db", "Released", true, "UpgradeSucceeded");
        passes();
    }

    @Test
    void aStatusOfAnotherShapeHoldsAndIsExplained(Cluster cluster) {
        ns.apply(APPLICATION_CRD);
        cluster.awaitCrds();
        ask(GET_APPLICATIONS, "resourceReady: {apiVersion: argoproj.io/v1alpha1, kind: Application, name: db}");
        ns.apply(application("db", "Succeeded", "10:00:06"));
        client.await(hook, "app", 409, "no Ready condition");

        ns.patch("Application", "db", "status: {conditions: {Ready: true}}");

        expect(200, client.explain(hook, "app"));
        expect(409, client.check(hook, "app"));
    }

    private void fetchChart(String revision) {
        long generation = ns.get("OCIRepository", "chart").number("metadata.generation");
        ns.patchStatus("OCIRepository", "chart", """
                observedGeneration: %d
                conditions: [{type: Ready, status: "True", reason: Succeeded, message: %s, lastTransitionTime: "2026-05-04T10:00:00Z"}]
                artifact: {revision: "%s", digest: "sha256:00", path: chart.tgz, url: "http://127.0.0.2:1/chart.tgz",
                           lastUpdateTime: "2026-05-04T10:00:00Z"}
                """.formatted(generation, FREE_TEXT, revision));
    }

    private void ask(String rights, String check) {
        hook = Caller.create(ns, "hook", rights);
        ns.apply(gate("app", "id: it, " + check));
    }

    private Answer holds(String... phrases) {
        return settles(409, phrases);
    }

    private void passes(String... phrases) {
        settles(200, phrases);
    }

    /** The answer and the Gate's status must come to agree, and neither may repeat a dependency's free text. */
    private Answer settles(int status, String... phrases) {
        Answer answer = client.await(hook, "app", status, phrases);
        KubeObject gate = ns.await(
                "Gate",
                "app",
                found -> found.condition("Ready").isTrue() == (status == 200)
                        && found.number("status.observedGeneration") == found.number("metadata.generation")
                        && Stream.of(phrases).allMatch(found.string("status.results[0].message")::contains));
        assertThat(answer.body() + gate).doesNotContain(FREE_TEXT);
        return answer;
    }
}
