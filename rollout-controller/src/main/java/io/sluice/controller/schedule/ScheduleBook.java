package io.sluice.controller.schedule;

import static java.util.Comparator.comparing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.schedule.decision.GateNames;
import io.sluice.controller.schedule.decision.GateOwner;
import io.sluice.controller.schedule.decision.GateSlot;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import io.sluice.kube.schedule.Coverage;
import io.sluice.kube.schedule.Timetable;
import io.sluice.kube.schedule.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Answers, from the caches, which schedules select a Rollout and what they say. */
public final class ScheduleBook {
    private record Memo(Instant from, Verdict verdict) {}

    private final ClusterView cluster;
    private final WatchCache.Index<RolloutGate> managedByRollout;
    /** Thousands of Rollouts ask one schedule the same question. Weak keys compare by identity, so an edit starts afresh. */
    private final Cache<ScheduleResource, Memo> verdicts =
            Caffeine.newBuilder().weakKeys().build();

    public ScheduleBook(ClusterView cluster) {
        this.cluster = cluster;
        managedByRollout = cluster.gates()
                .index(gate -> GateOwner.of(gate)
                        .map(owner -> gate.key().sibling(owner.rollout()).toString())
                        .stream()
                        .toList());
    }

    /** A slot for each schedule that selects the Rollout, in a stable order. */
    public List<GateSlot> slots(Rollout rollout, Instant now) {
        ObjectKey key = rollout.key();
        Map<String, String> namespaceLabels = cluster.namespaceLabels(key.namespace());
        List<ScheduleResource> selecting = inScope(key.namespace())
                .filter(schedule -> Coverage.selects(schedule, rollout.metadata(), namespaceLabels))
                .sorted(comparing(ScheduleResource::isClusterScoped).thenComparing(ScheduleResource::key))
                .toList();
        return GateSlot.assign(
                key,
                selecting,
                schedule -> verdict(schedule, now),
                managedGates(key),
                name -> cluster.gates().get(key.sibling(name)).isPresent());
    }

    /** Why {@link #slots} may be wrong for Rollouts in this namespace. */
    public List<String> doubts(String namespace) {
        List<String> doubts = new ArrayList<>();
        cluster.schedules()
                .doubt(schedule -> schedule.namespace().equals(namespace))
                .ifPresent(doubts::add);
        cluster.clusterSchedules().doubt(schedule -> true).ifPresent(doubts::add);
        if (namespaceLabelsMatter()) {
            cluster.namespaces().doubt(other -> other.name().equals(namespace)).ifPresent(doubts::add);
            if (cluster.namespaces().get(ObjectKey.clusterScoped(namespace)).isEmpty()) {
                doubts.add("the labels of namespace " + namespace + " are not known yet");
            }
        }
        return doubts;
    }

    /** Returns once the caches behind {@link #slots} are as new as the given {@link WatchCache#seenAt} time. */
    public void catchUp(String namespace, long since) throws ApiFailure {
        cluster.schedules().catchUp(Selection.in(namespace), since);
        catchUpWithCluster(namespace, since);
    }

    /** As {@link #catchUp}, for the cluster's schedules alone. */
    @Internal
    public void catchUpWithCluster(String namespace, long since) throws ApiFailure {
        cluster.clusterSchedules().catchUp(Selection.ALL, since);
        if (namespaceLabelsMatter()) {
            cluster.namespaces().catchUp(Selection.only(ObjectKey.clusterScoped(namespace)), since);
        }
    }

    /** Passes on each Rollout whose {@link #slots} a change to a schedule or a namespace may have altered. */
    public void onCoverageChange(Consumer<ObjectKey> listener) {
        WatchCache.Listener<ScheduleResource> scheduleChanged = (before, after) -> {
            if (before == null || after == null || !saysTheSame(before, after)) {
                Stream.of(before, after)
                        .filter(Objects::nonNull)
                        .flatMap(this::selectedBy)
                        .map(Rollout::key)
                        .forEach(listener);
            }
        };
        cluster.schedules().onChange(scheduleChanged);
        cluster.clusterSchedules().onChange(scheduleChanged);
        cluster.namespaces().onChange((before, after) -> {
            if (after != null && ClusterView.relabelled(before, after)) {
                cluster.rollouts()
                        .inNamespace(after.metadata().name())
                        .forEach(rollout -> listener.accept(rollout.key()));
            }
        });
    }

    Verdict verdict(ScheduleResource schedule, Instant now) {
        Memo memo = verdicts.getIfPresent(schedule);
        if (memo == null || now.isBefore(memo.from()) || !memo.verdict().holdsAt(now)) {
            memo = new Memo(now, Verdict.of(schedule.title(), Timetable.of(schedule.spec()), now));
            verdicts.put(schedule, memo);
        }
        return memo.verdict();
    }

    Stream<ScheduleResource> inScope(String namespace) {
        return Stream.concat(
                cluster.schedules().inNamespace(namespace).stream(), cluster.clusterSchedules().all().stream());
    }

    Stream<Rollout> selectedBy(ScheduleResource schedule) {
        List<Rollout> inScope = schedule.isClusterScoped()
                ? cluster.rollouts().all()
                : cluster.rollouts().inNamespace(schedule.metadata().namespace());
        return inScope.stream()
                .filter(rollout -> Coverage.selects(
                        schedule,
                        rollout.metadata(),
                        cluster.namespaceLabels(rollout.metadata().namespace())));
    }

    List<RolloutGate> managedGates(ObjectKey rollout) {
        return managedByRollout.get(
                rollout.sibling(GateNames.labelValue(rollout.name())).toString());
    }

    private boolean namespaceLabelsMatter() {
        return cluster.clusterSchedules().all().stream().anyMatch(Coverage::dependsOnNamespaceLabels);
    }

    private static boolean saysTheSame(ScheduleResource before, ScheduleResource after) {
        return before.spec().equals(after.spec())
                && before.metadata().uid().equals(after.metadata().uid())
                && before.metadata().annotations().equals(after.metadata().annotations());
    }
}
