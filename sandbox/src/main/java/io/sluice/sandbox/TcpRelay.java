package io.sluice.sandbox;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Passes TCP connections from a loopback port on to a server, and fails on request as networks do. */
public final class TcpRelay implements AutoCloseable {
    private final String targetHost;
    private final int targetPort;
    private final LoopbackServer listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
    private volatile CompletableFuture<Void> released = CompletableFuture.completedFuture(null);
    private volatile boolean called;
    private volatile boolean refusing;
    private volatile Duration latency = Duration.ZERO;

    public TcpRelay(String targetHost, int targetPort) {
        this.targetHost = targetHost;
        this.targetPort = targetPort;
        listener = new LoopbackServer(this::relay);
    }

    /** A relay to the API server that the credentials are for. */
    public TcpRelay(Credentials target) {
        this(target.server().getHost(), target.server().getPort());
    }

    public int port() {
        return listener.port();
    }

    /** The same credentials, with this relay's address as the server's. */
    public Credentials reroute(Credentials direct) {
        return new Credentials(URI.create("https://127.0.0.1:" + port()), direct.caPem(), direct.token());
    }

    public boolean wasCalled() {
        return called;
    }

    /** Open connections stay open and carry nothing more. New ones work. */
    public void stall() {
        stalled.addAll(sockets);
    }

    /** New connections are accepted, and wait until {@link #release}. Nothing that they send is lost. */
    public void holdNewConnections() {
        released = new CompletableFuture<>();
    }

    public void release() {
        released.complete(null);
    }

    public void refuseNewConnections(boolean refuse) {
        refusing = refuse;
    }

    /** Applies to new connections. */
    public void delayAnswers(Duration delay) {
        latency = delay;
    }

    @Override
    public void close() {
        listener.close();
        release();
    }

    private void relay(Socket client) throws IOException {
        called = true;
        released.join();
        if (refusing) {
            return;
        }
        try (var server = new Socket(targetHost, targetPort)) {
            sockets.addAll(List.of(client, server));
            Thread.startVirtualThread(() -> copy(client, server, Duration.ZERO));
            copy(server, client, latency);
        }
    }

    private void copy(Socket from, Socket to, Duration delay) {
        byte[] buffer = new byte[64 * 1024];
        try (from;
                to) {
            for (int n = from.getInputStream().read(buffer);
                    n >= 0;
                    n = from.getInputStream().read(buffer)) {
                Thread.sleep(delay);
                if (!stalled.contains(from)) {
                    to.getOutputStream().write(buffer, 0, n);
                }
            }
        } catch (IOException | InterruptedException e) {
            // One side has hung up, which is how every connection ends.
        } finally {
            sockets.remove(from);
        }
    }
}
