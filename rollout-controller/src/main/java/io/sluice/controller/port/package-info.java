/** The interfaces through which features reach outside systems. Each is injected as a list of beans. */
@NullMarked
package io.sluice.controller.port;

import org.jspecify.annotations.NullMarked;
