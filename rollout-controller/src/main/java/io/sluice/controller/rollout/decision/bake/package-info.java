/** Whether the current release passes or fails its bake. */
@NullMarked
package io.sluice.controller.rollout.decision.bake;

import org.jspecify.annotations.NullMarked;
