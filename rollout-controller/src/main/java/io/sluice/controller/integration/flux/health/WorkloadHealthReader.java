package io.sluice.controller.integration.flux.health;

import io.sluice.api.Absent;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.value.LabelSelector;
import io.sluice.api.workload.ArgoRollout;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.Canary;
import io.sluice.api.workload.Conditioned;
import io.sluice.api.workload.Containers;
import io.sluice.api.workload.Pod;
import io.sluice.api.workload.Reporting;
import io.sluice.api.workload.Revision;
import io.sluice.api.workload.WorkloadRef;
import io.sluice.controller.health.decision.Applied;
import io.sluice.controller.health.decision.ApplyProgress;
import io.sluice.controller.health.decision.ArgoRollouts;
import io.sluice.controller.health.decision.Availability;
import io.sluice.controller.health.decision.Canaries;
import io.sluice.controller.health.decision.Kstatus;
import io.sluice.controller.health.decision.PodFaults;
import io.sluice.controller.health.decision.Revisions;
import io.sluice.controller.health.decision.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and judges one applied object, with its pods. An object that is left out has no verdict. */
final class WorkloadHealthReader {
    private static final String DEPLOYMENT = "Deployment";
    private static final String DAEMON_SET = "DaemonSet";
    private static final String FAILED_CANARY = "Failed Canary";
    private static final Set<String> WITH_BUDGET = Set.of(DEPLOYMENT, "StatefulSet", DAEMON_SET);

    private interface Rule<T> {
        Verdict judge(T object) throws UnreadableObject;
    }

    private final ClusterObjectReader.Session reads;
    private final CheckFindings findings;
    private final String release;
    private final Instant since;
    private final Instant now;

    /** {@code release} names what Flux applied. Pods count only if their revision had none before {@code since}. */
    WorkloadHealthReader(
            ClusterObjectReader.Session reads, CheckFindings findings, String release, Instant since, Instant now) {
        this.reads = reads;
        this.findings = findings;
        this.release = release;
        this.since = since;
        this.now = now;
    }

    static boolean counts(Resource object) {
        return object.metadata()
                .annotation(HealthCheck.IGNORE)
                .filter(Boolean::parseBoolean)
                .isEmpty();
    }

    Optional<Verdict> judge(Applied applied) throws UnreadableObject {
        if (applied.is(Canary.TYPE)) {
            return judge(applied, Canary.class, this::canary);
        }
        if (applied.is(ArgoRollout.TYPE)) {
            return judge(applied, ArgoRollout.class, this::argoRollout);
        }
        return Kstatus.isBuiltIn(applied)
                ? judge(applied, BuiltIn.class, object -> builtIn(applied, object))
                : judge(applied, Reporting.class, Kstatus::judge);
    }

    private <T extends Resource> Optional<Verdict> judge(Applied applied, Class<T> model, Rule<T> rule)
            throws UnreadableObject {
        T object = reads.get(applied, model).orElse(null);
        if (object == null) {
            return absent(applied);
        }
        return counts(object) ? Optional.of(rule.judge(object)) : Optional.empty();
    }

    /** Other kinds may be meant to go, as a Job is once it has ended. */
    private Optional<Verdict> absent(Applied applied) {
        if (applied.is(Conditioned.JOB)) {
            return findings.milestone(applied.kind(), applied.key(), release)
                    .map(time -> Verdict.unhealthy("failed, and has since been removed", time));
        }
        boolean serves = (applied.group().equals("apps") && WITH_BUDGET.contains(applied.kind()))
                || applied.is(Canary.TYPE)
                || applied.is(ArgoRollout.TYPE);
        return serves ? Optional.of(Verdict.pending("does not exist; have Flux apply it again")) : Optional.empty();
    }

    private Verdict builtIn(Applied applied, BuiltIn object) throws UnreadableObject {
        String kind = applied.kind();
        Verdict own = Kstatus.judge(applied, object, now);
        if (WITH_BUDGET.contains(kind)) {
            String revision = Availability.revision(object);
            if (own.isHealthy()) {
                findings.rolledOut(kind, applied.key(), revision, Availability.wanted(kind, object), now);
            }
            own = Availability.judge(
                    applied,
                    object,
                    findings.rolledOutWith(kind, applied.key(), revision).orElse(null),
                    now);
        }
        boolean job = applied.is(Conditioned.JOB);
        if (job) {
            rememberFailure(applied, own);
        }
        return job && own.isHealthy() ? own : withPods(own, podsOf(applied, object), job);
    }

    /** A Job's failure stands for the rest of its release, unless another run completes. */
    private void rememberFailure(Applied job, Verdict verdict) {
        Instant failedAt = Objects.requireNonNullElse(verdict.failedAt(), now);
        if (verdict.isHealthy()) {
            findings.forget(job.kind(), job.key());
        } else if (verdict.state() == Verdict.State.UNHEALTHY && !failedAt.isBefore(since)) {
            findings.reach(job.kind(), job.key(), release, failedAt);
        } else {
            findings.keep(job.kind(), job.key());
        }
    }

    private List<Pod> podsOf(Applied applied, BuiltIn object) throws UnreadableObject {
        if (applied.is(Pod.TYPE)) {
            return reads.get(Pod.TYPE, applied.key()).stream().toList();
        }
        if (object.spec().template() == null || object.metadata().isDeleting()) {
            return List.of();
        }
        List<Pod> pods = selectedBy(object, Pod.TYPE);
        // Which pods are current matters only when one is at fault, so a sound workload costs one list.
        return PodFaults.of(pods, ApplyProgress.ALWAYS, false, now).isEmpty()
                ? List.of()
                : Revisions.currentPods(applied.kind(), object, revisions(applied.kind(), object), pods);
    }

    private Verdict argoRollout(ArgoRollout rollout) throws UnreadableObject {
        Optional<Applied> referred = workload(rollout, rollout.spec().workloadRef());
        ObjectMeta template = referred.isEmpty()
                ? null
                : reads.get(referred.get(), MetadataOnly.class)
                        .map(MetadataOnly::metadata)
                        .orElse(null);
        String kind = ArgoRollout.TYPE.kind();
        String hash = Absent.asEmpty(rollout.status().currentPodHash());
        String revision = rollout.metadata().uid() + hash;
        Verdict own = ArgoRollouts.judge(
                rollout,
                template,
                findings.milestone(kind, rollout.key(), revision).isPresent());
        if (own.isHealthy()) {
            findings.reach(kind, rollout.key(), revision, now);
        }
        if (hash.isEmpty() || !ArgoRollouts.isObserved(rollout, template)) {
            return own;
        }
        List<Pod> pods = reads.list(Pod.TYPE, rollout.key().namespace(), "rollouts-pod-template-hash=" + hash).stream()
                .filter(pod -> Revisions.isMadeBy(pod.meta(), rollout.key().name() + "-" + hash))
                .toList();
        return withPods(own, pods, false);
    }

    private Verdict canary(Canary canary) throws UnreadableObject {
        String analysis = Canaries.analysis(canary);
        if (Canaries.hasFailedOnAnother(canary)) {
            findings.reach(FAILED_CANARY, canary.key(), analysis, now);
        } else if (!Canaries.hasFailed(canary)) {
            findings.forget(FAILED_CANARY, canary.key());
        }
        boolean failedOnAnother =
                findings.milestone(FAILED_CANARY, canary.key(), analysis).isPresent();
        Applied target = workload(canary, canary.spec().targetRef()).orElse(null);
        BuiltIn workload =
                target == null ? null : reads.get(target, BuiltIn.class).orElse(null);
        if (target == null || workload == null) {
            return Canaries.judge(canary, new Canaries.Target(null, null, false, false));
        }
        if (!Revisions.isObserved(workload)) {
            return Verdict.pending("waits for a status of its target, " + target.kind() + " " + target.key());
        }
        String kind = Canary.TYPE.kind();
        String revision = Revisions.of(workload);
        if (!Canaries.hasEnded(canary)) {
            findings.reach(kind, canary.key(), revision, now);
        } else if (!Canaries.hasFailed(canary)) {
            findings.forget(kind, canary.key());
        }
        var primary = new Applied(
                target.group(),
                target.version(),
                target.kind(),
                target.key().sibling(target.key().name() + Canary.PRIMARY));
        Optional<Containers> promoted = reads.get(primary, Containers.class);
        Boolean isPromoted = reads.get(target, Containers.class)
                .flatMap(wanted -> promoted.map(running -> Canaries.isPromoted(wanted, running)))
                .orElse(null);
        // Flagger scales a DaemonSet by changing its template, so only a Deployment's revisions date a release.
        Instant changedAt = target.kind().equals(DEPLOYMENT)
                ? Revisions.latest(workload, revisions(DEPLOYMENT, workload))
                        .map(latest -> latest.meta().creationTimestamp())
                        .orElse(null)
                : null;
        Verdict own = Canaries.judge(
                canary,
                new Canaries.Target(
                        isPromoted,
                        changedAt,
                        findings.milestone(kind, canary.key(), revision).isPresent(),
                        failedOnAnother));
        return own.isHealthy()
                ? judge(primary)
                        .map(found -> found.about("has passed, and its " + primary.kind(), primary.key()))
                        .orElse(own)
                : own;
    }

    private Verdict withPods(Verdict own, List<Pod> pods, boolean mayCrash) {
        return PodFaults.of(pods, since, mayCrash, now)
                .map(fault -> fault.state() == Verdict.State.UNHEALTHY || own.state() == Verdict.State.UNHEALTHY
                        ? Verdict.worstOf(List.of(fault, own), own)
                        : fault)
                .orElse(own);
    }

    private List<Revision> revisions(String kind, BuiltIn workload) throws UnreadableObject {
        return switch (kind) {
            case DEPLOYMENT -> selectedBy(workload, Revision.REPLICA_SET);
            case DAEMON_SET -> selectedBy(workload, Revision.CONTROLLER_REVISION);
            default -> List.of();
        };
    }

    private <T extends Resource> List<T> selectedBy(BuiltIn workload, ResourceType<T> type) throws UnreadableObject {
        LabelSelector selector = workload.spec().selector();
        return selector == null ? List.of() : reads.list(type, workload.key().namespace(), selector.describe());
    }

    private static Optional<Applied> workload(Resource referrer, @Nullable WorkloadRef ref) {
        return Optional.ofNullable(ref)
                .filter(found ->
                        WITH_BUDGET.contains(found.kind()) && !found.name().isEmpty())
                .map(found ->
                        new Applied("apps", "v1", found.kind(), referrer.key().sibling(found.name())));
    }
}
