package io.sluice.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Listens on a free loopback port, and serves each TCP connection on a thread of its own. */
public final class LoopbackServer implements AutoCloseable {
    /** The connection is closed when this returns or throws. */
    public interface Handler {
        void serve(Socket client) throws IOException, InterruptedException;
    }

    private final ServerSocket listener;
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

    public LoopbackServer(Handler handler) {
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread.startVirtualThread(() -> accept(handler));
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Also closes the connections that are open. */
    @Override
    public void close() {
        try {
            listener.close();
            for (Socket client : clients) {
                client.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void accept(Handler handler) {
        try {
            while (true) {
                Socket client = listener.accept();
                clients.add(client);
                Thread.startVirtualThread(() -> serve(handler, client));
            }
        } catch (IOException e) {
            // The server has been closed.
        }
    }

    private void serve(Handler handler, Socket client) {
        try (client) {
            handler.serve(client);
        } catch (IOException | UncheckedIOException e) {
            // One side has hung up, which is how every connection ends.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            clients.remove(client);
        }
    }
}
