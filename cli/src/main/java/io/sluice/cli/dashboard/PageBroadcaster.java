package io.sluice.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sluice.cli.cluster.Changes;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hands the latest snapshot to each open page. A slow page skips snapshots, and holds up no other. */
final class PageBroadcaster {
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    private final Set<Changes> readers = ConcurrentHashMap.newKeySet();
    private volatile DashboardState latest = DashboardState.EMPTY;

    void publish(DashboardState snapshot) {
        if (!snapshot.equals(latest)) {
            latest = snapshot;
            readers.forEach(Changes::run);
        }
    }

    /** Writes server-sent events until the page goes away. */
    void streamTo(OutputStream page) throws IOException, InterruptedException {
        var changes = new Changes();
        readers.add(changes);
        try {
            DashboardState sent = null;
            while (true) {
                DashboardState next = latest;
                page.write(("data: " + next.messageSince(sent) + "\n\n").getBytes(UTF_8));
                page.flush();
                sent = next;
                changes.await(HEARTBEAT);
            }
        } finally {
            readers.remove(changes);
        }
    }
}
