/** The operator's limit on which registries are contacted. */
@NullMarked
package io.sluice.controller.registry;

import org.jspecify.annotations.NullMarked;
