package io.sluice.sandbox.schedule;

import static io.sluice.sandbox.schedule.Schedules.CLOSED;
import static io.sluice.sandbox.schedule.Schedules.CLUSTER;
import static io.sluice.sandbox.schedule.Schedules.GATE;
import static io.sluice.sandbox.schedule.Schedules.LABEL;
import static io.sluice.sandbox.schedule.Schedules.MANAGED;
import static io.sluice.sandbox.schedule.Schedules.NAMESPACED;
import static io.sluice.sandbox.schedule.Schedules.OPEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.SystemTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every pair of a schedule and a Rollout gets a gate of its own, whatever their names. */
@SystemTest
class GateNamesIT {
    private final Namespace ns;

    @AutoClose
    private final Schedules schedules;

    GateNamesIT(Namespace ns) {
        this.ns = ns;
        this.schedules = new Schedules(ns);
    }

    @Test
    void twoPairsThatSpellTheSameNameGetAGateEach() {
        schedules.rollout("b-c", Map.of("under", "a"));
        schedules.rollout("c", Map.of("under", "a-b"));
        schedules.schedule("a", "{matchLabels: {under: a}}", CLOSED);
        schedules.schedule("a-b", "{matchLabels: {under: a-b}}", OPEN);

        KubeObject closed = onlyGate("schedule-name=a");
        KubeObject open = onlyGate("schedule-name=a-b");

        assertThat(closed.map("spec")).containsEntry("passing", "false");
        assertThat(closed.string("spec.rolloutRef.name")).isEqualTo("b-c");
        assertThat(open.map("spec")).containsEntry("passing", "true");
        assertThat(open.string("spec.rolloutRef.name")).isEqualTo("c");
        assertThat(List.of(closed.name(), open.name())).contains("a-b-c").doesNotHaveDuplicates();
        // Each schedule lists its gate once the controller has seen both.
        ns.await(NAMESPACED, "a", found -> found.strings("status.managedGates").equals(List.of(closed.name())));
        ns.await(
                NAMESPACED, "a-b", found -> found.strings("status.managedGates").equals(List.of(open.name())));
        assertLeftAlone(closed);
        assertLeftAlone(open);
    }

    @Test
    void schedulesOfBothKindsMayShareAName() {
        schedules.rollout("web");
        schedules.schedule(ns.name(), OPEN);
        schedules.clusterSchedule(ns.name(), CLOSED);

        KubeObject open = onlyGate("schedule-kind=" + NAMESPACED);
        KubeObject closed = onlyGate("schedule-kind=" + CLUSTER);

        assertThat(open.map("spec")).containsEntry("passing", "true");
        assertThat(closed.map("spec")).containsEntry("passing", "false");
        ns.eventually(
                "Rollout",
                "web",
                rollout -> assertThat(rollout.strings("status.gates", "name"))
                        .containsExactlyInAnyOrder(open.name(), closed.name()));
        ns.await(
                NAMESPACED,
                ns.name(),
                found -> found.strings("status.managedGates").equals(List.of(open.name())));

        ns.delete(NAMESPACED, ns.name());
        schedules.awaitGates(LABEL + "schedule-kind=" + NAMESPACED, 0);
        assertThat(onlyGate("schedule-kind=" + CLUSTER).map("spec")).containsEntry("passing", "false");
    }

    @Test
    void aUsersGateOfTheSameNameIsNeverTouchedAndStillHolds() {
        KubeObject users = ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutGate
                metadata: {name: window-web}
                spec: {rolloutRef: {name: web}, passing: false}
                """);
        schedules.schedule("window", OPEN);
        schedules.rollout("web");
        schedules.publish("1.0.0");

        KubeObject ours = onlyGate("schedule-name=window");
        assertThat(ours.name()).isNotEqualTo(users.name());
        KubeObject held = ns.await(
                "Rollout",
                "web",
                found -> found.strings("status.blockers", "name").contains(users.name()));
        assertThat(Schedules.deployed(held)).isEmpty();

        ns.delete(GATE, ours.name());
        assertThat(onlyGate("schedule-name=window").name())
                .as("the hash is stable")
                .isEqualTo(ours.name());

        ns.delete(NAMESPACED, "window");
        ns.awaitGone(GATE, ours.name());
        assertLeftAlone(users);
    }

    @Test
    void longNamesThatDifferOnlyAtTheEndStayApart() {
        String schedule = "s".repeat(253);
        List<String> rollouts = List.of("r".repeat(252) + "1", "r".repeat(252) + "2");
        rollouts.forEach(schedules::rollout);
        schedules.schedule(schedule, CLOSED);

        List<KubeObject> gates = schedules.awaitGates(MANAGED, 2);

        assertThat(gates)
                .map(gate -> gate.string("spec.rolloutRef.name"))
                .containsExactlyInAnyOrderElementsOf(rollouts);
        assertThat(gates)
                .map(gate -> gate.map("metadata.labels").get(LABEL + "rollout-name"))
                .doesNotHaveDuplicates();
        ns.await(
                NAMESPACED,
                schedule,
                found -> found.strings("status.managedGates")
                        .equals(gates.stream().map(KubeObject::name).sorted().toList()));

        ns.delete("Rollout", rollouts.getFirst());
        assertThat(schedules.awaitGates(MANAGED, 1).getFirst().string("spec.rolloutRef.name"))
                .isEqualTo(rollouts.getLast());
    }

    /** Cutting such a name short can leave a dot before a dash, which no object's name may have. */
    @ParameterizedTest
    @ValueSource(strings = {"a", "ab"})
    void longNamesFullOfDotsGetAGate(String start) {
        String name = start + ".x".repeat(125);
        schedules.rollout(name);
        schedules.schedule(name, CLOSED);

        assertThat(schedules.awaitGates(MANAGED, 1).getFirst().string("spec.rolloutRef.name"))
                .isEqualTo(name);
    }

    private KubeObject onlyGate(String label) {
        return schedules.awaitGates(LABEL + label, 1).getFirst();
    }

    private void assertLeftAlone(KubeObject gate) {
        ns.consistently(
                GATE,
                gate.name(),
                Duration.ofSeconds(1),
                found -> assertThat(found.string("metadata.resourceVersion"))
                        .isEqualTo(gate.string("metadata.resourceVersion")));
    }
}
