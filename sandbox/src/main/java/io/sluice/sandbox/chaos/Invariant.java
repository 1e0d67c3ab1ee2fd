package io.sluice.sandbox.chaos;

/** What must hold whatever the faults. */
enum Invariant {
    GATES_HOLD("No deploy through a closed gate or freeze"),
    EARLIER_HOLDS_HOLD("No target written under a hold that is older than its tag"),
    STALE_CACHES_HOLD("No deploy on a cache known to be stale"),
    NONE_LOST("No deploy lost"),
    NONE_DOUBLED("No deploy doubled"),
    ANNOTATIONS_ACT_ONCE("Each annotation acts once"),
    DEPOSED_STARTS_NONE("A deposed leader starts no deploy"),
    NONE_UNDONE("No late write undoes a deploy"),
    BAKES_ARE_OBSERVED("No bake passes without its time of observed health"),
    BAD_RELEASES_GO("A bad release never passes, and is rolled back to a good one"),
    EXCLUDED_STAY_OUT("An excluded tag never comes back automatically"),
    STAGES_HOLD("No promotion without a good release upstream"),
    DEPENDENCIES_HOLD("No deploy on a dependency that is not ready"),
    SHARDS_KEEP_APART("Each Rollout is written by its own shard only"),
    /** Without this, the others could pass for want of evidence. */
    RECORD_IS_WHOLE("The audit log has every accepted write");

    private final String words;

    Invariant(String words) {
        this.words = words;
    }

    String words() {
        return words;
    }
}
