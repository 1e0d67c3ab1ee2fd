package io.sluice.cli.dashboard;

import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.cluster.Follower;
import io.sluice.cli.cluster.Leases;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.Freezes;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.Selection;
import io.sluice.kube.work.Lease;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The watches behind the dashboard. There is one set, however many pages are open. */
final class DashboardWatches implements AutoCloseable {
    private final Session session;
    private final Selection scope;
    private final Commands commands;
    private final KindWatch<Rollout> rollouts;
    private final KindWatch<ScheduleResource> schedules;
    private final KindWatch<ScheduleResource> clusterSchedules;
    private final KindWatch<GatedDeployment> experiments;
    private final Follower<Lease> leases;

    /** @param controllerMissing true only if it is known that none holds a Lease */
    private record About(String context, String namespace, String selector, boolean controllerMissing, String doctor) {}

    DashboardWatches(Session session, Selection scope, Runnable onChange) {
        this.session = session;
        this.scope = scope;
        commands = session.commands().inContext(session.context());
        Api api = session.api();
        rollouts = new KindWatch<>("rollouts", api, Rollout.TYPE, scope, onChange);
        experiments = new KindWatch<>("experiments", api, GatedDeployment.TYPE, scope, onChange);
        // A schedule holds the chosen Rollouts whatever its own labels are.
        schedules = new KindWatch<>(
                "schedules", api, ScheduleResource.NAMESPACED, Selection.in(scope.namespace()), onChange);
        clusterSchedules = new KindWatch<>("schedules", api, ScheduleResource.CLUSTER, Selection.ALL, onChange);
        leases = Follower.start(api, Lease.TYPE, Leases.ANYWHERE, () -> {});
    }

    DashboardState snapshot(Instant now) {
        Map<DashboardState.Place, String> values = new HashMap<>();
        List<ScheduleResource> freezes = Stream.concat(schedules.items().stream(), clusterSchedules.items().stream())
                .filter(Freezes::isFreeze)
                .toList();
        rollouts.addTo(
                values,
                freezes.stream()
                        .map(freeze -> freeze.key() + Freezes.story(freeze))
                        .toList(),
                rollout -> RolloutCard.of(rollout, freezes, commands));
        // Schedules change on whole minutes.
        Instant minute = now.truncatedTo(ChronoUnit.MINUTES);
        schedules.addTo(values, minute, schedule -> ScheduleCard.of(schedule, now));
        clusterSchedules.addTo(values, minute, schedule -> ScheduleCard.of(schedule, now));
        experiments.addTo(values, "", ExperimentCard::of);
        var about = new About(
                session.context(),
                scope.namespace(),
                scope.labelSelector(),
                isControllerMissing(now),
                commands.sluice("", "doctor"));
        values.put(
                new DashboardState.Place("about", "cluster"), Json.write(about).toString());
        return new DashboardState(values);
    }

    private boolean isControllerMissing(Instant now) {
        Follower.View<Lease> view = leases.view();
        return view.link() == Follower.Link.LIVE
                && view.listing().items().stream()
                        .noneMatch(lease -> Leases.isOfController(lease) && lease.isHeldAt(now));
    }

    @Override
    public void close() {
        List.of(rollouts, schedules, clusterSchedules, experiments).forEach(KindWatch::close);
        leases.close();
    }
}
