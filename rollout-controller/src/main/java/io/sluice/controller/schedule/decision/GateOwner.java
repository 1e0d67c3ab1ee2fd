package io.sluice.controller.schedule.decision;

import io.sluice.api.OwnerReference;
import io.sluice.api.rollout.Kuberik;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The pair that a managed gate belongs to, with both names as label values.
 *
 * @param kind of the schedule
 */
public record GateOwner(String kind, String schedule, String rollout) {
    private static final String PREFIX = "gate.kuberik.com/";
    public static final String SCHEDULE_NAME = PREFIX + "schedule-name";
    static final String SCHEDULE_KIND = PREFIX + "schedule-kind";
    static final String SCHEDULE_NAMESPACE = PREFIX + "schedule-namespace";
    static final String ROLLOUT_NAME = PREFIX + "rollout-name";
    static final List<String> COPIED_ANNOTATIONS = List.of(PREFIX + "pretty-name", PREFIX + "description");

    private static final String MANAGED_BY = "app.kubernetes.io/managed-by";
    private static final String MANAGER = "rollout-schedule";
    /** kuberik has the API server add five characters to a prefix. */
    private static final Pattern PREDECESSOR_NAME = Pattern.compile("schedule-gate-[a-z0-9]{5}");

    private static final Set<String> KINDS =
            Set.of(ScheduleResource.NAMESPACED.kind(), ScheduleResource.CLUSTER.kind());

    public static GateOwner of(ScheduleResource schedule, String rollout) {
        return new GateOwner(
                schedule.type().kind(),
                GateNames.labelValue(schedule.metadata().name()),
                GateNames.labelValue(rollout));
    }

    /**
     * Empty for a user's own gate. Either the owner reference or the labels identify one of ours, so that it is still
     * restored after a hand edit has removed the other. Both may have been copied onto a user's gate, so its name also has
     * to be one that a controller gave.
     */
    public static Optional<GateOwner> of(RolloutGate gate) {
        return byReference(gate).or(() -> byLabels(gate));
    }

    Map<String, String> labels(String scheduleNamespace) {
        Map<String, String> labels = new HashMap<>(
                Map.of(MANAGED_BY, MANAGER, SCHEDULE_KIND, kind, SCHEDULE_NAME, schedule, ROLLOUT_NAME, rollout));
        if (!scheduleNamespace.isEmpty()) {
            labels.put(SCHEDULE_NAMESPACE, scheduleNamespace);
        }
        return labels;
    }

    static boolean isSchedule(OwnerReference owner) {
        return KINDS.contains(owner.kind()) && owner.apiVersion().startsWith(Kuberik.GROUP + "/");
    }

    private static Optional<GateOwner> byReference(RolloutGate gate) {
        return gate.metadata().ownerReferences().stream()
                .filter(GateOwner::isSchedule)
                .findFirst()
                .filter(owner -> hasGivenName(gate, owner.kind(), owner.name()))
                .map(owner ->
                        new GateOwner(owner.kind(), GateNames.labelValue(owner.name()), rollout(gate, owner.name())));
    }

    private static boolean hasGivenName(RolloutGate gate, String kind, String schedule) {
        String name = gate.metadata().name();
        String labelled = gate.metadata().labels().getOrDefault(ROLLOUT_NAME, "");
        return PREDECESSOR_NAME.matcher(name).matches()
                || GateNames.isGiven(name, kind, schedule, gate.rolloutName())
                || GateNames.isGiven(name, kind, schedule, labelled);
    }

    private static Optional<GateOwner> byLabels(RolloutGate gate) {
        Map<String, String> labels = gate.metadata().labels();
        String kind = labels.getOrDefault(SCHEDULE_KIND, "");
        String schedule = labels.getOrDefault(SCHEDULE_NAME, "");
        String rollout = labels.getOrDefault(ROLLOUT_NAME, "");
        String name = gate.metadata().name();
        boolean ours = KINDS.contains(kind)
                && !schedule.isEmpty()
                && !rollout.isEmpty()
                && (PREDECESSOR_NAME.matcher(name).matches()
                        || (MANAGER.equals(labels.get(MANAGED_BY)) && hasGivenName(gate, kind, schedule)));
        return ours ? Optional.of(new GateOwner(kind, schedule, rollout)) : Optional.empty();
    }

    /** Where the reference and the label disagree after an edit, the gate's name tells which is right. */
    private static String rollout(RolloutGate gate, String schedule) {
        String referenced = GateNames.labelValue(gate.rolloutName());
        return gate.metadata().name().equals(schedule + "-" + gate.rolloutName())
                ? referenced
                : gate.metadata().labels().getOrDefault(ROLLOUT_NAME, referenced);
    }
}
