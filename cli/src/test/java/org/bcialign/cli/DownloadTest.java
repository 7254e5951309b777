package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a server of its own on the loopback interface. The real sites are never asked. */
class DownloadTest {
    private static final String FIRST = "S001/S001R04.edf";

    @TempDir
    Path folder;

    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    /** The bytes of recordings that the server sends before it breaks off, and then only fails. */
    private final AtomicInteger budget = new AtomicInteger(Integer.MAX_VALUE);

    private volatile boolean resumes = true;
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        for (String run : List.of("04", "06", "08", "10", "12", "14")) {
            String name = "S001/S001R" + run + ".edf";
            files.put(name, Files.readAllBytes(Shared.path("data/physionet-mi/" + name)));
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop(0);
        }
    }

    @Test
    void fetchesOnceAndWritesStudiesWithTheCitation() throws IOException {
        Program run = download("physionet-mi", "--subjects", "1").succeeded();
        assertThat(run.out()).contains("Fetched 6 files", "Schalk");
        assertThat(run.err()).contains("(1 of 6)", "(6 of 6)");
        files.forEach((name, bytes) -> assertThat(folder.resolve(name)).hasBinaryContent(bytes));
        assertThat(StudyFile.read(folder.resolve("fists-feet.yaml"))
                        .sessions()
                        .get(0)
                        .files())
                .hasSize(3);
        Path study = folder.resolve("study.yaml");
        assertThat(StudyFile.read(study).subjects()).containsExactly("S001");
        Files.writeString(study, "adapted");
        requests.clear();
        assertThat(download("physionet-mi", "--subjects", "S001").succeeded().out())
                .contains("Fetched 0 files");
        assertThat(requests).isEmpty();
        assertThat(study).hasContent("adapted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"resumes", "ignores ranges", "changed"})
    void aBrokenTransferGoesOnInTheNextRun(String behaviour) throws IOException {
        budget.set(1_000_000);
        Program broken = download("physionet-mi", "--subjects", "1");
        assertThat(broken.status()).isEqualTo(2);
        assertThat(broken.err()).contains("run the same command again");
        assertThat(folder.resolve(FIRST)).doesNotExist();
        budget.set(Integer.MAX_VALUE);
        resumes = !behaviour.equals("ignores ranges");
        if (behaviour.equals("changed")) {
            files.put(FIRST, files.get("S001/S001R08.edf"));
        }
        requests.clear();
        download("physionet-mi", "--subjects", "1").succeeded();
        assertThat(requests).contains(FIRST + " from " + (behaviour.equals("resumes") ? 1_000_000 : 0));
        assertThat(folder.resolve(FIRST)).hasBinaryContent(files.get(FIRST));
        try (Stream<Path> left = Files.list(folder.resolve("S001"))) {
            assertThat(left).hasSize(6);
        }
    }

    @Test
    void whatIsNotTheRecordingIsDiscarded() throws NoSuchAlgorithmException {
        byte[] real = files.get(FIRST);
        files.put(FIRST, "<html>Log in to use this network.</html>".getBytes(StandardCharsets.UTF_8));
        assertThat(download("physionet-mi", "--subjects", "1").err()).contains("is no whole recording");
        files.put(FIRST, Arrays.copyOf(real, real.length / 2));
        assertThat(download("physionet-mi", "--subjects", "1").err()).contains("is cut short");
        String sum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(real));
        files.put("SHA256SUMS.txt", (sum + " " + FIRST + "\n").getBytes(StandardCharsets.UTF_8));
        files.put(FIRST, files.get("S001/S001R08.edf"));
        assertThat(download("physionet-mi", "--subjects", "1").err()).contains("checksum");
        assertThat(folder.resolve("S001")).isEmptyDirectory();
        files.put(FIRST, real);
        download("physionet-mi", "--subjects", "1").succeeded();
    }

    @Test
    void wrongNamesAreRefusedBeforeAnyRequest() {
        assertThat(download("physionet").err()).contains("Did you mean 'physionet-mi'");
        assertThat(download("bnci-2014-001", "--subjects", "8-10").err()).contains("from 1 to 9");
        assertThat(requests).isEmpty();
        assertThat(download("physionet-mi", "--subjects", "2").err()).contains("404", "S002R04.edf", "--from");
        assertThat(folder.resolve("S002")).isEmptyDirectory();
    }

    /** The files hold noise, in the layout that those of BNCI have. */
    @Test
    void theStudiesOfBnciReadFilesOfItsLayout(@TempDir Path site) throws IOException {
        String script = """
                import numpy as np, scipy.io
                noise = lambda channels: np.random.default_rng(channels).normal(0, 10, (12000, channels))
                eyes = dict(X=noise(25)[:500], trial=[], y=[], fs=250, artifacts=[])
                run = dict(X=noise(25), trial=np.arange(6)[:, None] * 1800 + 1, y=np.c_[[1, 2, 3, 4, 1, 2]], fs=250, artifacts=np.zeros((6, 1)))
                for session in 'TE':
                    scipy.io.savemat(f'A01{session}.mat', {'data': np.array([eyes, run], object)})
                flash = np.arange(12000)[:, None] // 32
                on = (flash % 2 == 1) & (flash < 360)
                names = np.array('Fz Cz Pz Oz P3 P4 PO7 PO8'.split(), object)
                scipy.io.savemat('A01.mat', {'data': dict(X=noise(8), y=on * (1 + (flash % 12 == 1)), y_stim=on * (1 + flash // 2 % 12), trial=1, channels=names)})
                """;
        Program.run(site, Program.PYTHON, "-c", script).succeeded();
        for (String name : List.of("A01T.mat", "A01E.mat", "A01.mat")) {
            files.put(name, Files.readAllBytes(site.resolve(name)));
        }
        assertThat(trained("bnci-2014-001", "ra-mdm", site))
                .contains("\"trials\":8", "\"POz\"]", "A01", "\"rate\":250");
        assertThat(trained("bnci-2014-008", "ea-xdawn-slda", site))
                .contains("\"trials\":180", "\"PO8\"]", "\"rate\":256");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 308})
    void aRedirectIsFollowedButNotForEver(int status) {
        for (String path : List.of("/moved", "/loop")) {
            server.createContext(path, exchange -> {
                try (exchange) {
                    exchange.getResponseHeaders()
                            .set("Location", exchange.getRequestURI().getPath().replace("/moved", ""));
                    exchange.sendResponseHeaders(status, -1);
                }
            });
        }
        List<Object> command = List.of("download", "physionet-mi", "--subjects", 1, "--out", folder, "--from");
        assertThat(Cli.refusal(command, address() + "/loop")).contains("redirected more than");
        Cli.run(command, address() + "/moved").succeeded();
        assertThat(folder.resolve(FIRST)).hasBinaryContent(files.get(FIRST));
    }

    private String trained(String name, String pipeline, Path place) {
        Path own = place.resolve(name);
        Cli.run("download", name, "--subjects", "1", "--out", own, "--from", address())
                .succeeded();
        Cli.run("train", own.resolve("study.yaml"), "--pipeline", pipeline, "--out", own.resolve("model"))
                .succeeded();
        return Cli.run("inspect", own.resolve("model"), "--json").out();
    }

    private Program download(String name, String... more) {
        return Cli.run("download", name, "--out", folder, "--from", address(), List.of(more));
    }

    private String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String name = exchange.getRequestURI().getPath().substring(1);
            byte[] bytes = files.get(name);
            if (bytes == null || budget.get() == 0) {
                exchange.sendResponseHeaders(bytes == null ? 404 : 503, -1);
                return;
            }
            String tag = "\"" + Arrays.hashCode(bytes) + "\"";
            String range =
                    Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "0");
            int from = resumes && tag.equals(exchange.getRequestHeaders().getFirst("If-Range"))
                    ? Integer.parseInt(range.replaceAll("\\D", ""))
                    : 0;
            requests.add(name + " from " + from);
            exchange.getResponseHeaders().set("ETag", tag);
            if (from > 0) {
                exchange.getResponseHeaders()
                        .set("Content-Range", "bytes " + from + "-" + (bytes.length - 1) + "/" + bytes.length);
            }
            exchange.sendResponseHeaders(from > 0 ? 206 : 200, bytes.length - from);
            int sent = Math.min(bytes.length - from, budget.get());
            budget.addAndGet(-sent);
            OutputStream out = exchange.getResponseBody();
            out.write(bytes, from, sent);
            out.flush();
            if (from + sent < bytes.length) {
                throw new IOException("The server breaks off, and closes the connection.");
            }
        }
    }
}
