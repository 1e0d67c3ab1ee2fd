/** Reads release metadata from OCI registries. */
@NullMarked
package io.sluice.controller.integration.oci;

import org.jspecify.annotations.NullMarked;
