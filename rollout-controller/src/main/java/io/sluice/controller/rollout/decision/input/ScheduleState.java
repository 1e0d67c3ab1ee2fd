package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Internal;
import io.sluice.api.ObjectRef;
import io.sluice.kube.schedule.Verdict;

/** The verdict of a schedule that selects the Rollout, and the name of the gate that displays it. */
@Internal
public record ScheduleState(ObjectRef schedule, String gateName, Verdict verdict) {}
