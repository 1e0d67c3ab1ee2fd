package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The objects at a moment at which the workload has stopped, so that the controller can have nothing left to do.
 *
 * @param awaitsBakes whether timed bakes must have ended too; if not, they run on into the next fault
 */
record Checkpoint(
        String after,
        boolean awaitsBakes,
        List<KubeObject> rollouts,
        List<KubeObject> policies,
        List<KubeObject> targets,
        List<KubeObject> gates,
        List<KubeObject> freezes,
        List<KubeObject> slices) {

    static Checkpoint take(String after, boolean awaitsBakes, Namespace everywhere) {
        return new Checkpoint(
                after,
                awaitsBakes,
                everywhere.list("Rollout"),
                everywhere.list("ImagePolicy"),
                everywhere.list("OCIRepository"),
                everywhere.list("RolloutGate"),
                everywhere.list("RolloutSchedule"),
                everywhere.list("EndpointSlice"));
    }

    /** What the controller still owes. */
    List<String> debts() {
        return rollouts.stream()
                .flatMap(rollout -> debt(rollout).map(debt -> Keys.of(rollout) + " " + debt).stream())
                .toList();
    }

    private Optional<String> debt(KubeObject rollout) {
        KubeObject current = rollout.at("status.history[0]");
        String tag = current.string("version.tag");
        String written = namesake(targets, rollout, "spec.ref.tag");
        String latest = namesake(policies, rollout, "status.latestRef.tag");
        if (!rollout.strings("status.availableReleases", "tag").contains(latest)) {
            return Optional.of("has not discovered " + latest);
        }
        // An automatic deploy that was recorded while there was no target has yet to pass its holds.
        if (written.isEmpty()
                && current.has("noTarget")
                && current.string("cause").equals("Automatic")
                && isHeld(rollout, tag)) {
            return Optional.empty();
        }
        if (!written.equals(tag)) {
            return Optional.of("has deployed \"%s\", but its target holds \"%s\"".formatted(tag, written));
        }
        if (current.has("awaitingTargets") || (isBaking(rollout) && (awaitsBakes || !rollout.has("spec.bakeTime")))) {
            return Optional.of("has not finished with " + tag + ": " + current.string("bakeStatusMessage"));
        }
        if (Request.FORCE_DEPLOY.on(rollout).isPresent()
                || Request.RETRY.on(rollout).isPresent()
                || rollout.has("status.spentAnnotations")) {
            return Optional.of("has not finished with its annotations " + rollout.map("metadata.annotations"));
        }
        if (isCandidate(rollout, latest) && mayDeploy(rollout, latest)) {
            return Optional.of("has not deployed " + latest + ", which nothing holds");
        }
        return freezesOf(rollout)
                .filter(freeze -> gatesOf(rollout).noneMatch(gate -> gate.name().startsWith(freeze.name())))
                .map(freeze -> "has no managed gate for " + freeze.name())
                .findFirst();
    }

    private static boolean isBaking(KubeObject rollout) {
        return Set.of("Deploying", "InProgress").contains(rollout.string("status.history[0].bakeStatus"));
    }

    private static boolean isCandidate(KubeObject rollout, String tag) {
        return !rollout.strings("status.history", "version.tag").contains(tag)
                && !rollout.strings("status.failedTags").contains(tag)
                && !rollout.strings("status.skippedTags").contains(tag);
    }

    /** Only a stage that has passed the tag, and still runs it, surely vouches for it. */
    private boolean awaitsStage(KubeObject rollout, String tag) {
        return rollout.strings("spec.promoteFrom", "name").stream()
                .anyMatch(name -> rollouts.stream()
                        .noneMatch(stage -> Keys.of(stage).equals(rollout.namespace() + "/" + name)
                                && stage.string("status.history[0].version.tag").equals(tag)
                                && stage.string("status.history[0].bakeStatus").equals("Succeeded")));
    }

    private boolean awaitsDependency(KubeObject rollout) {
        return slices.stream().anyMatch(slice -> Keys.of(slice).equals(Keys.of(rollout)) && !Dependency.isReady(slice));
    }

    private boolean isHeld(KubeObject rollout, String tag) {
        boolean closed = freezesOf(rollout).findAny().isPresent()
                || gatesOf(rollout).anyMatch(gate -> !Hold.isManaged(gate) && Hold.isClosed(gate))
                || awaitsStage(rollout, tag)
                || awaitsDependency(rollout);
        return closed && !Request.BYPASS_GATES.on(rollout).equals(Optional.of(tag));
    }

    private boolean mayDeploy(KubeObject rollout, String tag) {
        boolean failed = rollout.string("status.history[0].bakeStatus").equals("Failed");
        return !isBaking(rollout)
                && !isHeld(rollout, tag)
                && (!failed || Request.UNBLOCK_FAILED.on(rollout).isPresent());
    }

    private Stream<KubeObject> gatesOf(KubeObject rollout) {
        return gates.stream().filter(gate -> Hold.rolloutOf(gate).equals(Keys.of(rollout)));
    }

    private Stream<KubeObject> freezesOf(KubeObject rollout) {
        return freezes.stream().filter(freeze -> Hold.rolloutOf(freeze).equals(Keys.of(rollout)));
    }

    private static String namesake(List<KubeObject> objects, KubeObject rollout, String path) {
        return objects.stream()
                .filter(object -> Keys.of(object).equals(Keys.of(rollout)))
                .map(object -> object.string(path))
                .findFirst()
                .orElse("");
    }
}
