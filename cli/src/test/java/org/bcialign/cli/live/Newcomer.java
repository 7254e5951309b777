package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.cli.ManualPage;
import org.bcialign.testing.Program;

/** Does what a page's blocks say. {@code live} and {@code play} each get a terminal of their own. */
final class Newcomer implements AutoCloseable {
    /** These need a host or a network, or would start this very test. */
    private static final Pattern NOT_RUN = Pattern.compile("\\./bcialign install .*|conda install .*|scripts/test");

    private static final Pattern STUDY_WRITTEN = Pattern.compile("bcialign init .*--out (\\S+)");
    private static final String AMPLIFIER = "./bcialign play bcialign-demo/erp/sim1.edf --no-markers";

    private final Path folder;
    private final StringBuilder screen = new StringBuilder();
    private String exports = "";
    private boolean hasRunTheDemo;
    private Path study;
    private Running decoder;
    private Running player;
    private boolean playerSendsCues;

    Newcomer(Path folder) {
        this.folder = folder;
    }

    void follow(ManualPage page) throws IOException {
        exports = "";
        for (ManualPage.Block block : page.blocks()) {
            switch (block.language()) {
                case "sh" -> {
                    for (String command : block.commands()) {
                        type(command);
                    }
                }
                case "text" -> see(block.text());
                case "yaml" -> editStudy(block.text().strip());
                case "java" -> Files.writeString(folder.resolve("Example.java"), block.text());
                case "matlab" -> run("octave-cli", "--no-history", "--eval", block.text());
                default -> throw new AssertionError("Nothing runs " + block + " of " + page);
            }
        }
        endLiveSession();
        screen.setLength(0);
    }

    @Override
    public void close() {
        Stream.concat(Stream.ofNullable(decoder), Stream.ofNullable(player)).forEach(Running::kill);
        decoder = null;
        player = null;
    }

    private void type(String command) throws IOException {
        boolean isDemo = command.endsWith("bcialign demo");
        if (NOT_RUN.matcher(command).matches() || (isDemo && hasRunTheDemo)) {
            return;
        }
        hasRunTheDemo |= isDemo;
        Matcher init = STUDY_WRITTEN.matcher(command);
        if (init.find()) {
            study = folder.resolve(init.group(1));
        }
        if (command.startsWith("export ")) {
            exports += command + "; ";
        } else if (command.contains("bcialign live ")) {
            decoder = start(command);
            decoder.pageAddress();
        } else if (command.contains("bcialign play ")) {
            player = start(command);
            playerSendsCues = !command.contains("--no-markers");
            player.await("is ready");
        } else {
            endLiveSession();
            run("bash", "-c", exports + command);
        }
    }

    private Running start(String command) throws IOException {
        return new Running(folder, Map.of(), Stream.of("bash", "-c", exports + "exec " + command));
    }

    private void run(Object... command) {
        screen.append(Program.run(folder, command).succeeded().out());
    }

    /** Presses Ctrl-C: after a recording with cues has been played, or else as soon as the signal is there. */
    private void endLiveSession() throws IOException {
        if (decoder == null) {
            return;
        }
        if (player == null) {
            type(AMPLIFIER);
        }
        decoder.await(playerSendsCues ? "The signal \\S+ is lost" : "Signal: ");
        screen.append(decoder.stop());
        close();
    }

    /** Each line must have been printed since the page last showed some output. */
    private void see(String output) throws IOException {
        endLiveSession();
        assertThat(screen.toString()).contains(output.lines().toList());
        screen.setLength(0);
    }

    /** The line replaces that of the same key in the study file that {@code init} wrote last. */
    private void editStudy(String line) throws IOException {
        String key = line.substring(0, line.indexOf(':') + 1);
        String edited = Files.readString(study).replaceFirst("(?m)^" + key + ".*", Matcher.quoteReplacement(line));
        assertThat(edited).contains(line);
        Files.writeString(study, edited);
    }
}
