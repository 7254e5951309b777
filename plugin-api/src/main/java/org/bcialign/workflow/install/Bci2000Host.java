package org.bcialign.workflow.install;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;

/** A BCI2000 source tree, whose own build makes the module and the command-line filters. */
final class Bci2000Host implements Host {
    private static final List<String> PROGRAMS =
            List.of("prog/BcialignSignalProcessing", "tools/cmdline/BcialignAligner", "tools/cmdline/BcialignDecoder");

    /** What install.cmake appends. The line break before it stays if it also ends a line of the user's. */
    private static final Pattern OUR_LINE = Pattern.compile("(?m)(^\\R)?^include\\(bcialign\\.cmake OPTIONAL\\)\\R");

    @Override
    public void check(Path folder) {
        if (!Files.isDirectory(folder.resolve("src/shared"))) {
            throw new InputException(
                    Files.isDirectory(folder.resolve("prog"))
                            ? "This BCI2000 has no sources, and a module is compiled with them. Get and build"
                                    + " BCI2000's sources, and name their folder."
                            : "This is no BCI2000. Name the folder that holds its batch, build, prog and src.");
        }
        if (!Files.isRegularFile(folder.resolve("build/CMakeCache.txt"))) {
            throw new InputException("This BCI2000 has not been built. Configure and build it in its build folder.");
        }
    }

    @Override
    public void install(Path home, CMake cmake, InstalledFiles files) throws IOException {
        Path sources = home.resolve("bci2000-filter");
        try {
            cmake.run("-DBCI2000_HOME=" + CMake.path(files.folder()), "-P", sources.resolve("install.cmake"));
        } finally {
            // What a failed build leaves can be undone too.
            files.adopt("src/custom/bcialign.cmake");
            for (String program : PROGRAMS) {
                files.adopt(program + (File.separatorChar == '\\' ? ".exe" : ""));
            }
        }
        files.copy(sources.resolve("batch"), sources);
        files.copy(sources.resolve("parms"), sources);
    }

    @Override
    public void detach(Path folder) throws IOException {
        Path list = folder.resolve("src/custom/CMakeLists.txt");
        if (Files.isRegularFile(list)) {
            // Latin-1 keeps every byte, whatever the file's encoding.
            String text = Files.readString(list, StandardCharsets.ISO_8859_1);
            String without = OUR_LINE.matcher(text).replaceAll("");
            if (!without.equals(text)) {
                Outputs.writeOne(list, out -> out.write(without.getBytes(StandardCharsets.ISO_8859_1)));
            }
        }
    }

    @Override
    public String nextSteps(Path folder) {
        return "In " + folder.resolve("batch") + ", put your amplifier's module in the place of SignalGenerator in\n"
                + "P3Speller_Builtin.bat or CursorTask_Builtin.bat. Run that file there, and press Set Config and Start.";
    }
}
