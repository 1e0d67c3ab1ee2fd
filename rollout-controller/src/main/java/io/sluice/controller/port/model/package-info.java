/** The records that cross the ports. */
@NullMarked
package io.sluice.controller.port.model;

import org.jspecify.annotations.NullMarked;
