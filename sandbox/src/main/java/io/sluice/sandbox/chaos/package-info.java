/** A seeded soak of controllers and a gatekeeper behind a fault proxy, and the verdict on what they did. */
@NullMarked
package io.sluice.sandbox.chaos;

import org.jspecify.annotations.NullMarked;
