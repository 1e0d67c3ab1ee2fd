/** What a decision is given: the snapshot, the parsed spec and the annotations that people have set. */
@NullMarked
package io.sluice.controller.rollout.decision.input;

import org.jspecify.annotations.NullMarked;
