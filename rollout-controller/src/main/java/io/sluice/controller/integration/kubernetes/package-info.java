/** Kubernetes objects as targets and as stages. */
@NullMarked
package io.sluice.controller.integration.kubernetes;

import org.jspecify.annotations.NullMarked;
