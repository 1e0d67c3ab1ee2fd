/** Pure judgments of the Flux objects between a Rollout's target and its workloads. */
@NullMarked
package io.sluice.controller.integration.flux.health.decision;

import org.jspecify.annotations.NullMarked;
