/** Runs the parts of the decision in order. */
@NullMarked
package io.sluice.controller.rollout.decision.plan;

import org.jspecify.annotations.NullMarked;
