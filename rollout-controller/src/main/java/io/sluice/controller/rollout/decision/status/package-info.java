/** Turns a decision into a Rollout's status. */
@NullMarked
package io.sluice.controller.rollout.decision.status;

import org.jspecify.annotations.NullMarked;
