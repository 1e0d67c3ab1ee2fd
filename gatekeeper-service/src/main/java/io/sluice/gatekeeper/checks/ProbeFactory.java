package io.sluice.gatekeeper.checks;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.gate.Check;
import io.sluice.api.gate.CheckFields;
import io.sluice.api.gate.InvalidCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.api.value.LabelSelector;
import io.sluice.api.value.VersionRange;
import io.sluice.api.workload.ArgoApplication;
import io.sluice.api.workload.Conditioned;
import io.sluice.api.workload.Deployment;
import io.sluice.api.workload.EndpointSlice;
import io.sluice.api.workload.StatefulSet;
import io.sluice.kube.readiness.Assessment;
import io.sluice.kube.readiness.Workloads;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** For each type of check, what it reads and which function judges that. */
record ProbeFactory(ObjectMeta gate, String id, String namespace, Reach reach, KindLookup kinds) {
    private static final ResourceType<MetadataOnly> SERVICE =
            new ResourceType<>("", List.of("v1"), "services", "Service", MetadataOnly.class);

    Step of(Check.Block block) throws InvalidCheck {
        return switch (block) {
            case Check.DeploymentAvailable check ->
                one(
                        Deployment.TYPE,
                        key("deploymentAvailable", check.name()),
                        (found, now) -> Workloads.deployment(
                                found, atLeastOne(check.minAvailableReplicas()), check.fullyRolledOut()));
            case Check.StatefulSetReady check ->
                one(
                        StatefulSet.TYPE,
                        key("statefulSetReady", check.name()),
                        (found, now) -> Workloads.statefulSet(
                                found, atLeastOne(check.minReadyReplicas()), required(check.requireUpdatedRevision())));
            case Check.JobComplete check ->
                one(Conditioned.JOB, key("jobComplete", check.name()), (found, now) -> Workloads.job(found));
            case Check.ServiceReadyEndpoints check -> service(check);
            case Check.PodLabelReady check -> pods(check);
            case Check.ArgoApplicationHealthy check ->
                one(
                        ArgoApplication.TYPE,
                        key("argoApplicationHealthy", check.name()),
                        (found, now) -> ArgoReadiness.of(
                                found, gate, required(check.requireHealthy()), required(check.requireSynced())));
            case Check.FluxHelmReleaseReady check ->
                new Probe(
                        id,
                        List.of(Read.named(HelmReleaseState.TYPE, key("fluxHelmReleaseReady", check.name()))),
                        new HelmReadiness(required(check.requireCurrentGeneration())));
            case Check.ScheduleOpen check -> schedule(check);
            case Check.RolloutSucceeded check -> rollout(check);
            case Check.ResourceReady check -> resource(check);
        };
    }

    private Step service(Check.ServiceReadyEndpoints check) throws InvalidCheck {
        var key = new ObjectKey(namespace, CheckFields.serviceName(check.name()));
        return new Probe(
                id,
                List.of(
                        Read.named(SERVICE, key),
                        Read.labelled(EndpointSlice.TYPE, namespace, EndpointSlice.SERVICE_LABEL + "=" + key.name())),
                (found, now) ->
                        Workloads.endpoints(found.as(EndpointSlice.class), atLeastOne(check.minReadyAddresses())));
    }

    private Step pods(Check.PodLabelReady check) throws InvalidCheck {
        LabelSelector selector = CheckFields.podSelector(check.selector());
        return new Probe(
                id,
                List.of(Read.labelled(Conditioned.POD, namespace, selector.describe())),
                (found, now) -> Workloads.pods(found.as(Conditioned.class), atLeastOne(check.minReadyPods())));
    }

    private Step schedule(Check.ScheduleOpen check) throws InvalidCheck {
        ObjectKey key = key("scheduleOpen", check.name());
        String kind = Absent.ifBlank(check.kind()).orElse(ScheduleResource.NAMESPACED.kind());
        if (kind.equalsIgnoreCase(ScheduleResource.CLUSTER.kind())) {
            return one(ScheduleResource.CLUSTER, ObjectKey.clusterScoped(key.name()), ReleaseReadiness::schedule);
        }
        if (!kind.equalsIgnoreCase(ScheduleResource.NAMESPACED.kind())) {
            throw new InvalidCheck("scheduleOpen.kind", "must be RolloutSchedule or ClusterRolloutSchedule");
        }
        return one(ScheduleResource.NAMESPACED, key, ReleaseReadiness::schedule);
    }

    private Step rollout(Check.RolloutSucceeded check) throws InvalidCheck {
        VersionRange range = CheckFields.versions(check.version()).orElse(null);
        return one(
                Rollout.TYPE,
                key("rolloutSucceeded", check.name()),
                (found, now) -> ReleaseReadiness.rollout(found, range));
    }

    private Step resource(Check.ResourceReady check) throws InvalidCheck {
        ObjectKey key = key("resourceReady", check.name());
        CheckFields.Kind kind = CheckFields.kind(check.apiVersion(), check.kind());
        String condition = Assessment.quoted(Absent.ifBlank(check.condition()).orElse(Condition.READY));
        return switch (kinds.find(kind.group(), kind.version(), kind.name())) {
            case KindLookup.NotServed absent -> Probe.notServed(id, kind.apiVersion() + " " + kind.name());
            case KindLookup.Failed failed ->
                Outcome.of(id, Reason.EvaluationFailed, "cannot discover " + kind.apiVersion() + ": " + failed.cause());
            case KindLookup.Served served ->
                !served.namespaced() && !reach.platform()
                        ? Outcome.of(
                                id,
                                Reason.PolicyViolation,
                                reach.needsPlatformMode("the cluster-scoped kind " + served.kind()))
                        : one(
                                Conditioned.type(kind.group(), served.plural(), served.kind(), kind.version()),
                                served.namespaced() ? key : ObjectKey.clusterScoped(key.name()),
                                (found, now) -> Workloads.condition(
                                        served.kind().toLowerCase(Locale.ROOT), found, condition, true));
        };
    }

    private <T extends Resource> Probe one(
            ResourceType<T> type, ObjectKey key, BiFunction<T, Instant, Assessment> judge) {
        return new Probe(
                id,
                List.of(Read.named(type, key)),
                (found, now) -> judge.apply(found.as(type.model()).getFirst(), now));
    }

    private ObjectKey key(String block, @Nullable String name) throws InvalidCheck {
        return new ObjectKey(namespace, CheckFields.name(block, name));
    }

    /** A minimum of zero would pass whatever happens, so it counts as unset. */
    private static int atLeastOne(@Nullable Integer minimum) {
        return minimum == null ? 1 : Math.max(1, minimum);
    }

    private static boolean required(@Nullable Boolean flag) {
        return !Boolean.FALSE.equals(flag);
    }
}
