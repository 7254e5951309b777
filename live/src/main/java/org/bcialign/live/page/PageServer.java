package org.bcialign.live.page;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.bcialign.spi.InputException;

/**
 * Serves the page, its feed and the clock on loopback, and takes the page's events.
 *
 * <p>Every path starts with a secret, which keeps out other sites and other users of the computer. A request that
 * names another host or comes from another origin is refused even with the secret.
 */
final class PageServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int SECRET_BYTES = 16;
    private static final int MOST_PAGES = 8;
    private static final int LONGEST_REQUEST = 1 << 16;
    private static final long FAREWELL_MILLIS = 500;
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARY_FILES =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Map<String, String> GUARDS = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            // These two also give the page the browser's finest timer.
            "Cross-Origin-Opener-Policy", "same-origin",
            "Cross-Origin-Embedder-Policy", "require-corp",
            "Referrer-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff",
            "Cache-Control", "no-store");

    private static final JsonSerializer<Double> NULL_FOR_NAN =
            (value, type, context) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    private static final Gson JSON = new GsonBuilder()
            .serializeNulls()
            .registerTypeAdapter(Double.class, NULL_FOR_NAN)
            .registerTypeAdapter(double.class, NULL_FOR_NAN)
            .create();

    private final Feed feed;
    private final DoubleSupplier clock;
    private final Consumer<PageEvent> events;
    private final String root;
    private final HttpServer server;
    private final Deque<Thread> feeders = new ConcurrentLinkedDeque<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "bcialign-page");
        thread.setDaemon(true);
        return thread;
    });

    /** Port 0 takes any that is free. The receiver of events refuses one with an {@link InputException}. */
    PageServer(int port, Feed feed, DoubleSupplier clock, Consumer<PageEvent> events) {
        this.feed = feed;
        this.clock = clock;
        this.events = events;
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        root = "/" + HexFormat.of().formatHex(secret) + "/";
        // Nagle's algorithm would hold an answer of the clock for up to 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "The page cannot be served on port " + port + " (" + e.getMessage()
                            + "). Choose another with --port, or leave it out.",
                    e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    String address() {
        return "http://" + LOOPBACK + ":" + server.getAddress().getPort() + root;
    }

    /** Gives the pages a moment to read the feed's last messages. */
    @Override
    public void close() {
        feed.close();
        threads.shutdown();
        try {
            threads.awaitTermination(FAREWELL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.shutdownNow();
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            GUARDS.forEach(exchange.getResponseHeaders()::set);
            String path = exchange.getRequestURI().getRawPath();
            if (!isOwn(exchange.getRequestHeaders()) || !hasSecret(path)) {
                refuse(exchange, HttpURLConnection.HTTP_FORBIDDEN, "Open the address that `bcialign live` printed.");
                return;
            }
            String name = path.substring(root.length());
            switch (exchange.getRequestMethod() + " " + name) {
                case "GET feed" -> sendFeed(exchange);
                case "GET clock" -> send(exchange, "application/json", bytes(Double.toString(clock.getAsDouble())));
                case "POST event" -> takeEvents(exchange);
                default -> sendFile(exchange, name.isEmpty() ? "index.html" : name);
            }
        }
    }

    /** The check of the host stops a site whose name has been pointed at this computer. */
    private boolean isOwn(Headers request) {
        String host = Optional.ofNullable(request.getFirst("Host")).orElse("");
        String origin = request.getFirst("Origin");
        String site = request.getFirst("Sec-Fetch-Site");
        return List.of(LOOPBACK, "localhost").contains(host.replaceFirst(":\\d+$", ""))
                && (origin == null || origin.equals("http://" + host))
                && (site == null || site.equals("same-origin") || site.equals("none"));
    }

    private boolean hasSecret(String path) {
        return path.length() >= root.length()
                && MessageDigest.isEqual(bytes(path.substring(0, root.length())), bytes(root));
    }

    /** As server-sent events. A page that has stopped reading holds only its own thread, until newer pages need it. */
    private void sendFeed(HttpExchange exchange) throws IOException {
        feeders.add(Thread.currentThread());
        if (feeders.size() > MOST_PAGES) {
            Optional.ofNullable(feeders.poll()).ifPresent(Thread::interrupt);
        }
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, 0);
            OutputStream out = exchange.getResponseBody();
            List<Feed.Message> messages = feed.after(0);
            while (!messages.isEmpty()) {
                for (Feed.Message message : messages) {
                    out.write(
                            bytes("event: " + message.topic() + "\ndata: " + JSON.toJson(message.content()) + "\n\n"));
                }
                out.flush();
                messages = feed.after(messages.get(messages.size() - 1).number());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            feeders.remove(Thread.currentThread());
        }
    }

    private void takeEvents(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readNBytes(LONGEST_REQUEST), StandardCharsets.UTF_8);
        try {
            PageEvent[] sent = JSON.fromJson(body, PageEvent[].class);
            if (sent == null || Arrays.asList(sent).contains(null)) {
                throw new InputException("The request holds no list of events.");
            }
            Arrays.stream(sent).forEach(events);
            send(exchange, "text/plain", bytes("ok"));
        } catch (InputException | JsonParseException | NumberFormatException e) {
            refuse(exchange, HttpURLConnection.HTTP_BAD_REQUEST, e.getMessage());
        }
    }

    private static void sendFile(HttpExchange exchange, String name) throws IOException {
        boolean allowed = exchange.getRequestMethod().equals("GET") && name.matches("[a-z]+\\.(html|css|js|svg)");
        try (InputStream in =
                allowed ? PageServer.class.getResourceAsStream(LIBRARY_FILES.getOrDefault(name, name)) : null) {
            if (in == null) {
                refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "There is no such page.");
            } else {
                send(exchange, TYPES.get(name.substring(name.indexOf('.') + 1)), in.readAllBytes());
            }
        }
    }

    private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
        respond(exchange, HttpURLConnection.HTTP_OK, type, body);
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        respond(exchange, status, "text/plain", bytes(reason));
    }

    private static void respond(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
