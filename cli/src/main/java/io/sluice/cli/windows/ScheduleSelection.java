package io.sluice.cli.windows;

import io.sluice.api.Absent;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.api.schedule.ScheduleStatus;
import io.sluice.cli.cluster.Listing;
import io.sluice.cli.cluster.Refusals;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.cluster.TypedNames;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.lint.Linter;
import io.sluice.cli.manifest.Manifests;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.cli.shell.Failure;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.Selection;
import io.sluice.kube.schedule.Coverage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schedules to show.
 *
 * @param rollout the one that they were chosen for, if any
 * @param warnings what could not be read, and so may close a window that is shown as open
 */
record ScheduleSelection(
        List<ScheduleResource> schedules, @Nullable ObjectKey rollout, List<String> warnings) {
    private static final Pattern SUBJECT = Pattern.compile(
            "(?i)(?:(rollout)s?(?:\\..*)?/|((cluster)?(?:rollout)?schedule)s?(?:\\..*)?/)?(.*)", Pattern.DOTALL);

    /** A schedule that the API server would refuse has no windows to show. */
    static ScheduleSelection inFiles(Manifests manifests, Instant now) throws Failure {
        var linter = new Linter(now);
        List<Value> found = manifests.objects().stream()
                .filter(object -> Linter.kindOf(object)
                        .filter(type -> type.model() == ScheduleResource.class)
                        .isPresent())
                .toList();
        List<Problem> problems = Stream.concat(
                        manifests.problems().stream(), found.stream().flatMap(object -> linter.check(object).stream()))
                .filter(problem ->
                        problem.isError() || found.stream().anyMatch(object -> hasVariableAt(problem, object)))
                .toList();
        if (!problems.isEmpty()) {
            throw new Failure(problems.getFirst().text()
                    + (problems.size() > 1 ? " (lint shows " + (problems.size() - 1) + " more)" : ""));
        }
        if (found.isEmpty()) {
            throw new Failure(
                    "-f names no RolloutSchedule or ClusterRolloutSchedule; check the path, and the manifests with lint");
        }
        return new ScheduleSelection(
                found.stream().map(ScheduleSelection::schedule).toList(), null, List.of());
    }

    static ScheduleSelection inCluster(Session session, Selection selection) throws Failure {
        List<ScheduleResource> schedules = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (ResourceType<ScheduleResource> type : List.of(ScheduleResource.CLUSTER, ScheduleResource.NAMESPACED)) {
            boolean cluster = type.equals(ScheduleResource.CLUSTER);
            try {
                Listing<ScheduleResource> listing = Listing.read(
                        session.api(), type, cluster ? Selection.ALL.labelled(selection.labelSelector()) : selection);
                schedules.addAll(listing.items());
                warnings.addAll(listing.unreadable());
            } catch (ApiFailure e) {
                if (!cluster || !e.isForbidden()) {
                    throw new Failure(Refusals.explain(e, type));
                }
                warnings.add(
                        "you may not list ClusterRolloutSchedules, so one may close what is shown as open; why names those that hold a release");
            }
        }
        return new ScheduleSelection(schedules, null, warnings);
    }

    /** A schedule of that name, or else the schedules over the Rollout of that name. */
    static ScheduleSelection named(Session session, String typed) throws Failure, ApiFailure {
        Matcher subject = SUBJECT.matcher(typed.strip());
        String name = TypedNames.checked("schedule or Rollout", subject.matches() ? subject.group(4) : typed);
        ScheduleSelection all = inCluster(session, Selection.in(session.namespace()));
        List<ScheduleResource> named = all.schedules.stream()
                .filter(schedule -> subject.group(1) == null
                        && schedule.metadata().name().equals(name)
                        && (subject.group(3) == null || schedule.isClusterScoped()))
                .toList();
        // A Rollout comes first: its schedules include a namesake that covers it, and any freeze besides.
        Optional<Rollout> rollout =
                subject.group(2) == null ? session.api().get(Rollout.TYPE, session.key(name)) : Optional.empty();
        if (rollout.isPresent()) {
            return all.covering(session, rollout.get());
        }
        if (!named.isEmpty()) {
            return new ScheduleSelection(named, null, List.of());
        }
        if (subject.group(1) != null) {
            throw session.missing(Rollout.TYPE, name);
        }
        throw new Failure("there is no schedule or Rollout " + name + " in the namespace " + session.namespace() + "; "
                + Nearest.to(
                                name,
                                all.schedules.stream()
                                        .map(schedule -> schedule.metadata().name())
                                        .toList())
                        .map(near -> "did you mean " + near + "?")
                        .orElse("windows with no name shows every schedule"));
    }

    private ScheduleSelection covering(Session session, Rollout target) throws ApiFailure {
        Optional<Map<String, String>> labels = namespaceLabels(session);
        // Unable to tell whether a schedule applies, show it.
        List<ScheduleResource> unsure = schedules.stream()
                .filter(schedule -> labels.isEmpty() && Coverage.dependsOnNamespaceLabels(schedule))
                .toList();
        return new ScheduleSelection(
                schedules.stream()
                        .filter(schedule -> unsure.contains(schedule)
                                || Coverage.selects(schedule, target.metadata(), labels.orElse(Map.of())))
                        .toList(),
                target.key(),
                Stream.concat(
                                warnings.stream(),
                                unsure.stream()
                                        .map(schedule -> "you may not read the namespace's labels, so "
                                                + schedule.title() + " is taken to apply"))
                        .toList());
    }

    private static Optional<Map<String, String>> namespaceLabels(Session session) throws ApiFailure {
        try {
            return session.api()
                    .get(MetadataOnly.NAMESPACE, ObjectKey.clusterScoped(session.namespace()))
                    .map(namespace -> namespace.metadata().labels());
        } catch (ApiFailure e) {
            if (e.isForbidden()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** A file may leave the namespace out, which is how the model tells the two kinds apart. */
    private static ScheduleResource schedule(Value object) {
        boolean cluster = object.textAt("kind").equals(ScheduleResource.CLUSTER.kind());
        var key = new ObjectKey(
                cluster
                        ? ""
                        : Absent.ifBlank(object.textAt("metadata", "namespace")).orElse("default"),
                object.textAt("metadata", "name"));
        return new ScheduleResource(
                ObjectMeta.of(key, Map.of(), Map.of(), List.of()),
                Json.read(object.at("spec").orElseThrow().json(), ScheduleSpec.class),
                ScheduleStatus.EMPTY);
    }

    /** Lint only warns of a value that Flux has yet to fill in, but no calendar can be drawn from one. */
    private static boolean hasVariableAt(Problem problem, Value value) {
        return (value.file().equals(problem.file())
                        && value.line() == problem.line()
                        && value.typed().contains("${"))
                || Stream.concat(value.fields().values().stream(), value.items().stream())
                        .anyMatch(child -> hasVariableAt(problem, child));
    }
}
