package io.sluice.cli.doctor;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.sluice.api.Absent;
import io.sluice.api.ObjectKey;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.flux.Target;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.explain.Words;
import io.sluice.kube.schedule.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What may move when Sluice takes over objects on which it has not reported yet. */
record MigrationDiagnostic(Inventory inventory, Commands commands) {
    private static final Diagnosis.Of MIGRATION = new Diagnosis.Of("Migration");

    List<Diagnosis> findings() {
        List<Rollout> rollouts = inventory.rollouts().stream()
                .filter(rollout -> rollout.status().observedGeneration() == null)
                .toList();
        List<ScheduleResource> schedules = Stream.concat(
                        inventory.schedules().stream(), inventory.clusterSchedules().stream())
                .filter(schedule -> schedule.status().observedGeneration() == null)
                .toList();
        List<GatedDeployment> experiments = inventory.experiments().stream()
                .filter(experiment -> experiment.status().observedGeneration() == null)
                .toList();
        Map<ObjectKey, List<Target>> targets = inventory.targets();
        Map<ObjectKey, ImagePolicy> policies =
                inventory.policies().stream().collect(toMap(ImagePolicy::key, policy -> policy));
        Stream<Diagnosis> moves = Stream.of(
                        rollouts.stream()
                                .flatMap(rollout -> rewrites(rollout, targets.getOrDefault(rollout.key(), List.of()))),
                        rollouts.stream().flatMap(this::forcedPin),
                        rollouts.stream().flatMap(rollout -> newTag(rollout, policies.get(rollout.policyKey()))),
                        inventory.rolloutGates().stream().flatMap(MigrationDiagnostic::erasedList),
                        schedules.stream().flatMap(MigrationDiagnostic::schedule),
                        experiments.stream().map(MigrationDiagnostic::experiment))
                .flatMap(part -> part);
        int waiting = rollouts.size() + schedules.size() + experiments.size();
        return MIGRATION.conclude(
                moves,
                Stream.concat(
                        inventory.targetKinds(),
                        Stream.of(
                                inventory.rollouts(),
                                inventory.rolloutGates(),
                                inventory.schedules(),
                                inventory.clusterSchedules(),
                                inventory.experiments(),
                                inventory.policies())),
                waiting == 0
                        ? "Nothing is left to take over"
                        : "No change is foreseen for the " + Words.count(waiting, "object") + " left to take over");
    }

    private Stream<Diagnosis> rewrites(Rollout rollout, List<Target> targets) {
        return rollout.status().current().map(HistoryEntry::tag).stream()
                .flatMap(tag -> targets.stream()
                        .filter(target -> target.invalid() == null
                                && !target.valueFor(tag).equals(target.value()))
                        .map(target -> MIGRATION.warning(
                                "Rollout " + rollout.key() + " is at " + tag + ", so Sluice would write that to "
                                        + target.id() + ", which has " + requireNonNullElse(target.value(), "no value"),
                                suspendFirst(rollout))));
    }

    private Stream<Diagnosis> forcedPin(Rollout rollout) {
        return rollout
                .metadata()
                .annotation(RolloutAnnotations.FORCE_DEPLOY)
                .filter(tag ->
                        Standing.isCurrent(rollout, tag) && rollout.spec().pin().isEmpty())
                .map(tag -> MIGRATION.warning(
                        "Rollout " + rollout.key() + " is held at " + tag
                                + " by force-deploy, which Sluice would remove",
                        "To stay there, set spec.wantedVersion to " + tag + " first"))
                .stream();
    }

    /** Whether it does deploy is for the controller to say. */
    private Stream<Diagnosis> newTag(Rollout rollout, @Nullable ImagePolicy policy) {
        return Optional.ofNullable(policy)
                .flatMap(ImagePolicy::latest)
                .map(Release::tag)
                .filter(tag -> !Standing.isCurrent(rollout, tag)
                        && rollout.spec().pin().isEmpty()
                        && !rollout.spec().suspend())
                .map(tag -> MIGRATION.warning(
                        "Rollout " + rollout.key() + " is not at Flux's latest tag, " + tag
                                + ", which Sluice may deploy if nothing holds it",
                        suspendFirst(rollout)))
                .stream();
    }

    private static Stream<Diagnosis> erasedList(RolloutGate gate) {
        return gate.metadata().name().startsWith("schedule-gate-")
                        && gate.spec().allowedVersions() != null
                ? Stream.of(MIGRATION.warning(
                        "RolloutGate " + gate.key() + " shows a schedule, so Sluice would erase its allowedVersions",
                        "Move the list to a gate of your own"))
                : Stream.empty();
    }

    private static Stream<Diagnosis> schedule(ScheduleResource schedule) {
        String title = schedule.type().kind() + " " + schedule.key();
        List<Diagnosis> findings = new ArrayList<>();
        if (Timetable.of(schedule.spec()) instanceof Timetable.Invalid invalid) {
            findings.add(MIGRATION.warning(title + " would stay closed: " + invalid.problem(), "Correct it"));
        }
        if (schedule.isClusterScoped() && schedule.spec().namespaceSelector() == null) {
            findings.add(MIGRATION.warning(
                    title
                            + " has no namespaceSelector: kuberik took that for no namespace, and Sluice takes it for all",
                    "Add a selector, unless all are meant"));
        }
        if (schedule.spec().rules().stream().anyMatch(MigrationDiagnostic::crossesMidnightOnSomeDays)) {
            findings.add(MIGRATION.warning(
                    title + " has a window past midnight, whose later hours would belong to the day before",
                    "Check its days with the windows command"));
        }
        return findings.stream();
    }

    private static boolean crossesMidnightOnSomeDays(ScheduleSpec.Rule rule) {
        ScheduleSpec.Range times = rule.timeRange();
        return times != null
                && Absent.asEmpty(times.start()).compareTo(Absent.asEmpty(times.end())) > 0
                && (!rule.daysOfWeek().isEmpty() || rule.dateRange() != null);
    }

    private static Diagnosis experiment(GatedDeployment experiment) {
        return MIGRATION.warning(
                "GatedDeployment " + experiment.key()
                        + " would start any run afresh, and by default pass a build only once harm is excluded",
                "For GoDaddy's rule, set rule: FirstLook on its plugins");
    }

    private String suspendFirst(Rollout rollout) {
        return "To look first, once Sluice's CRDs are applied: "
                + commands.sluice(
                        rollout.metadata().namespace(),
                        "suspend",
                        rollout.metadata().name());
    }
}
