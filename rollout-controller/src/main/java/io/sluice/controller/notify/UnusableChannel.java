package io.sluice.controller.notify;

import static java.util.Objects.requireNonNull;

import io.sluice.api.Notice;
import io.sluice.api.rollout.RolloutAnnotations;

/** A name leads to no channel that the object may use. Waiting will not cure that. */
final class UnusableChannel extends Exception {
    static final String UNKNOWN = "UnknownChannel";

    private final String reason;

    private UnusableChannel(String reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    static UnusableChannel unknown(String name, String secret) {
        return new UnusableChannel(
                UNKNOWN,
                "There is no channel " + name + ": correct the annotation " + RolloutAnnotations.NOTIFY
                        + ", or have the operator create " + secret);
    }

    static UnusableChannel unusable(String name, String why) {
        return new UnusableChannel("UnusableChannel", "The channel " + name + " cannot be used: " + why);
    }

    Notice notice() {
        return Notice.warning(reason, requireNonNull(getMessage()));
    }
}
