package io.sluice.kube.work;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Lets more urgent work go first, but never for so long that the rest starves. */
final class BacklogWait {
    private static final Duration STEP = Duration.ofMillis(10);

    private BacklogWait() {}

    static void upTo(Duration limit, BooleanSupplier othersComeFirst) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (othersComeFirst.getAsBoolean() && System.nanoTime() - deadline < 0) {
            Thread.sleep(STEP);
        }
    }
}
