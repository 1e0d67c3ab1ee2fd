package io.sluice.controller.port.model;

import io.sluice.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How a kind of target behaves, and the words with which to explain that.
 *
 * @param applier the program that acts on the field, such as Flux
 * @param conflictRemedy a sentence on what to do when another writer keeps resetting the field
 * @param holdsVersion whether the field takes the {@code +} of a version, where an OCI tag has {@code _}
 * @param takesDigest whether the object has a field for a digest too
 * @param fallback what the applier deploys by itself while the field is empty, if anything
 */
@Internal
public record TargetTraits(
        String applier,
        String conflictRemedy,
        boolean holdsVersion,
        boolean takesDigest,
        @Nullable String fallback) {

    /** A field that takes a tag as it is. */
    public static TargetTraits plain(String applier, String conflictRemedy) {
        return new TargetTraits(applier, conflictRemedy, false, false, null);
    }
}
