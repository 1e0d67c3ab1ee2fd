package io.sluice.controller.notify.channel;

import static java.util.Objects.requireNonNull;

import io.sluice.api.Internal;
import io.sluice.api.Notice;
import io.sluice.api.rollout.RolloutAnnotations;

/** A name leads to no channel that the object may use. Waiting will not cure that. */
@Internal
public final class UnusableChannel extends Exception {
    public static final String UNKNOWN = "UnknownChannel";

    private final String reason;

    private UnusableChannel(String reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public static UnusableChannel unknown(String name, String secret) {
        return new UnusableChannel(
                UNKNOWN,
                "There is no channel " + name + ": correct the annotation " + RolloutAnnotations.NOTIFY
                        + ", or have the operator create " + secret);
    }

    public static UnusableChannel unusable(String name, String why) {
        return new UnusableChannel("UnusableChannel", "The channel " + name + " cannot be used: " + why);
    }

    public Notice notice() {
        return Notice.warning(reason, requireNonNull(getMessage()));
    }
}
