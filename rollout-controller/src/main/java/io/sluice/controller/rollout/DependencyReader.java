package io.sluice.controller.rollout;

import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.rollout.decision.Prerequisites;
import io.sluice.kube.cache.WatchCache;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the Gates that a Rollout depends on, and the Rollouts that depend on a Gate. */
final class DependencyReader {
    private static final String ANY_GATE = "*";

    private final WatchCache<Gate> gates;
    private final GatekeeperLease lease;
    private final WatchCache.Index<Rollout> byGate;

    DependencyReader(WatchCache<Rollout> rollouts, WatchCache<Gate> gates, GatekeeperLease lease) {
        this.gates = gates;
        this.lease = lease;
        byGate = rollouts.index(rollout -> gateKeys(rollout).stream()
                .flatMap(gate -> Stream.of(gate.toString(), ANY_GATE))
                .toList());
    }

    Observed<List<Prerequisites.Dependency>> read(Rollout rollout) {
        List<ObjectKey> keys = gateKeys(rollout);
        return Observed.of(
                () -> keys.stream()
                        .map(key -> new Prerequisites.Dependency(
                                key.name(), gates.get(key).orElse(null)))
                        .toList(),
                () -> keys.isEmpty()
                        ? List.of()
                        : gates.doubt(gate -> keys.contains(gate.key())).stream()
                                .toList());
    }

    Optional<String> gatekeeperTerm(Instant now) {
        return lease.term(now);
    }

    void onChange(Consumer<ObjectKey> listener) {
        Consumer<Rollout> changed = rollout -> listener.accept(rollout.key());
        gates.onEitherSide(gate -> byGate.get(gate.key().toString()).forEach(changed));
        lease.onChange(() -> byGate.get(ANY_GATE).forEach(changed));
    }

    private static List<ObjectKey> gateKeys(Rollout rollout) {
        return rollout.spec().dependsOn().stream()
                .map(dependency -> rollout.key().sibling(dependency.name()))
                .distinct()
                .toList();
    }
}
