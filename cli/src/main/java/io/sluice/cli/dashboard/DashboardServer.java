package io.sluice.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sluice.api.Absent;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The HTTP server: the page's files and its stream, to this machine alone. */
final class DashboardServer implements AutoCloseable {
    static final int MAX_PAGES = 32;
    private static final String LOOPBACK = "127.0.0.1";

    /** Another name would be a web site that has pointed its DNS here. Any port will do, for the sake of SSH tunnels. */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private static final Pattern ASSET = Pattern.compile("/([a-z]+\\.(html|js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    private static final Map<String, String> GUARDS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-store");

    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final Semaphore pages = new Semaphore(MAX_PAGES);
    private final PageBroadcaster feed;
    private final HttpServer server;

    /** Port 0 means any that is free. */
    DashboardServer(int port, PageBroadcaster feed) throws IOException {
        this.feed = feed;
        server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), port), 0);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            GUARDS.forEach(exchange.getResponseHeaders()::set);
            List<String> hosts = Absent.asEmpty(exchange.getRequestHeaders().get("Host"));
            String path = exchange.getRequestURI().getRawPath();
            if (hosts.size() != 1 || !LOCAL_HOST.matcher(hosts.getFirst()).matches()) {
                refuse(exchange, 403, "The dashboard answers only at " + address());
            } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                refuse(exchange, 405, "The dashboard is read-only; act with kubectl sluice");
            } else if (path.equals("/events") && !isHead(exchange)) {
                stream(exchange);
            } else {
                serve(exchange, ASSET.matcher(path.equals("/") ? "/index.html" : path));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void stream(HttpExchange exchange) throws IOException, InterruptedException {
        if (!pages.tryAcquire()) {
            refuse(exchange, 503, MAX_PAGES + " pages are open already; close one");
            return;
        }
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            feed.streamTo(exchange.getResponseBody());
        } finally {
            pages.release();
        }
    }

    private void serve(HttpExchange exchange, Matcher asset) throws IOException {
        try (InputStream file = asset.matches() ? DashboardServer.class.getResourceAsStream(asset.group(1)) : null) {
            if (file == null) {
                refuse(exchange, 404, "There is no such page; start at " + address());
            } else {
                send(exchange, 200, requireNonNull(TYPES.get(asset.group(2))), file.readAllBytes());
            }
        }
    }

    private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
        send(exchange, status, "text/plain", (why + "\n").getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(status, isHead(exchange) ? -1 : body.length);
        if (!isHead(exchange)) {
            exchange.getResponseBody().write(body);
        }
    }

    private static boolean isHead(HttpExchange exchange) {
        return exchange.getRequestMethod().equals("HEAD");
    }
}
