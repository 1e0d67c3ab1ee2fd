/** The releases that a Rollout knows, has deployed and keeps out. */
@NullMarked
package io.sluice.controller.rollout.decision.release;

import org.jspecify.annotations.NullMarked;
