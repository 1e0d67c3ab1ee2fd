package io.sluice.cli.explain;

import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.schedule.ScheduleResource;

/** How an incident freeze is told from any other schedule. */
public final class Freezes {
    public static final String LABEL = "sluice.io/freeze";
    public static final String SELECTOR = LABEL + "=true";
    public static final String REASON = "sluice.io/reason";
    public static final String FROZEN_BY = "sluice.io/frozen-by";
    public static final String NAME_PREFIX = "incident-freeze-";

    private Freezes() {}

    public static boolean isFreeze(ScheduleResource schedule) {
        return "true".equals(schedule.metadata().labels().get(LABEL));
    }

    /** Who froze, and why. */
    public static String story(ScheduleResource freeze) {
        return "Frozen by " + freeze.metadata().annotation(FROZEN_BY).orElse("someone unknown") + ": "
                + freeze.metadata().annotation(REASON).orElse("no reason given");
    }

    /** A controller from before {@code objectRef} gives the kind only at the start of its message, which is fixed for good. */
    public static boolean isClusterScoped(Blocker schedule) {
        ObjectRef object = schedule.objectRef();
        return object == null
                ? schedule.message().startsWith(ScheduleResource.CLUSTER.kind())
                : object.kind().equals(ScheduleResource.CLUSTER.kind());
    }
}
