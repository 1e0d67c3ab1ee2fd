package io.sluice.cli.doctor;

import io.sluice.api.ObjectKey;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.cli.explain.Nearest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names that lead nowhere, which no Rollout is there to report, and targets that no Rollout has yet given a tag. */
record ReferenceDiagnostic(Inventory inventory) {
    private static final Diagnosis.Of LINKS = new Diagnosis.Of("Links");

    List<Diagnosis> findings() {
        if (!inventory.rollouts().isWhole()) {
            return inventory.rollouts().gaps().map(LINKS::skipped).toList();
        }
        Set<ObjectKey> rollouts =
                inventory.rollouts().stream().map(Rollout::key).collect(Collectors.toCollection(TreeSet::new));
        Map<ObjectKey, List<Target>> targets = inventory.targets();
        Stream<Diagnosis> annotations = targets.entrySet().stream()
                .filter(entry -> !rollouts.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream()
                        .map(target -> LINKS.error(
                                target.kind() + " " + target.object().key() + " names the Rollout \""
                                        + entry.getKey().name() + "\", which is not in its namespace, so nothing sets "
                                        + target.field(),
                                remedy("annotation", entry.getKey(), rollouts))));
        Stream<Diagnosis> gates = inventory.rolloutGates().stream()
                .filter(gate -> gate.metadata().ownerReferences().isEmpty()
                        && !rollouts.contains(gate.key().sibling(gate.rolloutName())))
                .map(gate -> LINKS.error(
                        "RolloutGate " + gate.key() + " names the Rollout \"" + gate.rolloutName()
                                + "\", which is not in its namespace, so it holds nothing",
                        remedy("rolloutRef", gate.key().sibling(gate.rolloutName()), rollouts)));
        boolean targetsKnown = inventory.targetKinds().allMatch(VisibleObjects::isWhole);
        Stream<Diagnosis> idle = rollouts.stream()
                .filter(rollout -> targetsKnown && !targets.containsKey(rollout))
                .map(rollout -> LINKS.warning(
                        "No Flux object names the Rollout " + rollout + ", so its deploys change nothing",
                        "Annotate its OCIRepository or HelmRelease with " + RolloutAnnotations.ROLLOUT
                                + ", or its Kustomization with " + RolloutAnnotations.PREFIX
                                + "substitute.<VAR>.from"));
        Stream<Diagnosis> untagged = targets.entrySet().stream()
                .filter(entry -> rollouts.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream().flatMap(target -> untagged(entry.getKey(), target)));
        return LINKS.conclude(
                Stream.of(annotations, gates, idle, untagged).flatMap(part -> part),
                Stream.concat(inventory.targetKinds(), Stream.of(inventory.rolloutGates())),
                "Every annotation and RolloutGate names a Rollout, and every Rollout has a target");
    }

    private static Stream<Diagnosis> untagged(ObjectKey rollout, Target target) {
        return target.fluxDefault().stream()
                .map(followed -> LINKS.warning(
                        target.kind() + " " + target.object().key() + " has no tag in " + target.field()
                                + ", so Flux is following " + followed + ", whatever holds the Rollout " + rollout,
                        "Set spec.initialVersion on the Rollout, which is written at once if it has deployed nothing;"
                                + " otherwise, why tells what keeps its tag from the target"));
    }

    private static String remedy(String field, ObjectKey named, Set<ObjectKey> rollouts) {
        List<String> neighbours = rollouts.stream()
                .filter(key -> key.namespace().equals(named.namespace()))
                .map(ObjectKey::name)
                .toList();
        return Nearest.to(named.name(), neighbours)
                .map(near -> "Did you mean " + near + "? Correct the " + field)
                .orElse("Create that Rollout, or correct the " + field);
    }
}
