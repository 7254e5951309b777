package org.bcialign.cli.live;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bcialign.testing.Tools;

/** Headless Chromium with one tab, driven over its DevTools protocol. */
final class Browser implements AutoCloseable {
    private static final Gson JSON = new Gson();
    private static final String HELPERS = "var $ = (selector) => document.querySelector(selector);";

    private final Running chromium;
    private final WebSocket socket;
    private final Map<Integer, CompletableFuture<JsonObject>> pending = new ConcurrentHashMap<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final String tab;
    private String session;
    private int calls;

    Browser(Path folder, int width, int height) throws IOException {
        Stream<Object> command = Stream.of(
                Tools.program("chromium"),
                "--headless",
                // Under scripts/isolated every user is root, for whom Chromium has no sandbox.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--no-startup-window");
        chromium = new Running(folder, Map.of("LD_LIBRARY_PATH", "", "TMPDIR", folder.toString()), command);
        URI address = URI.create(
                chromium.await("DevTools listening on (ws://127\\S+)\\R").group(1));
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address, new Answers())
                .join();
        tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .getAsString();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .getAsString();
        call("Runtime.enable", Map.of());
        call("Log.enable", Map.of());
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void open(String address) {
        call("Page.navigate", Map.of("url", address));
        await("$('#link')?.textContent");
    }

    /** The value of a script's last expression. In it, $ finds an element by its selector. */
    JsonElement evaluate(String script) {
        JsonObject answer = call("Runtime.evaluate", Map.of("expression", HELPERS + script, "returnByValue", true));
        if (answer.has("exceptionDetails")) {
            throw new AssertionError(script + ": " + answer);
        }
        return answer.getAsJsonObject("result").get("value");
    }

    String text(String selector) {
        return evaluate("$('" + selector + "').textContent").getAsString();
    }

    void click(String selector) {
        evaluate("$('" + selector + "').click()");
    }

    void await(String condition) {
        Running.until(
                () -> evaluate("!!(" + condition + ")").getAsBoolean(),
                () -> "Never " + condition + ". " + faults + evaluate("document.body.innerText"));
    }

    /** Puts another tab in front of this one. */
    void hide() {
        call("Target.createTarget", Map.of("url", "about:blank"));
        await("document.hidden");
    }

    void show() {
        call("Target.activateTarget", Map.of("targetId", tab));
        await("!document.hidden");
    }

    /** As PNG. */
    byte[] screenshot() {
        return Base64.getDecoder()
                .decode(call("Page.captureScreenshot", Map.of()).get("data").getAsString());
    }

    /** Uncaught errors, refused requests and breaches of the page's security policy. */
    List<String> faults() {
        return List.copyOf(faults);
    }

    @Override
    public void close() {
        socket.abort();
        chromium.close();
    }

    private JsonObject call(String method, Map<String, Object> parameters) {
        int id = ++calls;
        CompletableFuture<JsonObject> answer = new CompletableFuture<>();
        pending.put(id, answer);
        JsonObject request = JSON.toJsonTree(Map.of("id", id, "method", method, "params", parameters))
                .getAsJsonObject();
        if (!method.startsWith("Target.")) {
            request.addProperty("sessionId", session);
        }
        socket.sendText(request.toString(), true).join();
        JsonObject reply = answer.orTimeout(2, TimeUnit.MINUTES).join();
        if (reply.has("error")) {
            throw new AssertionError(method + ": " + reply);
        }
        return reply.getAsJsonObject("result");
    }

    private final class Answers implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                JsonObject message = JsonParser.parseString(text.toString()).getAsJsonObject();
                if (message.has("id")) {
                    pending.remove(message.get("id").getAsInt()).complete(message);
                } else if (message.get("method").getAsString().matches("Runtime.exceptionThrown|Log.entryAdded")) {
                    faults.add(message.toString());
                }
                text.setLength(0);
            }
            from.request(1);
            return null;
        }
    }
}
