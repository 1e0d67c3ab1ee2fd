package io.sluice.gatekeeper.status;

import static java.util.stream.Collectors.groupingBy;

import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.gate.Gate;
import io.sluice.gatekeeper.read.Failures;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.MergePatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells, by dry runs, a gatekeeper that can write no status from one that is refused by some Gate or namespace. */
final class StatusWriteProbe {
    private static final int MAX_DRY_RUNS = 12;
    private static final ResourceType<OwnReview> OWN_REVIEW = new ResourceType<>(
            "authorization.k8s.io",
            List.of("v1"),
            "selfsubjectaccessreviews",
            "SelfSubjectAccessReview",
            OwnReview.class);

    private record OwnReview(
            ObjectMeta metadata, Question spec, @Nullable Decision status) implements Resource {}

    private record Question(Action resourceAttributes) {}

    private record Action(String verb, String group, String resource, String subresource) {}

    private record Decision(boolean allowed) {}

    private final Api api;
    private final WatchCache<Gate> gates;

    StatusWriteProbe(Api api, WatchCache<Gate> gates) {
        this.api = api;
        this.gates = gates;
    }

    /** Why no status can be written, if none can. */
    Optional<String> obstacle() {
        List<ObjectKey> refused = new ArrayList<>();
        String cause = "";
        for (ObjectKey gate : sample(gates.all().stream().map(Gate::key).toList())) {
            try {
                api.tryStatusPatch(gates.type(), gate, new MergePatch().set(List.of("status", "evaluatedBy"), "trial"));
                return Optional.empty();
            } catch (ApiFailure e) {
                if (!e.isNotFound()) {
                    refused.add(gate);
                    cause = Failures.describe(e);
                }
            }
        }
        // Refusals from one namespace alone may be that namespace's own doing.
        if (refused.stream().map(ObjectKey::namespace).distinct().count() < 2) {
            return missingRight();
        }
        return Optional.of(missingRight()
                .orElse("no Gate's status can be written (" + cause + "); check the admission policies and webhooks on "
                        + gates.type().plural() + "/status"));
    }

    /** Takes from each namespace in turn, so that one with many Gates cannot fill the sample. */
    static List<ObjectKey> sample(Collection<ObjectKey> keys) {
        List<ObjectKey> shuffled = new ArrayList<>(keys);
        Collections.shuffle(shuffled);
        List<List<ObjectKey>> namespaces = new ArrayList<>(
                shuffled.stream().collect(groupingBy(ObjectKey::namespace)).values());
        Collections.shuffle(namespaces);
        return IntStream.range(0, MAX_DRY_RUNS)
                .boxed()
                .flatMap(turn ->
                        namespaces.stream().filter(own -> turn < own.size()).map(own -> own.get(turn)))
                .limit(MAX_DRY_RUNS)
                .toList();
    }

    private Optional<String> missingRight() {
        ResourceType<Gate> type = gates.type();
        var review = new OwnReview(
                ObjectMeta.of(new ObjectKey("", ""), Map.of(), Map.of(), List.of()),
                new Question(new Action("patch", type.group(), type.plural(), "status")),
                null);
        try {
            Decision decision = api.create(OWN_REVIEW, review).status();
            return decision != null && decision.allowed()
                    ? Optional.empty()
                    : Optional.of("the gatekeeper may not patch " + type.plural()
                            + "/status; restore its ClusterRole and ClusterRoleBinding");
        } catch (ApiFailure e) {
            return Optional.of("the gatekeeper cannot learn whether it may write status: " + Failures.describe(e));
        }
    }
}
