package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.util.Locale;
import java.util.stream.Stream;

/** What a process is run as. The processes of one role contend for one Lease. */
enum Role {
    /** The shard for objects with no shard label. */
    MAIN,
    /** The other shard. */
    BLUE,
    GATEKEEPER;

    static final String SHARD_LABEL = "sharding.fluxcd.io/key";

    /** A replica's name begins with its role. */
    static Role of(String replica) {
        return Stream.of(values())
                .filter(role -> replica.startsWith(role.word()))
                .findFirst()
                .orElse(MAIN);
    }

    static Role owning(KubeObject object) {
        return object.map("metadata.labels").containsKey(SHARD_LABEL) ? BLUE : MAIN;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
