/** New Relic, as a source of data for experiments. */
@NullMarked
package io.sluice.controller.integration.newrelic;

import org.jspecify.annotations.NullMarked;
