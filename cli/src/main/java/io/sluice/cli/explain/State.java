package io.sluice.cli.explain;

/** One word for how a Rollout stands, worst first. Spelled as it is printed. */
public enum State {
    /** Its bake failed. */
    Failed,
    /** Its spec, policy or a target is at fault, or its bake makes no progress. */
    Stalled,
    /** No controller has reported on its present spec. */
    Unknown,
    /** A release waits. */
    Held,
    /** The newest release failed, and the one before it is back. */
    RolledBack,
    Deploying,
    Baking,
    Suspended,
    Pinned,
    /** Nothing has been deployed yet, and nothing is on offer. */
    Empty,
    Current
}
