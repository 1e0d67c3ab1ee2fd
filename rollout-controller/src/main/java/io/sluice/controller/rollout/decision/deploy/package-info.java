/** Which release to deploy next. */
@NullMarked
package io.sluice.controller.rollout.decision.deploy;

import org.jspecify.annotations.NullMarked;
