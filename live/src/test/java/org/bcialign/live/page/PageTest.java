package org.bcialign.live.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The page's own server on loopback, asked as a browser would ask it. */
@Timeout(120)
class PageTest {
    private static final double NOW = 1000;
    private static final String START = "{\"kind\": \"start\", \"page\": 7}";
    private static final String MARK = "{\"kind\": \"mark\", \"page\": 7, \"code\": \"1\", \"time\": 1000.25}";
    private static final Task TASK = new Task(
            "ea-csp-lda",
            Simulated.preprocessing(Paradigms.MOTOR_IMAGERY, List.of("C3", "C4")),
            SessionSettings.getDefaultInstance(),
            List.of());

    private final List<Object> heard = new CopyOnWriteArrayList<>();
    private final Page.Listener listener = new Page.Listener() {
        @Override
        public void marked(Event mark) {
            heard.add(mark);
        }

        @Override
        public void warned(String message) {
            heard.add(message);
        }
    };
    private final Page page = new Page(0, TASK, () -> NOW, listener);
    private final URI address = URI.create(page.address());
    private final String host = "Host: " + address.getAuthority();

    @AfterEach
    void close() {
        page.close();
    }

    private Socket request(String method, String path, String body, String... headers) throws IOException {
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream()
                .write((method + " " + path + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                                + "\r\nConnection: close\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private String answer(String method, String path, String body, String... headers) throws IOException {
        try (Socket socket = request(method, path, body, headers)) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private String post(String event) throws IOException {
        return answer(
                "POST",
                address.getPath() + "event",
                "[" + event + "]",
                host,
                "Origin: http://" + address.getAuthority());
    }

    @Test
    void thePageAndItsLibraryComeFromLoopbackAlone() throws IOException {
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        assertThat(answer("GET", address.getPath(), "", host))
                .startsWith("HTTP/1.1 200")
                .contains("default-src 'self'", "frame-ancestors 'none'")
                .doesNotContainIgnoringCase("Access-Control-Allow");
        assertThat(answer("GET", address.getPath() + "uplot.js", "", host)).contains("uPlot as default");
        assertThat(answer("GET", address.getPath() + "Page.class", "", host)).startsWith("HTTP/1.1 404");
    }

    @Test
    void anotherSiteCanNeitherReadNorSend() throws IOException {
        post(START);
        for (String[] foreign : List.of(
                new String[] {host, "Origin: http://localhost:1"},
                new String[] {host, "Origin: null"},
                new String[] {host, "Sec-Fetch-Site: same-site"},
                new String[] {"Host: other.invalid:" + address.getPort()})) {
            assertThat(answer("GET", address.getPath() + "feed", "", foreign)).startsWith("HTTP/1.1 403");
            assertThat(answer("POST", address.getPath() + "event", MARK, foreign))
                    .startsWith("HTTP/1.1 403");
        }
        assertThat(answer("GET", "/", "", host)).startsWith("HTTP/1.1 403").doesNotContain(address.getPath());
        assertThat(answer("POST", "/event", MARK, host)).startsWith("HTTP/1.1 403");
        assertThat(heard).isEmpty();
    }

    @Test
    void onlyTheTasksOwnEventsFromThePageThatGivesItAreTaken() throws IOException {
        assertThat(post(MARK)).contains("Another page gives the task");
        post(START);
        assertThat(post(MARK.replace("\"1\"", "\"jump\""))).contains("none of this session's task");
        assertThat(post(MARK.replace("1000.25", "5"))).contains("clock is off");
        assertThat(post("{")).startsWith("HTTP/1.1 400");
        assertThat(post(MARK)).startsWith("HTTP/1.1 200");
        page.showLink(Page.Link.CONNECTED, "cap", "stimuli");
        assertThat(post(MARK)).contains("A marker stream gives the task");
        assertThat(heard).containsExactly(new Event("1", 0, 1000.25));
    }

    /** Were the session to wait for the page, this would never end: ten minutes of traces fill any socket's buffer. */
    @Test
    void aPageThatStopsReadingHoldsNothingUp() throws IOException {
        page.showChannels(ChannelNames.numbered(64), 100);
        Matrix second = Matrix.of(64, 100, (row, i) -> 50 * Math.sin(row + i));
        try (Socket stuck = request("GET", address.getPath() + "feed", "", host)) {
            assertThat(stuck.getInputStream().read()).isEqualTo('H');
            for (int i = 0; i < 600; i++) {
                page.showSignal(100L * i, second);
            }
            page.showNotice("line\nevent: text");
            try (Socket fresh = request("GET", address.getPath() + "feed", "", host)) {
                BufferedReader feed =
                        new BufferedReader(new InputStreamReader(fresh.getInputStream(), StandardCharsets.UTF_8));
                List<String> topics = feed.lines()
                        .filter(line -> line.startsWith("event: "))
                        .takeWhile(line -> !line.equals("event: notice"))
                        .toList();
                assertThat(topics).contains("event: setup", "event: traces").hasSizeLessThan(110);
            }
        }
    }

    @Test
    void aPortInUseIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> new Page(address.getPort(), TASK, () -> NOW, listener))
                .hasMessageContaining("--port");
    }
}
