/** The classes of health check that follow a release through Flux's objects to its workloads. */
@NullMarked
package io.sluice.controller.integration.flux.health;

import org.jspecify.annotations.NullMarked;
