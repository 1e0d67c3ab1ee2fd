package io.sluice.api.rollout;

import io.sluice.api.Internal;

/** The reasons of the Events that metrics and notifications are made from. */
@Internal
public final class RolloutEvents {
    public static final String BAKE_PASSED = "BakeTimePassed";
    public static final String BAKE_FAILED = "BakeTimeFailed";
    public static final String BAKE_CANCELLED = "BakeTimeCancelled";
    public static final String STALLED = "Stalled";
    public static final String CONTENT_CHANGED = "ContentChanged";
    public static final String GATES_BYPASSED = "GatesBypassed";

    private RolloutEvents() {}
}
