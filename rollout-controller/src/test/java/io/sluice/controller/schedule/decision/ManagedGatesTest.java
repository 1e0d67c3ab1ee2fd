package io.sluice.controller.schedule.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.controller.Fixtures;
import io.sluice.kube.schedule.Coverage;
import io.sluice.kube.schedule.Timetable;
import io.sluice.kube.schedule.Verdict;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManagedGatesTest {
    private static final String DNS_NAME = "[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*";

    private static ScheduleResource schedule(String name, String namespace) {
        return Fixtures.read(
                ScheduleResource.class,
                "{metadata: {name: %s, namespace: '%s', uid: u}, spec: {rolloutSelector: {}, rules: [{}]}}"
                        .formatted(name, namespace));
    }

    private static List<GateSlot> slots(String rollout, List<RolloutGate> managed, ScheduleResource... schedules) {
        return GateSlot.assign(
                new ObjectKey("shop", rollout),
                List.of(schedules),
                schedule -> Verdict.of(schedule.title(), Timetable.of(schedule.spec()), Instant.EPOCH),
                managed,
                name -> false);
    }

    @Property(seed = "11", tries = 300)
    void namesAreValidDistinctAndRecognisedAgain(
            @ForAll @IntRange(min = 1, max = 126) int scheduleParts,
            @ForAll @IntRange(min = 1, max = 126) int rolloutParts) {
        String name = "s.".repeat(scheduleParts) + "s";
        String rollout = "r-".repeat(rolloutParts) + "r";
        List<GateSlot> slots = slots(rollout, List.of(), schedule(name, "shop"), schedule(name, ""));
        List<RolloutGate> gates = slots.stream().map(GateSlot::wanted).toList();

        assertThat(slots)
                .extracting(GateSlot::gateName)
                .doesNotHaveDuplicates()
                .allMatch(gate -> gate.length() <= 253 && gate.matches(DNS_NAME));
        assertThat(gates)
                .flatExtracting(gate -> List.copyOf(gate.metadata().labels().values()))
                .allMatch(value -> value.length() <= 63);
        assertThat(slots(rollout, gates, schedule(name, "shop"), schedule(name, "")))
                .extracting(GateSlot::wanted)
                .isEqualTo(gates);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            freeze-app          | true  | true  | true  | true
            freeze-app          | true  | false | false | true
            freeze-app          | false | true  | true  | true
            schedule-gate-x7k2p | false | true  | false | true
            freeze-app          | false | false | false | false
            my-copy             | false | true  | true  | false
            my-copy             | true  | true  | true  | false
            my-copy             | true  | false | false | false
            freeze-app-2026122400    | true | true | true | false
            schedule-gate-x7k2p-copy | true | true | true | false
            """)
    void aGateIsOursByItsOwnerOrByItsLabelsAndName(
            String name, boolean owned, boolean labelled, boolean managedBy, boolean ours) {
        RolloutGate model =
                slots("app", List.of(), schedule("freeze", "shop")).getFirst().wanted();
        Map<String, String> labels = new HashMap<>(labelled ? model.metadata().labels() : Map.of());
        labels.keySet().removeIf(key -> !managedBy && key.endsWith("managed-by"));
        var gate = new RolloutGate(
                ObjectMeta.of(
                        new ObjectKey("shop", name),
                        labels,
                        Map.of(),
                        owned ? model.metadata().ownerReferences() : List.of()),
                model.spec());
        assertThat(GateOwner.of(gate))
                .isEqualTo(ours ? Optional.of(new GateOwner("RolloutSchedule", "freeze", "app")) : Optional.empty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shop  | rolloutSelector: {}                                               | true
            other | rolloutSelector: {}                                               | false
            shop  | rolloutSelector: {matchLabels: {a: b}}                            | false
            shop  | rolloutSelector: {matchExpressions: [{key: a, operator: Like}]}   | true
            ''    | rolloutSelector: {}                                               | true
            ''    | rolloutSelector: {}, namespaceSelector: {}                        | true
            ''    | rolloutSelector: {}, namespaceSelector: {matchLabels: {env: dev}} | false
            """)
    void whichRolloutsAScheduleSelects(String namespace, String spec, boolean selected) {
        var schedule = Fixtures.read(
                ScheduleResource.class,
                "{metadata: {name: s, namespace: '%s'}, spec: {%s}}".formatted(namespace, spec));
        assertThat(Coverage.selects(schedule, Fixtures.meta("app", 1, Map.of()), Map.of("env", "prod")))
                .isEqualTo(selected);
    }
}
