package io.sluice.kube.work;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.kube.client.Api;

/** Whether this replica is the one that writes. */
public interface Leadership extends AutoCloseable {
    /** Begins to contend. {@code onLeading} runs each time that {@link #isHeld} turns true. */
    void start(Runnable onLeading);

    boolean isHeld();

    /** While it {@link #isHeld}, the {@link Lease#term} that others see. */
    String term();

    /** Hands over at once. Stop writing first. */
    @Override
    void close();

    static Leadership byLease(Api api, ObjectKey lease) {
        return byLease(api, lease, Fitness.ALWAYS);
    }

    /** Holds the Lease only while this replica is fit to. */
    @Internal
    static Leadership byLease(Api api, ObjectKey lease, Fitness fitness) {
        return new LeaseElection(api, lease, fitness);
    }

    /** For a service that runs as a single replica. */
    static Leadership unopposed() {
        return new Leadership() {
            @Override
            public void start(Runnable onLeading) {
                onLeading.run();
            }

            @Override
            public boolean isHeld() {
                return true;
            }

            @Override
            public String term() {
                return "";
            }

            @Override
            public void close() {}
        };
    }
}
