/** Flux: its ImagePolicy as a source, and its objects as targets and as subjects of health checks. */
@NullMarked
package io.sluice.controller.integration.flux;

import org.jspecify.annotations.NullMarked;
