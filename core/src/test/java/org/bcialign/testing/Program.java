package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A finished run of another program. If that, or a Python module that it imports, is not installed, see {@link Tools}. */
public record Program(int status, String out, String err) {
    /** Debian's own, which sees the packages that apt installs. */
    public static final String PYTHON = "/usr/bin/python3";

    public static Program run(Path folder, Object... command) {
        return run(folder, Map.of(), command);
    }

    public static Program run(Path folder, Map<String, String> environment, Object... command) {
        String name = command[0].toString();
        if (name.equals(PYTHON) || !name.contains(File.separator)) {
            Tools.program(name);
        }
        try {
            Path out = Files.createTempFile(folder, "out", ".txt");
            Path err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(
                            Arrays.stream(command).map(Object::toString).toList())
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
            Program finished = new Program(process.exitValue(), take(out), take(err));
            if (name.equals(PYTHON)) {
                Tools.requirePythonModules(finished);
            }
            return finished;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Program succeeded() {
        assertThat(status).as(out + err).isZero();
        return this;
    }

    private static String take(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        Files.delete(file);
        return text;
    }
}
