package io.sluice.controller.cluster;

import static java.util.Comparator.comparing;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HealthCheckSelector;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.value.LabelSelector;
import io.sluice.kube.cache.WatchCache;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Matches Rollouts with the HealthChecks that they select, in both directions and without a scan: a selector is filed
 * under one label that it requires, and a check under each label that it has.
 */
@Internal
public final class HealthCheckIndex {
    private static final String ANY = "*";

    private final ClusterView cluster;
    private final ReferencePolicy references;
    private final WatchCache.Index<HealthCheck> checksBySlot;
    private final WatchCache.Index<Rollout> rolloutsBySlot;
    private final WatchCache.Index<Rollout> rolloutsByScope;

    public HealthCheckIndex(ClusterView cluster, ReferencePolicy references) {
        this.cluster = cluster;
        this.references = references;
        checksBySlot = cluster.checks().index(HealthCheckIndex::slots);
        rolloutsBySlot =
                cluster.rollouts().index(rollout -> slot(rollout).stream().toList());
        rolloutsByScope = cluster.rollouts().index(rollout -> reachesOut(rollout) ? List.of(ANY) : List.of());
    }

    public List<HealthCheck> selectedBy(Rollout rollout) {
        return slot(rollout).stream()
                .flatMap(slot -> checksBySlot.get(slot).stream())
                .filter(check -> selects(rollout, check.metadata()))
                .sorted(comparing(HealthCheck::key))
                .toList();
    }

    public List<Rollout> selecting(HealthCheck check) {
        return slots(check).stream()
                .flatMap(slot -> rolloutsBySlot.get(slot).stream())
                .filter(rollout -> selects(rollout, check.metadata()))
                .toList();
    }

    public List<Rollout> selectingAcrossNamespaces() {
        return rolloutsByScope.get(ANY);
    }

    /** Why {@link #selectedBy} may be wrong. */
    public List<String> doubts(Rollout rollout) {
        if (selector(rollout).isEmpty()) {
            return List.of();
        }
        Optional<String> namespaces =
                reachesOut(rollout) ? cluster.namespaces().doubt(namespace -> true) : Optional.empty();
        return Stream.concat(cluster.checks().doubt(check -> selects(rollout, check)).stream(), namespaces.stream())
                .toList();
    }

    private boolean selects(Rollout rollout, ObjectMeta check) {
        boolean inScope = namespaceSelector(rollout)
                .map(namespaces ->
                        references.crossNamespace() && namespaces.matches(cluster.namespaceLabels(check.namespace())))
                .orElse(check.namespace().equals(rollout.metadata().namespace()));
        return inScope
                && selector(rollout)
                        .filter(selector -> selector.matches(check.labels()))
                        .isPresent();
    }

    private static Optional<String> slot(Rollout rollout) {
        String scope = reachesOut(rollout) ? ANY : rollout.metadata().namespace();
        return selector(rollout)
                .map(selector -> scope + "/"
                        + Absent.asEmpty(selector.matchLabels()).entrySet().stream()
                                .map(HealthCheckIndex::term)
                                .min(Comparator.naturalOrder())
                                .orElse(ANY));
    }

    private static List<String> slots(HealthCheck check) {
        return Stream.concat(
                        Stream.of(ANY),
                        check.metadata().labels().entrySet().stream().map(HealthCheckIndex::term))
                .flatMap(term -> Stream.of(check.metadata().namespace() + "/" + term, ANY + "/" + term))
                .toList();
    }

    private static String term(Map.Entry<String, String> label) {
        return label.getKey() + "=" + label.getValue();
    }

    private static boolean reachesOut(Rollout rollout) {
        return namespaceSelector(rollout).isPresent();
    }

    private static Optional<LabelSelector> selector(Rollout rollout) {
        return Optional.ofNullable(rollout.spec().healthCheckSelector()).flatMap(HealthCheckSelector::checks);
    }

    private static Optional<LabelSelector> namespaceSelector(Rollout rollout) {
        return Optional.ofNullable(rollout.spec().healthCheckSelector()).map(HealthCheckSelector::namespaceSelector);
    }
}
