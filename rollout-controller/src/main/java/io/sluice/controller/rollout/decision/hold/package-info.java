/** The reasons for which a release may not deploy automatically. */
@NullMarked
package io.sluice.controller.rollout.decision.hold;

import org.jspecify.annotations.NullMarked;
