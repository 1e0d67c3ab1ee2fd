package io.sluice.sandbox.chaos;

import io.sluice.sandbox.Namespace;
import java.time.Duration;
import java.util.List;

/**
 * The apps of the faults that strike a bake, a stage or a dependency. Faults that strike side by side share none.
 *
 * @param baking in one shard with its check
 * @param split with its check in the other shard
 * @param restored for having its status dropped
 * @param production follows {@code staging}, which is in the other shard
 * @param dependent depends on {@code dependency}
 * @param refused for having its target's write refused
 */
record DeliveryApps(
        App baking,
        App split,
        App restored,
        App staging,
        App production,
        App dependent,
        Dependency dependency,
        App refused) {
    /** Long enough that a bake which nobody watched falls short by more than any rounding. */
    static final Duration BAKE = Duration.ofSeconds(6);

    private static final Duration SHORT_BAKE = Duration.ofSeconds(3);

    static DeliveryApps in(Namespace namespace) {
        App staging = App.measured(namespace, "staging", SHORT_BAKE, Role.BLUE, Role.BLUE);
        return new DeliveryApps(
                App.measured(namespace, "baking", BAKE, Role.MAIN, Role.MAIN),
                App.measured(namespace, "split", BAKE, Role.MAIN, Role.BLUE),
                App.measured(namespace, "restored", SHORT_BAKE, Role.MAIN, Role.MAIN),
                staging,
                staging.nextStage("production"),
                App.dependent(namespace, "dependent"),
                new Dependency(namespace, "dependent"),
                App.plain(namespace, "refused"));
    }

    List<App> all() {
        return List.of(baking, split, restored, staging, production, dependent, refused);
    }
}
