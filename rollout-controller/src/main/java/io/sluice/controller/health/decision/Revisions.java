package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Internal;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.DatedMeta;
import io.sluice.api.workload.Pod;
import io.sluice.api.workload.Revision;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the pods of a workload's current template from those of earlier ones. */
@Internal
public final class Revisions {
    private static final String REVISION_HASH = "controller-revision-hash";

    private Revisions() {}

    public static boolean isObserved(BuiltIn workload) {
        return workload.status().observedGeneration() >= workload.metadata().generation();
    }

    /** Changes with the workload's pod template, and not with its scale. */
    public static String of(BuiltIn workload) {
        BuiltIn.Template template = requireNonNullElse(workload.spec().template(), new BuiltIn.Template(null, null));
        return Stream.of(template.metadata(), template.spec())
                .map(part -> part == null ? "" : part.json())
                .collect(Collectors.joining(" ", workload.metadata().uid(), ""));
    }

    public static Optional<Revision> latest(BuiltIn workload, List<Revision> revisions) {
        return revisions.stream()
                .filter(revision -> revision.meta().isOwnedBy(workload.metadata()))
                .max(Comparator.comparingLong(Revision::number));
    }

    /** {@code pods} are those that its selector matches; {@code revisions} are needed for a Deployment or a DaemonSet. */
    public static List<Pod> currentPods(String kind, BuiltIn workload, List<Revision> revisions, List<Pod> pods) {
        Optional<DatedMeta> latest = latest(workload, revisions).map(Revision::meta);
        Predicate<DatedMeta> owned = pod -> pod.isOwnedBy(workload.metadata());
        Predicate<DatedMeta> current = switch (kind) {
            // Until the Deployment has an updated pod, its latest ReplicaSet may be the previous one.
            case "Deployment" ->
                pod -> workload.status().updatedReplicas() > 0
                        && latest.filter(set -> isMadeBy(pod, set.name())).isPresent();
            case "StatefulSet" ->
                owned.and(pod -> hasLabel(pod, REVISION_HASH, workload.status().updateRevision()));
            case "DaemonSet" ->
                owned.and(pod -> hasLabel(
                                pod,
                                REVISION_HASH,
                                latest.map(found -> found.labels().get(REVISION_HASH))
                                        .orElse(null))
                        || hasLabel(
                                pod,
                                "pod-template-generation",
                                workload.metadata().annotations().get("deprecated.daemonset.template.generation")));
            default -> owned;
        };
        // A Job reports no generation, and its template cannot change.
        return kind.equals("Job") || isObserved(workload)
                ? pods.stream().filter(pod -> current.test(pod.meta())).toList()
                : List.of();
    }

    public static boolean isMadeBy(DatedMeta pod, String replicaSet) {
        return pod.ownerReferences().stream()
                .anyMatch(owner ->
                        owner.kind().equals("ReplicaSet") && owner.name().equals(replicaSet));
    }

    private static boolean hasLabel(DatedMeta pod, String label, @Nullable String value) {
        return value != null && value.equals(pod.labels().get(label));
    }
}
