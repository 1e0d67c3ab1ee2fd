package io.sluice.cli.doctor;

import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.shipped.Right;
import io.sluice.cli.shipped.Shipped;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks the API server what the services may do, and what the user may. */
record AccessDiagnostic(Api api) {
    private static final Diagnosis.Of RBAC = new Diagnosis.Of("RBAC");
    private static final ResourceType<Review> OF_OTHER = Review.type("SubjectAccessReview");
    private static final ResourceType<Review> OF_SELF = Review.type("SelfSubjectAccessReview");

    private record Review(
            ObjectMeta metadata, Question spec, @Nullable Outcome status) implements Resource {
        static ResourceType<Review> type(String kind) {
            return new ResourceType<>(
                    "authorization.k8s.io", List.of("v1"), kind.toLowerCase(Locale.ROOT) + "s", kind, Review.class);
        }
    }

    private record Question(
            Right resourceAttributes,
            @Nullable String user,
            @Nullable List<String> groups) {}

    private record Outcome(boolean allowed) {}

    private record Need(String commands, Right right) {}

    List<Diagnosis> services(VisibleObjects<Workload> workloads) throws ApiFailure {
        List<Diagnosis> findings = new ArrayList<>();
        for (Workload service : workloads.stream()
                .filter(workload -> workload.component().isPresent())
                .toList()) {
            findings.add(service(service.component().orElseThrow(), service.account()));
        }
        return findings.isEmpty()
                ? List.of(RBAC.skipped(workloads.gaps().findFirst().orElse("No Deployment of Sluice's was found")
                        + ", so the services' rights were not checked"))
                : findings.stream().distinct().toList();
    }

    /** Better learned now than during an incident. */
    Diagnosis user(String namespace) throws ApiFailure {
        List<String> denied = new ArrayList<>();
        for (Need need : List.of(
                new Need("status", Right.to("list", Rollout.TYPE, namespace)),
                new Need("wait", Right.to("watch", Rollout.TYPE, namespace)),
                new Need("deploy, rollback, pin or suspend", Right.to("patch", Rollout.TYPE, namespace)),
                new Need("approve", Right.to("patch", RolloutGate.TYPE, namespace)),
                new Need("freeze", Right.to("create", ScheduleResource.NAMESPACED, namespace)),
                new Need("unfreeze", Right.to("delete", ScheduleResource.NAMESPACED, namespace)),
                new Need("freeze -A", Right.to("create", ScheduleResource.CLUSTER, "")))) {
            if (!allows(OF_SELF, new Question(need.right(), null, null))) {
                denied.add(need.commands() + " (" + need.right() + ")");
            }
        }
        return denied.isEmpty()
                ? RBAC.ok("You may read, deploy, approve and freeze in the namespace " + namespace)
                : RBAC.warning(
                        "In the namespace " + namespace + " you may not run " + String.join("; ", denied),
                        "If you need to, ask for the view or edit role; freeze -A takes a grant of its own");
    }

    private Diagnosis service(String component, ObjectKey account) throws ApiFailure {
        String user = "system:serviceaccount:" + account.namespace() + ":" + account.name();
        List<String> groups = List.of(
                "system:serviceaccounts", "system:serviceaccounts:" + account.namespace(), "system:authenticated");
        List<Right> denied = new ArrayList<>();
        try {
            for (Right right : Shipped.rightsOf(component)) {
                if (!allows(OF_OTHER, new Question(right, user, groups))) {
                    denied.add(right);
                }
            }
        } catch (ApiFailure e) {
            if (e.isForbidden()) {
                return RBAC.skipped(
                        "You may not create subjectaccessreviews, so the services' rights were not checked");
            }
            throw e;
        }
        return denied.isEmpty()
                ? RBAC.ok("The " + component + "'s account " + account + " has its cluster-wide rights")
                : RBAC.error(
                        "The " + component + "'s account " + account + " may not " + Messages.listed(denied),
                        "Apply this version's roles and bindings: deploy/" + component + "/rbac.yaml, or helm upgrade");
    }

    private boolean allows(ResourceType<Review> type, Question question) throws ApiFailure {
        var review =
                new Review(ObjectMeta.of(ObjectKey.clusterScoped(""), Map.of(), Map.of(), List.of()), question, null);
        Outcome outcome = api.create(type, review).status();
        return outcome != null && outcome.allowed();
    }
}
