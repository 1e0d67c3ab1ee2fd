package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.Reporting;
import io.sluice.api.workload.StatefulSet;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The rules of kstatus, by which Flux too judges an applied object. Messages follow the object's name. */
public final class Kstatus {
    static final Verdict CURRENT = Verdict.healthy("is ready");
    private static final Duration SCHEDULING = Duration.ofSeconds(15);

    private interface Rule {
        Verdict judge(BuiltIn object, Instant now);
    }

    private static final Map<String, Rule> RULES = Map.ofEntries(
            Map.entry("apps/Deployment", observed((object, now) -> deployment(object))),
            Map.entry("apps/StatefulSet", observed((object, now) -> statefulSet(object))),
            Map.entry("apps/DaemonSet", observed((object, now) -> daemonSet(object))),
            Map.entry("apps/ReplicaSet", observed((object, now) -> replicaSet(object))),
            Map.entry("policy/PodDisruptionBudget", observed((object, now) -> CURRENT)),
            Map.entry("batch/Job", (object, now) -> job(object)),
            Map.entry("/Pod", Kstatus::pod),
            Map.entry("/PersistentVolumeClaim", (object, now) -> claim(object)),
            Map.entry("/Service", (object, now) -> service(object)),
            Map.entry("apiextensions.k8s.io/CustomResourceDefinition", (object, now) -> definition(object)));

    private Kstatus() {}

    public static boolean isBuiltIn(Applied applied) {
        return RULES.containsKey(applied.groupKind());
    }

    /** For a kind that {@link #isBuiltIn}. */
    public static Verdict judge(Applied applied, BuiltIn object, Instant now) {
        return object.metadata().isDeleting()
                ? Verdict.pending("is being deleted")
                : Objects.requireNonNull(RULES.get(applied.groupKind())).judge(object, now);
    }

    /** For any other kind. One that reports nothing is ready. */
    public static Verdict judge(Reporting object) {
        if (object.metadata().isDeleting()) {
            return Verdict.pending("is being deleted");
        }
        long generation = object.metadata().generation();
        String observed = Absent.asEmpty(object.status().observedGeneration());
        List<Condition> conditions = object.status().conditions();
        Optional<Condition> ready = Conditions.find(conditions, Condition.READY);
        if ((observed.matches("-?\\d{1,18}") && Long.parseLong(observed) < generation)
                || ready.map(Condition::observedGeneration)
                        .filter(seen -> seen > 0 && seen < generation)
                        .isPresent()) {
            return unobserved(object.metadata());
        }
        return Conditions.find(conditions, "Reconciling")
                .filter(Condition::isTrue)
                .map(found -> Verdict.pending("is reconciling (" + found.reason() + ")"))
                .or(() -> Conditions.find(conditions, "Stalled")
                        .filter(Condition::isTrue)
                        .map(Kstatus::failed))
                .or(() -> ready.filter(found -> !found.isTrue())
                        .map(found -> Verdict.pending("is not ready (" + found.reason() + ")")))
                .orElse(CURRENT);
    }

    private static Rule observed(Rule rule) {
        return (object, now) ->
                object.status().observedGeneration() < object.metadata().generation()
                        ? unobserved(object.metadata())
                        : rule.judge(object, now);
    }

    private static Verdict deployment(BuiltIn object) {
        Optional<Condition> progress = object.condition("Progressing");
        String reason = progress.map(Condition::reason).orElse("");
        if (reason.equals("ProgressDeadlineExceeded")) {
            return failed(progress.orElseThrow());
        }
        // With no deadline, Kubernetes sets no Progressing condition.
        boolean finished = reason.equals("NewReplicaSetAvailable")
                || requireNonNullElse(object.spec().progressDeadlineSeconds(), Integer.MAX_VALUE) == Integer.MAX_VALUE;
        int wanted = object.spec().replicas();
        return fewer(object.status().updatedReplicas(), wanted, "updated")
                .or(() -> unsettled(object))
                .or(() -> fewer(object.status().availableReplicas(), wanted, "available"))
                .orElse(
                        finished && holds(object, "Available")
                                ? CURRENT
                                : Verdict.pending("has not finished rolling out"));
    }

    private static Verdict statefulSet(BuiltIn object) {
        Optional<StatefulSet.UpdateStrategy> strategy =
                Optional.ofNullable(object.spec().updateStrategy());
        if (strategy.filter(found -> "OnDelete".equals(found.type())).isPresent()) {
            return onDelete(object);
        }
        Optional<Integer> partition =
                strategy.map(StatefulSet.UpdateStrategy::rollingUpdate).map(StatefulSet.RollingUpdate::partition);
        BuiltIn.Status status = object.status();
        return unsettled(object)
                .or(() -> fewer(status.updatedReplicas(), object.spec().replicas() - partition.orElse(0), "updated"))
                .orElse(
                        partition.isPresent() || Objects.equals(status.currentRevision(), status.updateRevision())
                                ? CURRENT
                                : Verdict.pending("has not finished rolling out"));
    }

    /** Departs from kstatus, which passes such a StatefulSet while its pods still run the previous release. */
    private static Verdict onDelete(BuiltIn object) {
        BuiltIn.Status status = object.status();
        return status.updatedReplicas() < status.replicas()
                ? Verdict.pending("has " + status.updatedReplicas() + " of " + status.replicas()
                        + " pods updated, and its strategy is OnDelete; delete the old pods, or annotate it with "
                        + HealthCheck.IGNORE + "=true")
                : unsettled(object).orElse(CURRENT);
    }

    private static Verdict daemonSet(BuiltIn object) {
        BuiltIn.Status status = object.status();
        int wanted = status.desiredNumberScheduled();
        return fewer(status.currentNumberScheduled(), wanted, "scheduled")
                .or(() -> fewer(status.updatedNumberScheduled(), wanted, "updated"))
                .or(() -> fewer(status.numberAvailable(), wanted, "available"))
                .or(() -> fewer(status.numberReady(), wanted, "ready"))
                .orElse(CURRENT);
    }

    private static Verdict replicaSet(BuiltIn object) {
        return holds(object, "ReplicaFailure")
                ? Verdict.pending("cannot create its pods")
                : unsettled(object)
                        .or(() -> fewer(
                                object.status().availableReplicas(),
                                object.spec().replicas(),
                                "available"))
                        .orElse(CURRENT);
    }

    /** Flux departs from kstatus here: it waits for a Job to complete, unless the Job is suspended. */
    private static Verdict job(BuiltIn object) {
        if (object.spec().suspend() || holds(object, "Complete")) {
            return CURRENT;
        }
        return object.condition("Failed")
                .filter(Condition::isTrue)
                .map(Kstatus::failed)
                .orElse(Verdict.pending(object.status().startTime() == null ? "has not started" : "has not completed"));
    }

    private static Verdict pod(BuiltIn object, Instant now) {
        String phase = Absent.asEmpty(object.status().phase());
        if (phase.equals("Succeeded") || phase.equals("Failed") || holds(object, Condition.READY)) {
            return CURRENT;
        }
        if (object.status().containerStatuses().stream().anyMatch(BuiltIn.Container::isCrashLooping)) {
            return Verdict.unhealthy(
                    "failed (CrashLoopBackOff)",
                    object.condition(Condition.READY)
                            .map(Condition::lastTransitionTime)
                            .orElse(null));
        }
        return object.condition("PodScheduled")
                .filter(found -> found.isFalse() && found.reason().equals("Unschedulable"))
                .map(found ->
                        Verdict.unhealthyAfter(SCHEDULING, "cannot be scheduled", found.lastTransitionTime(), now))
                .orElse(Verdict.pending("is not ready"));
    }

    private static Verdict claim(BuiltIn object) {
        return "Bound".equals(object.status().phase()) ? CURRENT : Verdict.pending("is not bound");
    }

    private static Verdict service(BuiltIn object) {
        return "LoadBalancer".equals(object.spec().type())
                        && Absent.ifBlank(object.spec().clusterIP()).isEmpty()
                ? Verdict.pending("has no cluster IP")
                : CURRENT;
    }

    private static Verdict definition(BuiltIn object) {
        return object.condition("NamesAccepted")
                .filter(Condition::isFalse)
                .or(() -> object.condition("Established")
                        .filter(found -> found.isFalse() && !found.reason().equals("Installing")))
                .map(Kstatus::failed)
                .orElse(holds(object, "Established") ? CURRENT : Verdict.pending("is not established"));
    }

    private static Optional<Verdict> unsettled(BuiltIn object) {
        int surplus = object.status().replicas() - object.spec().replicas();
        return surplus > 0
                ? Optional.of(Verdict.pending("has " + surplus + " more pods than it should keep"))
                : fewer(object.status().readyReplicas(), object.spec().replicas(), "ready");
    }

    private static Optional<Verdict> fewer(int count, int wanted, String state) {
        return count < wanted
                ? Optional.of(Verdict.pending("has " + count + " of " + wanted + " pods " + state))
                : Optional.empty();
    }

    private static boolean holds(BuiltIn object, String type) {
        return Conditions.isTrue(object.status().conditions(), type);
    }

    static Verdict unobserved(ObjectMeta object) {
        return Verdict.pending("has no status for generation " + object.generation() + " yet");
    }

    private static Verdict failed(Condition condition) {
        return Verdict.unhealthy("failed (" + condition.reason() + ")", condition.lastTransitionTime());
    }
}
