package org.bcialign.workflow.download;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Version;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;

/**
 * One request for the rest of a file.
 *
 * @param version a file that holds the server's tag for what has been fetched, so that a changed file starts afresh
 */
record Transfer(URI address, FileChannel part, Path version, Progress progress) {
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int RANGE_NOT_SATISFIABLE = 416;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MOST_REDIRECTS = 10;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int KILOBYTE = 1 << 10;
    private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

    /** A small text, if the site has it. */
    static Optional<String> text(URI address) throws IOException {
        HttpURLConnection connection = follow(address, Map.of());
        try {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                return Optional.empty();
            }
            try (InputStream in = connection.getInputStream()) {
                return Optional.of(new String(in.readNBytes(Limits.HEADER_BYTES), StandardCharsets.UTF_8));
            }
        } finally {
            connection.disconnect();
        }
    }

    /** An IOException means that another try may get further. */
    void run(String name) throws IOException {
        Map<String, String> headers = new HashMap<>();
        if (part.size() > 0) {
            headers.put("Range", "bytes=" + part.size() + "-");
            String tag = Files.exists(version) ? Files.readString(version, StandardCharsets.ISO_8859_1) : "";
            if (tag.matches("[ -~]+")) {
                headers.put("If-Range", tag);
            }
        }
        HttpURLConnection connection = follow(address, headers);
        try {
            long total = begin(connection);
            try (InputStream in = connection.getInputStream()) {
                copy(in, total, name);
            }
        } finally {
            connection.disconnect();
        }
    }

    /** Cuts the part back if the answer does not continue it, and gives the whole size; -1 if that is unknown. */
    private long begin(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        Matcher range = RANGE.matcher(Objects.requireNonNullElse(connection.getHeaderField("Content-Range"), ""));
        if (status == HttpURLConnection.HTTP_PARTIAL
                && range.matches()
                && Long.parseLong(range.group(1)) == part.size()) {
            return Long.parseLong(range.group(2));
        }
        if (status == HttpURLConnection.HTTP_OK) {
            part.truncate(0);
            // A weak tag may not be used in If-Range.
            String tag = Optional.ofNullable(connection.getHeaderField("ETag"))
                    .filter(etag -> !etag.startsWith("W/"))
                    .orElse(Objects.requireNonNullElse(connection.getHeaderField("Last-Modified"), ""));
            Files.write(version, tag.getBytes(StandardCharsets.ISO_8859_1));
            return connection.getContentLengthLong();
        }
        if (status == HttpURLConnection.HTTP_PARTIAL || status == RANGE_NOT_SATISFIABLE) {
            part.truncate(0);
            throw new IOException("the server would not resume");
        }
        if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || status == TOO_MANY_REQUESTS) {
            throw new IOException("the server answered " + status);
        }
        String moved = connection.getHeaderField("Location");
        throw new InputException(
                "The server answered " + status + " for " + address + (moved == null ? "" : ", and points to " + moved)
                        + ". If the data has moved, give its address with --from.");
    }

    private void copy(InputStream in, long total, String name) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        long done = part.size();
        part.position(done);
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            done += count;
            if (Math.max(done, total) > Limits.DOWNLOAD_BYTES) {
                part.truncate(0);
                throw new InputException(address + " is larger than the " + (Limits.DOWNLOAD_BYTES >> 20)
                        + " MB allowed, so it is not the data set's file. Check the address.");
            }
            ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
            while (bytes.hasRemaining()) {
                part.write(bytes);
            }
            progress.update(
                    name + ", kB", (int) (done / KILOBYTE), (int) (Math.max(total, done + KILOBYTE) / KILOBYTE));
        }
        if (done < total) {
            throw new IOException("the connection closed early");
        }
    }

    /** Java would follow neither a 308 nor a move from http to https. The way back, to http, is never taken. */
    private static HttpURLConnection follow(URI first, Map<String, String> headers) throws IOException {
        URI address = first;
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            HttpURLConnection connection = open(address);
            headers.forEach(connection::setRequestProperty);
            Optional<URI> next = redirect(address, connection);
            if (next.isEmpty()) {
                return connection;
            }
            connection.disconnect();
            address = next.get();
        }
        throw new InputException(
                first + " is redirected more than " + MOST_REDIRECTS + " times. Give the data's address with --from.");
    }

    private static Optional<URI> redirect(URI from, HttpURLConnection connection) throws IOException {
        if (!REDIRECTS.contains(connection.getResponseCode())) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(connection.getHeaderField("Location"))
                    .map(from::resolve)
                    .filter(to -> to.getHost() != null
                            && ("https".equals(to.getScheme())
                                    || from.getScheme().equals(to.getScheme())));
        } catch (IllegalArgumentException e) {
            // The caller reports the answer, with the address that is none.
            return Optional.empty();
        }
    }

    private static HttpURLConnection open(URI address) throws IOException {
        Optional<Proxy> proxy = proxy(address, System.getenv());
        HttpURLConnection connection = (HttpURLConnection)
                (proxy.isPresent()
                        ? address.toURL().openConnection(proxy.get())
                        : address.toURL().openConnection());
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("User-Agent", "bcialign/" + Version.current());
        connection.setRequestProperty("Accept", "*/*");
        return connection;
    }

    /** Java ignores the variables by which a lab's network tells curl and pip of its proxy. */
    static Optional<Proxy> proxy(URI address, Map<String, String> environment) {
        String host = address.getHost();
        boolean direct = host.matches("localhost|127\\.[\\d.]+|\\[::1]")
                || Arrays.stream(variable("no_proxy", environment).split("[,\\s]+", -1))
                        .anyMatch(suffix -> suffix.equals("*")
                                || (!suffix.isEmpty() && ("." + host).endsWith("." + suffix.replaceFirst("^\\.", ""))));
        Matcher parts = Pattern.compile("(?:http://)?([\\w.-]+):([1-5]?\\d{1,4})/?")
                .matcher(variable(address.getScheme() + "_proxy", environment));
        return direct || !parts.matches()
                ? Optional.empty()
                : Optional.of(new Proxy(
                        Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2)))));
    }

    private static String variable(String name, Map<String, String> environment) {
        return environment.getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
    }
}
