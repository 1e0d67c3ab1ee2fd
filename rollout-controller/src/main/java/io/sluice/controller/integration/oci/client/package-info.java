/** Reads manifests from an OCI registry, with its credentials and certificates. */
@NullMarked
package io.sluice.controller.integration.oci.client;

import org.jspecify.annotations.NullMarked;
