/** Prometheus, as a source of data for health checks and experiments. */
@NullMarked
package io.sluice.controller.integration.prometheus;

import org.jspecify.annotations.NullMarked;
