/** Which targets to write, and when. */
@NullMarked
package io.sluice.controller.rollout.decision.target;

import org.jspecify.annotations.NullMarked;
